using Lathe.V1;

namespace Lathe.Benchmark;

internal sealed record TimedSearch(string Query, double Ms)
{
    public bool HasRows { get; init; }

    public bool IsTruncated { get; init; }

    public Statistics? Phases { get; init; }

    public string? Error { get; init; }

    public static TimedSearch Of(Search search, double ms, SearchResponse response) => new(search.Query, ms)
    {
        HasRows = response.Interpretations.Any(reading => reading.Rows.Count > 0),
        IsTruncated = response.Truncated,
        Phases = response.Statistics,
        Error = response.Interpretations.Select(reading => reading.RowsUnavailable?.Message).Max(),
    };
}

/// <param name="Searches">From the fastest to the slowest.</param>
internal sealed record Timings(IReadOnlyList<TimedSearch> Searches, TimeSpan Elapsed)
{
    public double Median => Percentile(0.5);

    public double P99 => Percentile(0.99);

    public double Mean => Searches.Average(search => search.Ms);

    public double PerSecond => Searches.Count / Elapsed.TotalSeconds;

    public double CutShort => (double)Searches.Count(search => search.IsTruncated) / Searches.Count;

    public int Errors => Searches.Count(search => search.Error is not null);

    /// <summary>Failing or finding nothing is quick, so a time counts only if this holds.</summary>
    public bool IsSound => Errors == 0 && Searches.Count(search => search.HasRows) > Searches.Count / 2;

    /// <summary>How the searches went, apart from how long they took.</summary>
    public string Outcome =>
        $"{Searches.Count:N0} searches, {Share(search => search.HasRows)} with rows, "
        + $"{Share(search => search.IsTruncated)} cut short"
        + (Errors == 0 ? "" : $", {Errors} errors ({Failure})");

    private string Failure =>
        Searches.Where(search => search.Error is not null).Select(search => $"'{search.Query}': {search.Error}").First();

    /// <summary>Where the time goes, for whoever is tuning.</summary>
    public string Profile
    {
        get
        {
            string MeanOf(Func<Statistics, double> phase) => $"{Searches.Average(search => phase(search.Phases ?? new())):F2}";
            var slowest = Searches.GroupBy(s => s.Query, s => s.Ms).OrderByDescending(Enumerable.Average).Take(3);
            return $"mean ms: {Mean:F2} in all, {MeanOf(p => p.KeywordMatchingMs)} keywords, {MeanOf(p => p.QueryMatchingMs)} "
                + $"query matches, {MeanOf(p => p.NetworkGenerationMs)} networks, {MeanOf(p => p.RowFetchingMs)} rows; slowest: "
                + string.Join(", ", slowest.Select(times => $"'{times.Key}' {times.Average():F1}"));
        }
    }

    public static Timings Of(IReadOnlyList<Timings> passes) => new(
        [.. passes.SelectMany(pass => pass.Searches).OrderBy(search => search.Ms)],
        TimeSpan.FromTicks(passes.Sum(pass => pass.Elapsed.Ticks)));

    public static T MedianOf<T>(IReadOnlyCollection<T> values) => values.Order().ElementAt(values.Count / 2);

    public override string ToString() => $"median {Median:F2} ms, p99 {P99:F1} ms ({Outcome})";

    private double Percentile(double share) => Searches[(int)Math.Ceiling(share * Searches.Count) - 1].Ms;

    private string Share(Func<TimedSearch, bool> test) => $"{100.0 * Searches.Count(test) / Searches.Count:F0}%";
}
