using Lathe.Matcher.Queries;
using Lathe.Model.Plans;
using Lathe.Text;

namespace Lathe.Matcher.Cues;

/// <summary>A number or a period in a query. A year is both.</summary>
internal sealed record Literal(KeywordSet Keywords)
{
    public decimal? Number { get; init; }

    public Unit? Unit { get; init; }

    /// <summary>Its first moment, and the first one after it, in the asker's own time.</summary>
    public (DateTime Start, DateTime End)? Period { get; init; }

    /// <summary>The sign before it, as in "&gt;= 5", or the plus after it.</summary>
    public Operator? Sign { get; init; }

    /// <summary>It follows "!=" or "&lt;&gt;".</summary>
    public bool IsUnwanted { get; init; }

    /// <summary>It is written as a word, like "five".</summary>
    public bool IsWord { get; init; }

    /// <summary>No keyword query would hold it: it has a sign or a unit, or is a period that is not a term of the index.</summary>
    public bool IsCue { get; init; }

    /// <summary>The upper end, where one keyword is a range: "10-20".</summary>
    public Literal? Until { get; init; }

    public string Form => this switch
    {
        { Number: null } => "period",
        { Period: not null } => "year",
        { Unit.Dimension: var dimension } => dimension,
        { Number: var number } when number != decimal.Truncate(number.Value) => "fraction",
        { Number: <= 10 } => "few",
        _ => "number",
    };
}
