using System.Text.Json;
using Lathe.Testing;

namespace Lathe.Benchmark.Sections;

/// <summary>
/// Warm keyword search on imdb by the installed tool, against PostgreSQL's full-text search told the right columns and join.
/// </summary>
internal static class GinSection
{
    private const string Link = "cast_info";

    private const string Indexes = """
        CREATE INDEX IF NOT EXISTS name_words ON name USING gin (to_tsvector('simple', name));
        CREATE INDEX IF NOT EXISTS char_name_words ON char_name USING gin (to_tsvector('simple', name));
        CREATE INDEX IF NOT EXISTS title_words ON title USING gin (to_tsvector('simple', title));
        ANALYZE
        """;

    private static readonly Dictionary<string, string> LinkColumns =
        new() { ["name"] = "person_id", ["title"] = "movie_id", ["char_name"] = "person_role_id" };

    public static async Task RunAsync(Bench bench)
    {
        var (tool, source) = (await bench.ToolAsync(), await bench.SampleAsync("imdb"));
        var copy = source with { Name = "bench_imdb_gin" };
        if (!await source.Server.HasAsync(copy.Name))
        {
            await source.Server.RunAsync($"CREATE DATABASE {copy.Name} TEMPLATE {source.Name}");
        }

        await using var postgres = await copy.ConnectAsync();
        await TestDatabase.RunAsync(postgres, Indexes);
        var statements = bench.Lines("queries/imdb.jsonl").Select(line => SqlOf(line.GetProperty("answers")[0]));

        await using var service = await tool.ServeAsync(source);
        var lathe = new Workload(Senders.Http(service), bench.QuerySet("imdb"));
        await lathe.RunAsync(3 * bench.Period);
        var timings = await Turns.SearchAsync(
            bench.Period, lathe, new Workload(Senders.Sql(postgres), [.. statements.Select(sql => new Search(copy.Name, sql))]));
        bench.Report.Ratio("Warm search on `imdb`, against PostgreSQL with GIN told the right join", 4, timings[0], timings[1]);
        bench.Report.Progress(timings[0].Profile);
    }

    /// <summary>The first 10 rows of a labelled network. A table that it has twice is joined to one link each.</summary>
    private static string SqlOf(JsonElement answer)
    {
        var nodes = answer.EnumerateArray()
            .Select((node, place) => (Table: node.GetProperty("table").GetString()!, Alias: $"n{place}", Label: node))
            .ToList();
        var ends = nodes.Where(node => node.Table != Link).GroupBy(node => node.Table, node => node.Alias).ToList();
        var joins = nodes.Where(node => node.Table == Link).SelectMany((link, place) => ends.Select(
            aliases => $"{link.Alias}.{LinkColumns[aliases.Key]} = {aliases.ElementAt(place % aliases.Count())}.id"));
        var words = nodes.SelectMany(node => node.Label.TryGetProperty("values", out var values)
            ? values.EnumerateObject().Select(column => Condition(node.Alias, column))
            : []);
        return $"SELECT * FROM {string.Join(", ", nodes.Select(node => $"{node.Table} {node.Alias}"))} "
            + $"WHERE {string.Join(" AND ", joins.Concat(words))} LIMIT 10";
    }

    private static string Condition(string alias, JsonProperty column)
    {
        var words = string.Join(' ', column.Value.EnumerateArray()).Replace("'", "''");
        return column.Name == "production_year"
            ? $"{alias}.{column.Name} = '{words}'"
            : $"to_tsvector('simple', {alias}.{column.Name}) @@ plainto_tsquery('simple', '{words}')";
    }
}
