using Lathe.Index.Rows;
using Lathe.Index.Versions;
using Lathe.Matcher.Queries;
using Lathe.Model.Schema;
using Lathe.Ranking;

namespace Lathe.Matcher.ValueMatches;

/// <summary>
/// Corrects a misspelt name that happens to be a word elsewhere in the data. "Jon" is somebody's name, but no row has it beside
/// "travolta", and one has "john" there. Both readings are offered, and ranked.
/// </summary>
internal static class NameSlips
{
    private const int ShortestWord = 3;
    private const int MostTried = 8;

    public static List<Hit> Find(IndexVersion version, KeywordQuery query, List<Hit> hits, KeywordSet named)
    {
        var inNames = hits
            .Where(hit => hit.Form is { Correction: null or CorrectionKind.Typo, Keywords.Count: 1 } && IsName(version, hit))
            .ToLookup(hit => hit.Form.Keywords.First);
        var plain = (query.All - query.StopWords - named).Positions.Where(position => query[position].IsPlainWord).ToList();
        bool IsPaired(int position) =>
            inNames[position].Any(hit => inNames[position - 1].Concat(inNames[position + 1]).Any(other => Meet(hit, other)));

        var lone = plain.FindAll(position => inNames.Contains(position) && !IsPaired(position));
        return
        [
            .. from position in plain
            where query[position].Joined.Length >= ShortestWord && !IsPaired(position)
            let neighbours = lone.Where(other => Math.Abs(other - position) == 1).SelectMany(other => inNames[other]).ToList()
            where neighbours.Count > 0 && hits.Exists(hit => hit.Form.Correction is null && hit.Form.Keywords.Contains(position))
            let slips = Typos.Find(version.Dictionary, query[position].Joined, mostEdits: 1, keepsFirstLetter: true)
            from near in slips.Take(MostTried)
            let form = new WordForm(KeywordSet.Of(position), [near.Term])
            {
                Cost = (Signal.Typo, 1.5f),
                Correction = CorrectionKind.Typo,
            }
            from hit in Hit.Of(form, version.Values)
            where IsName(version, hit) && neighbours.Exists(other => Meet(hit, other))
            select hit,
        ];
    }

    private static bool IsName(IndexVersion version, Hit hit) => version.Profile[hit.Table].Kinds[hit.Column] == ColumnKind.Name;

    private static bool Meet(Hit one, Hit other) =>
        one.Table == other.Table && SortedRows.Intersect(one.Postings.Rows, other.Postings.Rows).Length > 0;
}
