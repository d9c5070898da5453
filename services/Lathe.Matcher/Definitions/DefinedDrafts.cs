using Lathe.Matcher.Cues;
using Lathe.Matcher.Queries;
using Lathe.Matcher.QueryMatches;
using Lathe.Model.Matches;
using Lathe.Model.Plans;
using Lathe.Ranking;

namespace Lathe.Matcher.Definitions;

/// <summary>Makes every reading of a query keep to the definitions of its phrases.</summary>
internal static class DefinedDrafts
{
    /// <summary>Puts each definition's filter on the node where its phrase was placed.</summary>
    public static IEnumerable<Draft> Complete(IEnumerable<Draft> drafts, KeywordQuery query) =>
        DefinedPhrase.In(query).Aggregate(drafts, (some, use) =>
            some.Select(draft => Complete(draft, use.Phrase.Meaning, use.Keywords, query)).OfType<Draft>());

    public static IEnumerable<Correction> Corrections(KeywordQuery query) => DefinedPhrase.In(query)
        .Select(use => new Correction(use.Phrase.Typed, use.Phrase.Meaning.Text, CorrectionKind.Definition))
        .Distinct();

    /// <summary>What is wrong, if a query with defined phrases has no query match.</summary>
    public static IEnumerable<string> Warnings(KeywordQuery query) =>
        DefinedPhrase.In(query)
            .Select(use => $"Lathe cannot combine the definition of “{use.Phrase.Typed}” with the rest of the question.");

    private static Draft? Complete(Draft draft, Meaning meaning, KeywordSet keywords, KeywordQuery query)
    {
        var place = Array.FindIndex(draft.Nodes, node => node.Table == meaning.Table
            && (node.Names.Any(name => name.Keywords == keywords) || node.Cues.Any(cue => (keywords - cue.Keywords).IsEmpty)));
        if (place < 0 || meaning.Filter is null)
        {
            return place < 0 ? null : draft;
        }

        var node = draft.Nodes[place];
        bool HasThisMeaning(CueCandidate cue) =>
            cue.Keywords.Positions.Any(position => ReferenceEquals(query[position].Defined?.Meaning, meaning));
        if (meaning.Figure is not null)
        {
            // Its filter would also narrow any other figure over this node. And a figure named twice needs its filter once.
            if (node.Cues.Any(cue => HasFigure(cue) && !HasThisMeaning(cue)))
            {
                return null;
            }

            if (node.Cues.Any(cue => cue.Cues is [{ IsDefined: true }] && HasThisMeaning(cue)))
            {
                return draft;
            }
        }

        var typed = query.TextsOf(keywords);
        var condition = new Cue(CueKind.Condition, keywords.First, typed)
        {
            Filter = Respelt(meaning.Filter, typed),
            IsDefined = true,
        };
        DraftNode[] nodes = [.. draft.Nodes];
        nodes[place] = node with { Cues = [.. node.Cues, new CueCandidate(node.Table, keywords, [condition], [])] };
        return draft with { Nodes = nodes };
    }

    private static bool HasFigure(CueCandidate candidate) =>
        candidate.Cues.Any(cue => cue.Value is Figure || cue.Kind == CueKind.GroupCondition);

    // A reply says which typed words each term stands for, and nobody typed those of the definition.
    private static Filter Respelt(Filter filter, string[] typed) => filter.Map(test => test switch
    {
        Words words => words with { Keywords = typed },
        Among(var value, var plan) => new Among(value, plan with { Nodes = [.. plan.Nodes.Select(one => Respelt(one, typed))] }),
        _ => test,
    });

    private static Node Respelt(Node node, string[] typed) =>
        node.Filter is null ? node : node with { Filter = Respelt(node.Filter, typed) };
}
