using System.Diagnostics;
using System.Globalization;
using Lathe.V1;
using Npgsql;

namespace Lathe.Benchmark.Sections;

/// <summary>Whole searches for figures, against PostgreSQL running only the right SQL.</summary>
internal static class FigureSection
{
    private const int Rounds = 41;

    public static async Task RunAsync(Bench bench)
    {
        var questions = Array.ConvertAll(Bench.OwnQueries("movies-figures"), line => line.Split(" | "));
        var source = await bench.SampleAsync("movies");
        await using var postgres = await source.Server.ConnectAsync(source.Name);
        var unanalyzed = "SELECT 1 FROM pg_stat_user_tables WHERE coalesce(last_analyze, last_autoanalyze) IS NULL";
        if (await SelectAsync(postgres, unanalyzed) is not [])
        {
            await SelectAsync(postgres, "ANALYZE");
        }

        await SelectAsync(postgres, "SET search_path = movies");
        await using var indexed = await IndexedSource.BuildAsync(source);
        await using var services = await indexed.ServeAsync();
        var matcher = services.Matchers[0].Matcher;
        await new Workload(matcher, [.. questions.Select(question => question[0])]).RunAsync(5 * bench.Period);

        var measured = new List<(double Search, double Run, double Sql)>();
        foreach (var (query, sql) in questions.Select(question => (question[0], question[1])))
        {
            var reading = (await matcher.SearchAsync(new SearchRequest { Query = query })).Interpretations.FirstOrDefault();
            if (reading is null || !IsRight(reading, await SelectAsync(postgres, sql)))
            {
                bench.Report.Note(
                    $"`{query}`", $"left out, since the first reading is not the one meant: {reading?.Description}");
                continue;
            }

            // They take turns, so that a slow spell of the machine slows all three.
            var times = new List<(double Search, double Run, double Sql)>();
            while (times.Count < Rounds)
            {
                times.Add((
                    await TimeAsync(() => matcher.SearchAsync(new SearchRequest { Query = query }).ResponseAsync),
                    await TimeAsync(() => matcher.RunAsync(new RunRequest { Plan = reading.Plan }).ResponseAsync),
                    await TimeAsync(() => SelectAsync(postgres, sql))));
            }

            double Median(Converter<(double Search, double Run, double Sql), double> part) =>
                Timings.MedianOf(times.ConvertAll(part));
            measured.Add((Median(time => time.Search), Median(time => time.Run), Median(time => time.Sql)));
            bench.Report.Note($"`{query}`", $"{Spell(measured[^1])}{(reading.AsOf is null ? "; not from the index" : "")}");
        }

        var sum = (Search: measured.Sum(one => one.Search), Run: measured.Sum(one => one.Run), Sql: measured.Sum(one => one.Sql));
        bench.Report.Target(
            "Figures on `movies`, against PostgreSQL running the right SQL",
            "3× faster",
            $"{sum.Sql / sum.Search:F1}× over {measured.Count} of {questions.Length} questions: {Spell(sum)}",
            measured.Count > questions.Length / 2 && sum.Sql >= 3 * sum.Search);
    }

    private static string Spell((double Search, double Run, double Sql) ms) =>
        $"search {ms.Search:F1} ms, its plan alone {ms.Run:F1} ms, PostgreSQL {ms.Sql:F1} ms";

    private static async Task<double> TimeAsync(Func<Task> work)
    {
        var started = Stopwatch.GetTimestamp();
        await work();
        return Stopwatch.GetElapsedTime(started).TotalMilliseconds;
    }

    /// <summary>It has as many rows, and each that it shows holds the cells of a right one.</summary>
    private static bool IsRight(Interpretation reading, List<string[]> rows) =>
        reading.RowCount == rows.Count && reading.Rows.Count > 0
        && reading.Rows.All(shown => rows.Exists(row => !row.Except(shown.Cells.Select(cell => Rounded(cell.Text))).Any()));

    private static string Rounded(string cell) =>
        decimal.TryParse(cell, CultureInfo.InvariantCulture, out var number)
            ? number.ToString("F4", CultureInfo.InvariantCulture)
            : cell;

    private static async Task<List<string[]>> SelectAsync(NpgsqlConnection connection, string sql)
    {
        await using var command = new NpgsqlCommand(sql, connection) { AllResultTypesAreUnknown = true };
        await using var reader = await command.ExecuteReaderAsync();
        var rows = new List<string[]>();
        while (await reader.ReadAsync())
        {
            rows.Add([.. Enumerable.Range(0, reader.FieldCount).Select(cell => Rounded(reader.GetValue(cell) as string ?? ""))]);
        }

        return rows;
    }
}
