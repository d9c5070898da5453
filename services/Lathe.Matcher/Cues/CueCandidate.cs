using Lathe.Matcher.Queries;
using Lathe.Matcher.SchemaMatches;
using Lathe.Matcher.ValueMatches;
using Lathe.Model.Matches;
using Lathe.Model.Plans;
using Lathe.Model.Schema;
using Lathe.Ranking;

namespace Lathe.Matcher.Cues;

/// <summary>Keywords that may be a cue, with the table and column that it would be about.</summary>
/// <param name="Table">Null for a cue that is about no table.</param>
internal sealed record CueCandidate(int? Table, KeywordSet Keywords, IReadOnlyList<Cue> Cues, Features Features)
{
    /// <summary>Those of the names and values that it takes in.</summary>
    public Signals Signals { get; init; }

    public double Score { get; init; }

    /// <summary>A name that stays a name as well: a key that must be followed, or a column that is only shown.</summary>
    public SchemaCandidate? Name { get; init; }

    /// <summary>The value that it tests for, if it is a node's second.</summary>
    public ValueCandidate? Value { get; init; }

    /// <summary>How far its words are from saying which column is meant, from 0 to 1.</summary>
    public double Doubt { get; init; }

    public string? Warning { get; init; }

    /// <summary>The same for candidates that say the same thing with other words.</summary>
    public int Meaning { get; } = Cues.Aggregate(Table ?? -1, (hash, cue) => HashCode.Combine(
        hash, cue.Kind, cue.Value, cue.IsDescending, cue.Limit, Table is null ? cue.Position : 0, HashOf(cue.Filter)));

    // A list inside a record hashes by reference, so lists are gone through.
    private static int HashOf(Filter? filter) => filter?.Parts()
        .Aggregate(0, (hash, part) => part switch
        {
            Words words => HashCode.Combine(hash, words.Column, words.Keywords[0], words.Keywords.Count),
            Not or Any or All => HashCode.Combine(hash, part.GetType()),
            _ => HashCode.Combine(hash, part),
        }) ?? 0;
}
