using Lathe.Model.Schema;

namespace Lathe.Model.Matches;

/// <summary>The paper's keyword match: a table, with the keywords found in its values and in its names.</summary>
public sealed record KeywordMatch(int Table, IReadOnlyList<ValueMatch> Values, IReadOnlyList<SchemaMatch> Names)
{
    /// <summary>What a row must not hold, which is how the paper's value-keyword matches stay disjoint.</summary>
    public IReadOnlyList<ValueMatch> Excluded { get; init; } = [];

    public IReadOnlyList<Cue> Cues { get; init; } = [];

    public bool IsFree => Values.Count == 0 && Names.Count == 0 && Cues.Count == 0;

    public bool SelectsRows => Values.Count > 0;

    /// <summary>The paper's keyword-free match.</summary>
    public static KeywordMatch Free(int table) => new(table, [], []);
}

/// <summary>The part of a value-keyword match that is in one column.</summary>
/// <param name="Phrases">Each is one term, or several that must be next to each other.</param>
/// <param name="Keywords">The words as typed.</param>
public sealed record ValueMatch(int Column, IReadOnlyList<string[]> Phrases, IReadOnlyList<string> Keywords)
{
    /// <summary>The place of its first word among the query's keywords.</summary>
    public int Position { get; init; }

    public IEnumerable<string> Terms => Phrases.SelectMany(phrase => phrase);
}

/// <summary>
/// The part of a schema-keyword match that names one column, or with no column the table: the paper's <c>self</c>.
/// </summary>
public sealed record SchemaMatch(int? Column, IReadOnlyList<string> Keywords, double Similarity)
{
    /// <summary>The place of its first word among the query's keywords.</summary>
    public int Position { get; init; }

    public bool IsPlural { get; init; }

    /// <summary>The word is "who", which names no table but asks for one of people.</summary>
    public bool AsksWho { get; init; }
}
