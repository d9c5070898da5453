using Lathe.Model.Plans;

namespace Lathe.Model.Matches;

/// <summary>Numbered as <c>lathe.v1.CueKind</c>, which says what each holds.</summary>
public enum CueKind
{
    Condition = 1,
    GroupCondition,
    Versus,
    Figure,
    Group,
    Order,
    Limit,
    Distinct,
    Not,
    Or,
    Both,
}

/// <summary>
/// A typed piece of a query's meaning, such as "over $15" or "per genre". It is in the keyword match of the table that it is
/// about, and calls that table node 0; one that is about no table is in the query match.
/// </summary>
/// <param name="Position">Its place among the query's keywords.</param>
/// <param name="Keywords">The words as typed.</param>
public sealed record Cue(CueKind Kind, int Position, IReadOnlyList<string> Keywords)
{
    public Filter? Filter { get; init; }

    public Value? Value { get; init; }

    public bool IsDescending { get; init; }

    public int? Limit { get; init; }

    /// <summary>The condition comes from a definition, so planning must keep it as it is.</summary>
    public bool IsDefined { get; init; }
}

/// <summary>How a query is worded. Each style has its own weights. Numbered as <c>lathe.v1.QueryStyle</c>.</summary>
public enum QueryStyle
{
    /// <summary>Values and names, and nothing else.</summary>
    Keywords,

    /// <summary>A few words with a cue among them.</summary>
    Phrase,
    Sentence,
}
