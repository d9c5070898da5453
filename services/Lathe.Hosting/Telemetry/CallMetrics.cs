using System.Diagnostics;
using System.Diagnostics.Metrics;
using Lathe.V1;

namespace Lathe.Hosting.Telemetry;

/// <summary>How long calls and their phases take.</summary>
internal sealed class CallMetrics
{
    // OpenTelemetry's default buckets begin at five seconds.
    private static readonly InstrumentAdvice<double> Seconds = new()
    {
        HistogramBucketBoundaries = [0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 15, 60],
    };

    private readonly Histogram<double> _calls;
    private readonly Histogram<double> _phases;
    private readonly Counter<long> _probes;

    public CallMetrics(IMeterFactory meters)
    {
        var meter = meters.Create(Traces.Name);
        _calls = meter.CreateHistogram("lathe.call.duration", "s", "Time to answer a call.", advice: Seconds);
        _phases = meter.CreateHistogram("lathe.phase.duration", "s", "Time that a call spent in one phase.", advice: Seconds);
        _probes = meter.CreateCounter<long>("lathe.probes", "{probe}", "Networks probed for rows.");
    }

    public void RecordCall(string method, string outcome, TimeSpan elapsed) =>
        _calls.Record(elapsed.TotalSeconds, new("rpc.method", method), new("lathe.outcome", outcome));

    public void RecordPhases(string method, object? response, Activity? span)
    {
        var (matching, joining) = response switch
        {
            SearchResponse search => (search.Statistics, search.Statistics),
            MatchResponse match => (match.Statistics, null),
            GenerateNetworksResponse networks => (null, networks.Statistics),
            _ => default((Statistics?, Statistics?)),
        };
        if (matching is not null)
        {
            Record("keyword_matching", matching.KeywordMatchingMs);
            Record("query_matching", matching.QueryMatchingMs);
        }

        if (joining is not null)
        {
            Record("network_generation", joining.NetworkGenerationMs);
            Record("row_fetching", joining.RowFetchingMs);
            _probes.Add(joining.Probes, new KeyValuePair<string, object?>("rpc.method", method));
            span?.SetTag("lathe.probes", joining.Probes);
        }

        void Record(string phase, double milliseconds)
        {
            _phases.Record(milliseconds / 1000, new("rpc.method", method), new("lathe.phase", phase));
            span?.SetTag($"lathe.{phase}_ms", milliseconds);
        }
    }
}
