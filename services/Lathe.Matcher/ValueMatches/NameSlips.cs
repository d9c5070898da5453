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
    private const int ShortestWithTwo = 6;
    private const int MostTried = 12;

    public static List<Hit> Find(IndexVersion version, KeywordQuery query, List<Hit> hits, KeywordSet named)
    {
        var inNames = hits
            .Where(hit => hit.Form is { Correction: null or CorrectionKind.Typo, Keywords.Count: 1 } && IsName(version, hit))
            .ToLookup(hit => hit.Form.Keywords.First);
        var words = (query.All - query.StopWords).Positions.ToList();
        IEnumerable<int> Beside(int position) =>
            words.Where(other => Math.Abs(words.IndexOf(other) - words.IndexOf(position)) == 1);
        bool IsPaired(int position) =>
            inNames[position].Any(hit => Beside(position).SelectMany(other => inNames[other]).Any(other => Meet(hit, other)));

        var lone = words.FindAll(position => !named.Contains(position) && query[position].IsPlainWord && !IsPaired(position));
        var slips = lone
            .Where(position => Beside(position).Any(other => lone.Contains(other) && inNames.Contains(other)))
            .SelectMany(position => SlipsOf(version, query, position, hits).Concat(LongFormsOf(version, query, position)))
            .ToLookup(hit => hit.Form.Keywords.First);
        return
        [
            .. from position in lone
               from slip in slips[position]
               let neighbours = Beside(position).Intersect(lone).SelectMany(other => inNames[other].Concat(slips[other]))
               where neighbours.Any(hit => Meet(slip, hit))
               select slip,
        ];
    }

    // A word that occurs nowhere has had its usual corrections. With a neighbour to bear it out, it gets one typo more.
    private static IEnumerable<Hit> SlipsOf(IndexVersion version, KeywordQuery query, int position, List<Hit> hits)
    {
        var word = query[position].Joined;
        var occurs = hits.Exists(hit => hit.Form.Correction is null && hit.Form.Keywords.Contains(position));
        var edits = occurs || word.Length < ShortestWithTwo ? 1 : 2;
        var tried = occurs ? 0 : Typos.AllowedIn(word);
        return word.Length < ShortestWord || edits <= tried
            ? []
            : from near in Typos.Find(version.Dictionary, word, edits, keepsFirstLetter: true)
                  .Where(near => near.Edits > tried).Take(MostTried)
              let form = new WordForm(KeywordSet.Of(position), [near.Term])
              {
                  Cost = (Signal.Typo, near.Edits + 0.5f),
                  Correction = CorrectionKind.Typo,
              }
              from hit in Hit.Of(form, version.Values)
              where IsName(version, hit)
              select hit;
    }

    // "Sam jackson" for Samuel Jackson, and "bob" for Robert.
    private static IEnumerable<Hit> LongFormsOf(IndexVersion version, KeywordQuery query, int position)
    {
        var word = query[position].Joined;
        var longer = word.Length is >= ShortestWord and < ShortestWithTwo ? version.Dictionary.Complete(word, MostTried) : [];
        return
            from term in longer.Concat(ValueSpellings.GivenNames.For([word]).Select(name => name[0])).Distinct()
            where term != word
            let form = new WordForm(KeywordSet.Of(position), [term])
            {
                Cost = (Signal.Completion, 1),
                Correction = CorrectionKind.Completion,
            }
            from hit in Hit.Of(form, version.Values)
            where IsName(version, hit)
            select hit;
    }

    private static bool IsName(IndexVersion version, Hit hit) => version.Profile[hit.Table].Kinds[hit.Column] == ColumnKind.Name;

    private static bool Meet(Hit one, Hit other) =>
        one.Table == other.Table && SortedRows.Intersect(one.Postings.Rows, other.Postings.Rows).Length > 0;
}
