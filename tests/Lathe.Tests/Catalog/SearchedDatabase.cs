using Lathe.Cli.Local;
using Lathe.Databases;
using Lathe.Hosting.Configuration;
using Lathe.Testing;
using Lathe.V1;
using static Lathe.Tests.Databases.PlannedDatabase;

namespace Lathe.Tests.Catalog;

/// <summary>A test database behind the whole of Lathe, in one process.</summary>
internal sealed class SearchedDatabase(TestDatabase writer, LocalLathe lathe, DirectoryInfo cache) : IAsyncDisposable
{
    public TestDatabase Writer => writer;

    public LocalLathe Lathe => lathe;

    public static async Task<SearchedDatabase> IndexAsync(Engine engine, string script, SourceOptions? options = null) =>
        await IndexAsync(await TestDatabase.CreateAsync(engine, script), options);

    public static async Task<SearchedDatabase> IndexAsync(TestDatabase writer, SourceOptions? options)
    {
        var source = options is { Database.Length: > 0 } ? options : (options ?? new()) with { Database = writer.Target };
        var cache = Directory.CreateTempSubdirectory("lathe-cache-");
        return new SearchedDatabase(writer, await LocalLathe.OpenAsync(source, cache.FullName, Cancellation), cache);
    }

    public Task<SearchResponse> SearchAsync(string query, V1.Ranking ranking = V1.Ranking.Evidence) =>
        lathe.Matcher.SearchAsync(new SearchRequest { Query = query, Ranking = ranking, Top = 10, Rows = 100 }, Cancellation);

    /// <summary>
    /// Checks that a reading over just these tables shows this many rows, and that every reading's own SQL gives the rows
    /// that it shows.
    /// </summary>
    /// <param name="tables">In alphabetical order, with a comma between them.</param>
    /// <param name="approximate">How many statements may say that they are approximate, and so go unchecked.</param>
    public async Task FindsAsync(string query, string tables, int rows = 1, int approximate = 0)
    {
        static string TablesOf(Interpretation reading) =>
            string.Join(", ", reading.Network.Nodes.Select(node => node.Table).Order(StringComparer.OrdinalIgnoreCase));

        static string? Unpadded(V1.Cell cell) => cell.HasText ? cell.Text.TrimEnd(' ') : null;

        var readings = (await SearchAsync(query)).Interpretations;
        Assert.Contains($"{query}: {rows} in {tables}", readings.Select(r => $"{query}: {r.Rows.Count} in {TablesOf(r)}"));
        var all = readings.Concat((await SearchAsync(query, V1.Ranking.Paper)).Interpretations).ToList();
        var inexact = all.Where(reading => reading.SqlIsApproximate).Select(reading => reading.Sql).ToList();
        Assert.True(inexact.Count <= approximate, $"{query}: {inexact.Count} approximate:\n{string.Join('\n', inexact)}");
        foreach (var reading in all)
        {
            Assert.Null(reading.RowsUnavailable);
            Assert.Equal(0, reading.DroppedRows);
            var shown = reading.Rows.Select(row => Line(row.Cells.Select(Unpadded))).Order();
            var selected = (await writer.QueryAsync(reading.Sql)).Select(row => Line(row.Select(AsLatheSpellsIt))).Order();
            Assert.True(
                reading.SqlIsApproximate || shown.SequenceEqual(selected),
                $"{reading.Sql}\ngives {string.Join("; ", selected)}\nbut Lathe shows {string.Join("; ", shown)}");
        }
    }

    public async ValueTask DisposeAsync()
    {
        await lathe.DisposeAsync();
        await writer.DisposeAsync();
        cache.Delete(recursive: true);
    }

    /// <summary>psql has its own way to print booleans, arrays of one word and <c>char(n)</c>.</summary>
    private static string? AsLatheSpellsIt(string? cell) => cell switch
    {
        "t" => "true",
        "f" => "false",
        ['{', not '"', .., '}'] => $"[\"{cell[1..^1]}\"]",
        _ => cell?.TrimEnd(' '),
    };
}
