using Lathe.Model.Schema;

namespace Lathe.Model.Plans;

/// <summary>Something that a plan can show, compare, group or order by.</summary>
public abstract record Value
{
    /// <summary>This value and those inside it, nested plans aside.</summary>
    public IEnumerable<Value> Parts() => this switch
    {
        Period period => [this, period.Column],
        Arithmetic arithmetic => [this, .. arithmetic.Left.Parts(), .. arithmetic.Right.Parts()],
        Figure { Of: { } of } => [this, .. of.Parts()],
        _ => [this],
    };

    /// <summary>The nodes that it reads.</summary>
    public IEnumerable<int> Nodes() => Parts().OfType<NodeValue>().Select(part => part.Node);

    /// <summary>The same value with its nodes numbered anew.</summary>
    public Value Renumbered(Func<int, int> number) => this switch
    {
        Figure figure => figure with { Node = number(figure.Node), Of = figure.Of?.Renumbered(number) },
        NodeValue value => value with { Node = number(value.Node) },
        Period period => period with { Column = (ColumnValue)period.Column.Renumbered(number) },
        Arithmetic both => both with { Left = both.Left.Renumbered(number), Right = both.Right.Renumbered(number) },
        _ => this,
    };
}

public abstract record NodeValue(int Node) : Value;

public sealed record ColumnValue(int Node, int Column) : NodeValue(Node);

/// <summary>A node's row itself, to group by or to seek among others.</summary>
public sealed record RowValue(int Node) : NodeValue(Node);

/// <summary>A column of the row that one of a node's keys refers to. It can only be shown.</summary>
public sealed record Lookup(int Node, ForeignKey Key, int Column) : NodeValue(Node);

public enum FigureKind
{
    Count,
    Sum,
    Average,
    Least,
    Greatest,
}

/// <summary>A figure over a node's rows. Each row counts once in a group, however often a join repeats it.</summary>
/// <param name="Of">What is measured. A count without it counts rows, and with it counts different values.</param>
public sealed record Figure(FigureKind Kind, int Node, Value? Of = null) : NodeValue(Node);

public enum PeriodUnit
{
    Year,
    Quarter,
    Month,
    Day,
}

/// <summary>The year, quarter, month or day in which a moment falls: 2024, 2024-Q2, 2024-05 or 2024-05-04.</summary>
public sealed record Period(ColumnValue Column, PeriodUnit Unit) : Value;

public enum Operation
{
    Add,
    Subtract,
    Multiply,
}

public sealed record Arithmetic(Value Left, Operation Operation, Value Right) : Value;

public sealed record NumberLiteral(decimal Number) : Value;

public sealed record TextLiteral(string Text) : Value;

/// <param name="Moment">As the column's own text would have it, which is UTC for a column with a time zone.</param>
public sealed record MomentLiteral(DateTime Moment) : Value;

/// <summary>The one figure that another plan gives.</summary>
public sealed record Nested(Plan Plan) : Value;
