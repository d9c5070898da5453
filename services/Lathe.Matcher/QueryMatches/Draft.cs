using Lathe.Matcher.Cues;
using Lathe.Matcher.Queries;
using Lathe.Matcher.SchemaMatches;
using Lathe.Matcher.ValueMatches;
using Lathe.Model.Matches;
using Lathe.Model.Plans;
using Lathe.Model.Schema;
using Lathe.Ranking;

namespace Lathe.Matcher.QueryMatches;

/// <summary>A query match in the making.</summary>
/// <param name="Done">The keywords that are matched or left out so far.</param>
/// <param name="Joins">The fewest free nodes that could connect its nodes.</param>
/// <param name="Score">An estimate, good enough to choose which drafts to go on with.</param>
internal sealed record Draft(DraftNode[] Nodes, KeywordSet Done, KeywordSet LeftOut, int Joins, double Score)
{
    /// <summary>The cues that are about no table.</summary>
    public CueCandidate[] Cues { get; init; } = [];

    /// <summary>The same for drafts that say the same thing with other words left out or repeated.</summary>
    public int Meaning { get; init; }

    public IEnumerable<CueCandidate> AllCues => Nodes.SelectMany(node => node.Cues).Concat(Cues);
}

/// <summary>A keyword match in the making: at most one value candidate, and the names and cues merged into it.</summary>
internal sealed record DraftNode(int Table, ValueCandidate? Value, SchemaCandidate[] Names)
{
    public CueCandidate[] Cues { get; init; } = [];

    public KeywordMatch ToKeywordMatch(KeywordQuery query)
    {
        var names = Cues.Length == 0 ? Names : [.. Names, .. Cues.Select(cue => cue.Name).OfType<SchemaCandidate>()];
        return new(Table, Value?.ToValueMatches(query) ?? [], Array.ConvertAll(names, name => name.ToSchemaMatch(query)))
        {
            Cues = Cues.Length == 0 ? [] : [.. Cues.SelectMany(cue => cue.Cues)],
        };
    }

    public void AddCorrections(List<Correction> corrections, KeywordQuery query)
    {
        corrections.AddRange(Value?.Corrections(query) ?? []);
        foreach (var cue in Cues)
        {
            corrections.AddRange(cue.Value?.Corrections(query) ?? []);
        }

        foreach (var name in Names)
        {
            if (name.Correction is { } correction)
            {
                corrections.Add(correction);
            }
        }
    }
}
