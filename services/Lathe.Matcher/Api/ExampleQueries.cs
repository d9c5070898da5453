using Lathe.Index.Versions;
using Lathe.Model.Schema;
using Lathe.Text;

namespace Lathe.Matcher.Api;

/// <summary>
/// Makes example queries from a source's own rows, which only the Networker can fetch: a name alone, a name with a related
/// table, and two names that join. They take turns with <see cref="ExampleQuestions"/>.
/// </summary>
internal sealed class ExampleQueries(IndexVersion version, string source, INetworker networker)
{
    private const int MostPairs = 4;
    private const int RowsExamined = 20;
    private const int LongestName = 32;

    public async Task<IEnumerable<V1.Suggestion>> DrawAsync(CancellationToken cancellation)
    {
        var examples = new List<string>();
        foreach (var (turn, (table, other)) in RelatedTables().Take(MostPairs).Index())
        {
            var request = new V1.GenerateNetworksRequest
            {
                Source = source,
                IndexVersion = version.Id.ToString(),
                QueryMatches =
                {
                    new V1.QueryMatch { Score = 1, KeywordMatches = { new[] { table, other }.OfType<Table>().Select(Whole) } },
                },
                Top = 1,
                Rows = RowsExamined,
            };
            foreach (var reading in (await networker.GenerateNetworksAsync(request, cancellation)).Interpretations)
            {
                examples.AddRange(ExamplesFrom(reading, table, other, turn));
            }
        }

        return examples.Distinct().Index()
            .Concat(new ExampleQuestions(version).Draw().Index())
            .OrderBy(example => example.Index)
            .Select(example => example.Item)
            .Select(text => new V1.Suggestion
            {
                Text = text,
                Query = text,
                Kind = V1.SuggestionKind.Example,
            });
    }

    private IEnumerable<string> ExamplesFrom(V1.Interpretation reading, Table table, Table? other, int turn)
    {
        var names = reading.Rows
            .Select(row => (Own: NameIn(reading, row, table), Other: other is null ? "" : NameIn(reading, row, other)))
            .Where(pair => pair.Own.Length is > 2 and <= LongestName && pair.Other.Length <= LongestName)
            .DistinctBy(pair => pair.Own)
            .ToList();
        if (names.Count > 0 && other is not null)
        {
            yield return $"{names[0].Own} {Plural.Several(version.Profile.ReadableName(other))}";
        }

        if (names.Count > 0)
        {
            yield return turn % 2 == 0 ? names[^1].Own : $"{names[^1].Own} {names[^1].Other}".TrimEnd();
        }
    }

    /// <summary>The tables that matter most and whose rows have names, each with the nearest other such table.</summary>
    private IEnumerable<(Table Table, Table? Other)> RelatedTables()
    {
        var named = ExampleQuestions.MainTables(version).FindAll(table => version.Profile[table.Id].NamingColumns.Count > 0);
        return named.Select(table => (table, named.Find(other => version.Graph.DistancesFrom(table.Id)[other.Id] is 1 or 2)));
    }

    private string NameIn(V1.Interpretation reading, V1.Row row, Table table)
    {
        var naming = version.Profile[table.Id].NamingColumns.Select(column => table.Columns[column].Name);
        var parts = naming.Select(name =>
            reading.Columns
                .Zip(row.Cells)
                .FirstOrDefault(cell =>
                    cell.First is { Matched: true } column && column.Table == table.Name && column.Column == name)
                .Second?.Text);
        return string.Join(' ', parts).Replace("\"", "").Trim();
    }

    private static V1.KeywordMatch Whole(Table table) =>
        new()
        {
            Schema = table.Schema,
            Table = table.Name,
            SchemaMatches =
            {
                new V1.SchemaMatch { Keywords = { table.Name }, Similarity = 1 },
            },
        };
}
