using Lathe.Matcher.Queries;
using Lathe.Matcher.SchemaMatches;
using Lathe.Matcher.ValueMatches;
using Lathe.Model.Matches;
using Lathe.Model.Schema;
using Lathe.Ranking;

namespace Lathe.Matcher.QueryMatches;

/// <summary>A query match in the making.</summary>
/// <param name="Done">The keywords that are matched or left out so far.</param>
/// <param name="Joins">The fewest free nodes that could connect its nodes.</param>
/// <param name="Score">An estimate, good enough to choose which drafts to go on with.</param>
internal sealed record Draft(DraftNode[] Nodes, KeywordSet Done, KeywordSet LeftOut, int Joins, double Score);

/// <summary>A keyword match in the making: at most one value candidate, and the names merged into it.</summary>
internal sealed record DraftNode(int Table, ValueCandidate? Value, SchemaCandidate[] Names)
{
    public KeywordMatch ToKeywordMatch(KeywordQuery query) =>
        new(Table, Value?.ToValueMatches(query) ?? [], Array.ConvertAll(Names, name => name.ToSchemaMatch(query)));

    public IEnumerable<Correction> Corrections(KeywordQuery query) =>
        (Value?.Corrections(query) ?? []).Concat(Names.Select(name => name.Correction).OfType<Correction>());
}
