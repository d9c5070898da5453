using System.Diagnostics;
using System.Globalization;
using Lathe.Testing;
using Lathe.V1;
using Npgsql;

namespace Lathe.Benchmark.Sections;

/// <summary>Whole searches for figures, against PostgreSQL running only the right SQL.</summary>
internal static class FigureSection
{
    private const int MostRounds = 41;

    public static async Task RunOnMoviesAsync(Bench bench)
    {
        var source = await bench.SampleAsync("movies");
        await using var postgres = await source.ConnectAsync();
        await TestDatabase.RunAsync(postgres, "ANALYZE; SET search_path = movies");
        await using var indexed = await IndexedSources.BuildAsync(source);
        await using var services = await indexed.ServeAsync();
        await MeasureAsync(bench, "`movies`", "movies-figures", services, postgres, faster: 3, mostMs: null);
    }

    /// <summary>The times that are compared are the sums of the questions' medians.</summary>
    /// <param name="services">They have one source, which is the database of <paramref name="postgres"/>.</param>
    public static async Task MeasureAsync(
        Bench bench, string where, string set, Deployment services, NpgsqlConnection postgres, int faster, int? mostMs)
    {
        var questions = Array.ConvertAll(Bench.OwnQueries(set), line => line.Split(" | "));
        await new Workload(Senders.Grpc(services), [.. questions.Select(question => new Search("", question[0]))])
            .RunAsync(3 * bench.Period);
        var measured = new List<Times>();
        foreach (var question in questions)
        {
            if (await TimeAsync(bench, services.Matchers[0].Matcher, postgres, question[0], question[1]) is { } times)
            {
                measured.Add(times);
            }
        }

        var sum = new Times(measured.Sum(one => one.Search), measured.Sum(one => one.Run), measured.Sum(one => one.Sql));
        var slowest = measured.Max(one => (double?)one.Search);
        bench.Report.Target(
            $"Figures on {where}, against PostgreSQL running the right SQL",
            $"{faster}× faster{(mostMs is null ? "" : $", each under {mostMs} ms")}",
            $"{sum.Sql / sum.Search:F1}× over {measured.Count} of {questions.Length} questions: {sum}; slowest {slowest:F0} ms",
            measured.Count > questions.Length / 2 && sum.Sql >= faster * sum.Search && !(slowest >= mostMs));
    }

    private static async Task<Times?> TimeAsync(
        Bench bench, MatcherService.MatcherServiceClient matcher, NpgsqlConnection postgres, string query, string sql)
    {
        var reading = (await matcher.SearchAsync(new SearchRequest { Query = query })).Interpretations.FirstOrDefault();
        var clock = Stopwatch.StartNew();
        var rows = await Source.SelectAsync(postgres, sql);
        var rounds = (int)Math.Clamp(bench.Period / 4 / clock.Elapsed, 1, MostRounds);
        if (reading is null || !IsRight(reading, rows))
        {
            bench.Report.Note($"`{query}`", $"left out, since the first reading is not the one meant: {reading?.Description}");
            return null;
        }

        var medians = await Turns.TimeAsync(
            rounds,
            () => matcher.SearchAsync(new SearchRequest { Query = query }).ResponseAsync,
            () => matcher.RunAsync(new RunRequest { Plan = reading.Plan }).ResponseAsync,
            () => Source.SelectAsync(postgres, sql));
        var times = new Times(medians[0].TotalMilliseconds, medians[1].TotalMilliseconds, medians[2].TotalMilliseconds);
        bench.Report.Note($"`{query}`", $"{times}{(reading.AsOf is null ? "; not from the index" : "")}");
        return times;
    }

    /// <summary>It has as many rows, and each that it shows holds the cells of a right one.</summary>
    private static bool IsRight(Interpretation reading, List<string[]> rows) =>
        reading.RowCount == rows.Count && reading.Rows.Count > 0 && reading.Rows.All(
            shown => rows.Exists(row => !row.Select(Rounded).Except(shown.Cells.Select(cell => Rounded(cell.Text))).Any()));

    private static string Rounded(string cell) =>
        decimal.TryParse(cell, CultureInfo.InvariantCulture, out var number)
            ? number.ToString("F4", CultureInfo.InvariantCulture)
            : cell;

    private sealed record Times(double Search, double Run, double Sql)
    {
        public override string ToString() => $"search {Search:F1} ms, its plan alone {Run:F1} ms, PostgreSQL {Sql:F1} ms";
    }
}
