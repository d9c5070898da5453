using Lathe.Index.Columns;
using Lathe.Index.Versions;
using Lathe.Matcher.SchemaMatches;
using Lathe.Model.Plans;
using Lathe.Model.Schema;
using Lathe.Text;

namespace Lathe.Matcher.Cues;

/// <summary>What a column's name, type and values say about the cues that it can take.</summary>
/// <param name="Words">The words of its name, in the singular.</param>
internal sealed record ColumnTraits(int Table, Column Column, Typing Typing, ColumnKind Kind, string[] Words, TypedColumn? Values)
{
    private static readonly string[] MoneyWords =
    [
        "price",
        "cost",
        "amount",
        "total",
        "fee",
        "salary",
        "wage",
        "pay",
        "revenue",
        "budget",
        "balance",
        "charge",
        "value",
        "rent",
        "fare",
        "income",
        "sale",
        "premium",
        "tax",
        "bonus",
        "gross",
        "net",
        "due",
        "cent",
        "usd",
        "eur",
        "subtotal",
        "freight",
        "worth",
        "paid",
        "principal",
        "deposit",
        "donation",
        "fine",
        "earning",
        "profit",
        "gbp",
        "dollar",
        "payment",
        "spend",
        "expense",
        "cash",
    ];

    private static readonly string[] CodeWords =
    [
        "id",
        "code",
        "key",
        "number",
        "no",
        "zip",
        "phone",
        "latitude",
        "longitude",
        "lat",
        "lon",
    ];

    public ColumnValue Value { get; } = new(0, Column.Id);

    public Unit? Unit { get; } =
        Words
            .Reverse()
            .Where(word => word != "min" || Words[0] != word)
            .Select(Units.Of)
            .FirstOrDefault(unit => unit is not null);

    /// <summary>What one of its numbers stands for: a million in <c>sales_millions</c>.</summary>
    public decimal Magnitude { get; } =
        Words.Where(word => word.EndsWith("illion", StringComparison.Ordinal) || word == "thousand")
            .Max(NumberWords.FactorOf) ?? 1;

    public bool IsMoney { get; } =
        Typing.Kind == ValueKind.Number
        && (
            Column.SqlType.Contains("money", StringComparison.OrdinalIgnoreCase)
            || Words.Any(MoneyWords.Contains)
            || Words is ["rental" or "hourly" or "daily" or "day" or "nightly" or "room", .., "rate"]
        );

    public bool IsMoment => Typing.Kind == ValueKind.Moment;

    public bool IsYear =>
        Typing.Kind == ValueKind.Number
        && (Kind == ColumnKind.Date || (Words.Contains("year") && Values is { Greatest: > 1000 and < 3000 }));

    public bool IsFlag =>
        Typing.Kind == ValueKind.Number
        && (
            Column.Type == ColumnType.Boolean
            || (
                Typing.Scale == 0 && Kind is not (ColumnKind.Id or ColumnKind.Reference) && Values is { Least: >= 0, Greatest: 1 }
            )
        );

    /// <summary>Its numbers only tell rows apart, so adding them up means nothing.</summary>
    public bool IsCode =>
        Kind is ColumnKind.Id or ColumnKind.Reference
        || (Words is [.., var last] && CodeWords.Contains(last) && Words[0] is not ("total" or "max" or "min"));

    /// <summary>Its sort of value, as a part of a feature.</summary>
    public string Class =>
        field ??= this switch
        {
            { IsMoment: true } => Kind == ColumnKind.Bookkeeping ? "bookkeeping" : "moment",
            { IsYear: true } => "year",
            { IsFlag: true } => "flag",
            { Typing.Kind: ValueKind.Number } => IsCode ? "code"
            : IsMoney ? "money"
            : "quantity",
            _ => Kind.ToString().ToLowerInvariant(),
        };

    public bool IsAmount => Class is "money" or "quantity";

    /// <summary>How many columns of its class come before it in its table.</summary>
    public int Rank { get; private init; }

    public bool IsAlone { get; private init; }

    /// <summary>For each table, the traits of each column. Null for one that no cue can be about.</summary>
    public static ColumnTraits?[][] Of(IndexVersion version) =>
        version.Derived(static version =>
        {
            var names = SchemaNames
                .For(version)
                .All.Where(name => name.Column is not null)
                .ToDictionary(name => (name.Table, name.Column), name => name.Words);
            return version
                .Schema.Tables.Select(table =>
                {
                    var all = table
                        .Columns.Select(column =>
                            column.IsComparable && !column.HoldsSecrets
                                ? new ColumnTraits(
                                    table.Id,
                                    column,
                                    version.TypingOf(table.Id, column.Id),
                                    version.Profile[table.Id].Kinds[column.Id],
                                    names.GetValueOrDefault((table.Id, column.Id))
                                        ?? [.. Identifiers.Split(column.Name).DefaultIfEmpty("")],
                                    version.Manifest.Tables[table.Id].Columns[column.Id].Values
                                )
                                : null
                        )
                        .ToArray();
                    var alike = all.OfType<ColumnTraits>().ToLookup(traits => traits.Class);
                    return Array.ConvertAll(all, traits =>
                        traits is null
                            ? null
                            : traits with
                            {
                                Rank = alike[traits.Class].TakeWhile(other => other != traits).Count(),
                                IsAlone = alike[traits.Class].Count() == 1,
                            }
                    );
                })
                .ToArray();
        });
}
