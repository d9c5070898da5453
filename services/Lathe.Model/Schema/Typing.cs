namespace Lathe.Model.Schema;

/// <summary>What a column's values are to a condition or a figure. A boolean is the number 0 or 1.</summary>
public enum ValueKind
{
    Text,
    Number,

    /// <summary>A date or a timestamp. As a number, it is whole seconds since 1970.</summary>
    Moment,
}

/// <summary>How the database keeps a number or a moment.</summary>
public enum Storage
{
    /// <summary>In a type of its own. In SQLite, a declared date is ISO text.</summary>
    Native,

    /// <summary>As digits, or as an ISO date, in a column of text.</summary>
    Text,
    UnixSeconds,
    UnixMilliseconds,
}

/// <summary>How to read a column's cells as values, so that SQL and the index can compare the same things.</summary>
public sealed record Typing(ValueKind Kind, Storage Storage = Storage.Native)
{
    /// <summary>The few texts, such as "" and "n/a", that stand for no value among numbers or moments.</summary>
    public IReadOnlyList<string> Blanks { get; init; } = [];

    /// <summary>The most digits after the point that any number has; null if unknown, or too many to be exact.</summary>
    public int? Scale { get; init; }

    /// <summary>What the declared type alone says.</summary>
    public static Typing Declared(Column column) => column.Type switch
    {
        ColumnType.Integer or ColumnType.Boolean => new(ValueKind.Number) { Scale = 0 },
        ColumnType.Decimal => new(ValueKind.Number),
        ColumnType.Date => new(ValueKind.Moment),
        _ => new(ValueKind.Text),
    };
}
