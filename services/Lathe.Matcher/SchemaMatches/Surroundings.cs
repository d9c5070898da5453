using Lathe.Index.Versions;
using Lathe.Matcher.Queries;
using Lathe.Matcher.ValueMatches;
using Lathe.Matcher.Vectors;
using Lathe.Matcher.WordNet;
using Lathe.Model.Schema;

namespace Lathe.Matcher.SchemaMatches;

/// <summary>
/// The tables that lie near a query's values. Whatever else the query asks for is likely to be one of them, so a faint likeness
/// is enough: beside the name of a train, "stops" are its stations.
/// </summary>
/// <param name="named">The keywords that are names in the schema, whose values do not count.</param>
internal sealed class Surroundings(IndexVersion version, List<ValueCandidate> values, KeywordSet named)
{
    private const int ValuesFollowed = 3;
    private const int MostJoins = 3;
    private const int MostTables = 40;
    private const int MostGuesses = 5;
    private const double LeastSimilarity = 0.4;

    // What a table holds says a little less about it than its name does.
    private const float WorthOfColumn = 0.8f;

    /// <summary>Nearest first.</summary>
    public IReadOnlyList<SchemaName> Tables => field ??= FindTables();

    /// <summary>The few of them that are most like a word.</summary>
    public IEnumerable<(SchemaName Table, Resemblance Resemblance)> TablesLike(string word)
    {
        if (Likeness.PlaceOf(word) is null)
        {
            return [];
        }

        // A noun in the singular may well be a value that is not there, so it needs a clearer likeness.
        var isBold = Inflections.IsPlural(word) || Inflections.IsMostlyVerb(word);
        return Tables
            .Where(table => !version.Profile[table.Table].IsLink || table.Words.Except(table.Context).Any())
            .Where(table => isBold || !Nouns.IsKindOf(word, table.Words[table.Head], senses: 2))
            .Select(table => (Table: table, Similarity: Meanings.SimilarityOf(LikenessOf(word, table))))
            .OrderByDescending(guess => guess.Similarity)
            .Take(MostGuesses)
            .Select(guess => (guess.Table, new Resemblance(Math.Max(LeastSimilarity, guess.Similarity))
            {
                IsGuess = true,
                IsFaint = !isBold && guess.Similarity < LeastSimilarity,
            }));
    }

    /// <summary>From 0 to 1: a table's size against the largest of the things around, on a logarithmic scale.</summary>
    public float ShareOfRows(SchemaName table)
    {
        float Size(SchemaName name) => MathF.Log(2 + version.Manifest.Tables[name.Table].Rows);
        return Size(table) / Tables.Intersect(SchemaNames.For(version).Things).Max(Size);
    }

    private float LikenessOf(string word, SchemaName table)
    {
        var own = table.Words.TakeLast(table.WordsToSay).Where(part => !GenericWords.SaysLittle(part)).ToArray();
        var ofName = Math.Max(Likeness.OfPhrases([word], own), Likeness.OfPhrases([word], [table.Words[table.Head]]));
        var ofColumns = WorthOfColumn * Likeness.Of(SchemaNames.For(version).WordsOfColumns(table.Table), [word]);
        return Math.Max(ofName, (ofName + ofColumns) / 2);
    }

    private SchemaName[] FindTables()
    {
        var starts = values
            .Where(value => !(value.Keywords - named).IsEmpty)
            .OrderByDescending(value => (value.Keywords.Count, value.Score))
            .Select(value => value.Table)
            .Distinct()
            .Take(ValuesFollowed)
            .Select(version.Graph.DistancesFrom)
            .ToList();
        return
        [
            .. SchemaNames.For(version).Tables
                .Select(table => (Table: table, Joins: starts.Min(distances => (int?)distances[table.Table])))
                .Where(near => near.Joins <= MostJoins)
                .OrderBy(near => (near.Joins, -version.Profile[near.Table.Table].Centrality))
                .Take(MostTables)
                .Select(near => near.Table),
        ];
    }
}
