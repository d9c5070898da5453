using Lathe.Index.Values;
using Lathe.Index.Versions;
using Lathe.Matcher.Queries;
using Lathe.Matcher.WordNet;
using Lathe.Model.Matches;
using Lathe.Model.Schema;

namespace Lathe.Matcher.Paper;

/// <summary>A schema-keyword match as the paper defines it: one keyword, and the table or column that it names.</summary>
internal sealed record SchemaKeywordMatch(int Keyword, int Table, SchemaMatch Name)
{
    public KeywordMatch ToKeywordMatch() => new(Table, [], [Name]);
}

/// <summary>The paper's SKMGen.</summary>
internal static class SkmGen
{
    public static List<SchemaKeywordMatch> Generate(
        IndexVersion version,
        KeywordQuery query,
        double threshold,
        CancellationToken cancellation)
    {
        var iaf = Iaf.For(version);
        var elements = version.Schema.Tables.SelectMany(table => table.Columns
            .Where(column => iaf.IsAttribute(table.Id, column.Id))
            .Select(column => (Table: table.Id, Column: (int?)column.Id, column.Name))
            .Prepend((table.Id, null, table.Name)));
        var elementsByName = elements.ToLookup(element => element.Name.ToLowerInvariant());

        var matches = new List<SchemaKeywordMatch>();
        foreach (var (position, keyword) in query.Keywords.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var namesakes in elementsByName)
            {
                var similarity = SimilarityOf(namesakes.Key, string.Join('_', keyword.Terms), threshold);
                if (similarity >= threshold)
                {
                    matches.AddRange(
                        from element in namesakes
                        let name = new SchemaMatch(element.Column, [keyword.Text], similarity)
                        select new SchemaKeywordMatch(position, element.Table, name));
                }
            }
        }

        return matches;
    }

    // Only words that share a sense reach 1, so the default threshold needs no walk through the taxonomy.
    private static double SimilarityOf(string name, string word, double threshold) => name switch
    {
        _ when name == word || Similarity.ShareSense(name, word) => 1,
        _ when threshold >= 1 => 0,
        _ => Math.Max(Similarity.Path(name, word), Similarity.WuPalmer(name, word)),
    };
}
