using Lathe.Index.Versions;
using Lathe.Model.Matches;
using Lathe.Networker.Probing;
using Lathe.Ranking;

namespace Lathe.Networker.Networks;

/// <summary>
/// Generates, probes and ranks networks best first. A query match, then each of its networks, waits in one queue under the
/// best score that it could still reach, so a probed network that comes out of the queue is the next best reading.
/// </summary>
internal sealed class EvidenceRanker(
    IndexVersion version,
    Setup setup,
    Weights weights,
    Prober prober,
    CancellationToken cancellation)
{
    private const int MostProbes = 300;

    // Each query match may still have these after that, or one with hundreds of void networks would starve the others.
    private const int OwnProbes = 3;

    // A reading whose log score is this far below the best is noise.
    private const double Hopeless = 7;

    // Two actors who share a gender are no second reading of their names.
    private const float MostRowsShare = 4;

    private readonly PriorityQueue<Candidate, (double, int)> _queue = new();
    private readonly Completion _completion = new(version, setup.MaxNetworkSize);
    private readonly double _mostSupport = Math.Max(0, weights[Signal.Support] * Prober.MostSupport);
    private readonly Dictionary<QueryMatch, int> _kept = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<QueryMatch, int> _probed = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<long> _shown = [];
    private readonly Ranked _ranked = new();
    private int _queued;

    public async Task<Ranked> RankAsync(IEnumerable<QueryMatch> queryMatches, int top)
    {
        foreach (var match in queryMatches.Take(setup.QueryMatches))
        {
            Enqueue(new Candidate(match, match.Signals));
        }

        var floor = double.NegativeInfinity;
        while (_ranked.Readings.Count < top && _queue.TryDequeue(out var candidate, out _) && BoundOf(candidate) >= floor)
        {
            cancellation.ThrowIfCancellationRequested();
            var isMereCoincidence = candidate.Network is not null && _ranked.Readings.Count > 0
                && candidate.Signals[Signal.SharedLookup] >= MostRowsShare;
            if (isMereCoincidence || _kept.GetValueOrDefault(candidate.Match) == setup.NetworksPerMatch)
            {
                continue;
            }

            if (candidate.Network is not { } network)
            {
                Generate(candidate);
            }
            else if (candidate.Probe is not { } probe)
            {
                await ProbeAsync(candidate, network);
            }
            else
            {
                floor = Math.Max(floor, BoundOf(candidate) - Hopeless);
                Accept(candidate, network, probe);
            }
        }

        return _ranked;
    }

    // A query match's shapes come likeliest first, so each waits in the queue only once the one before it has had its turn.
    private void Generate(Candidate candidate)
    {
        var (match, shapes, next) = (candidate.Match, candidate.Shapes, candidate.Shape + 1);
        if (shapes is null)
        {
            (shapes, next) = (ShapeCache.For(version).Of(match.KeywordMatches, setup.MaxNetworkSize, cancellation), 0);
            _ranked.IsTruncated |= shapes.IsTruncated;
        }
        else
        {
            var signals = candidate.Signals;
            var minimal = shapes.Best[candidate.Shape].Shape.With(match.KeywordMatches);
            var network = _completion.Apply(minimal, ref signals);
            Enqueue(new Candidate(match, signals) { Network = network, Minimal = minimal });
            _ranked.Generated++;
        }

        if (next < Math.Min(shapes.Best.Length, setup.ProbesPerMatch > 0 ? setup.ProbesPerMatch : setup.NetworksPerMatch))
        {
            var signals = match.Signals.Without(Signal.FreeLinks, Signal.Support);
            signals.Add(shapes.Best[next].Signals);
            Enqueue(new Candidate(match, signals) { Shapes = shapes, Shape = next });
        }
    }

    private async ValueTask ProbeAsync(Candidate candidate, Network network)
    {
        var probes = _probed[candidate.Match] = _probed.GetValueOrDefault(candidate.Match) + 1;

        // A single node costs next to nothing, and is what is left when every join has failed.
        if (prober.Probes >= MostProbes && probes > OwnProbes && network.Size > 1)
        {
            _ranked.IsTruncated = true;
            return;
        }

        var probe = setup.ProbesPerMatch > 0 ? await prober.MeasureAsync(network) : prober.Guess(network);
        if (probe.ReasonToPrune is { } reason)
        {
            _ranked.Pruned.Add((network, reason));
            _ranked.IsTruncated |= reason == PruneReason.Budget;
            if (candidate.Minimal is { } minimal && minimal.Size < network.Size && _completion.CanLoseRows(network, minimal.Size))
            {
                Enqueue(candidate with { Network = minimal });
            }

            return;
        }

        var signals = candidate.Signals.Without(Signal.Uncovered, Signal.Popularity);
        signals.Add(probe.Signals);
        Enqueue(candidate with { Signals = signals, Probe = probe });
    }

    private void Accept(Candidate candidate, Network network, Probe probe)
    {
        var isNew = _shown.Add(Fingerprints.OfConditions(network)) & (probe.RowsFingerprint is not { } rows || _shown.Add(rows));
        if (!isNew)
        {
            _ranked.Pruned.Add((network, PruneReason.SameRows));
            return;
        }

        // Estimates are not strict bounds, so a late reading can still be better than an earlier one.
        var reading = new Reading(network, candidate.Match, Math.Exp(BoundOf(candidate))) { Signals = candidate.Signals };
        _ranked.Readings.Insert(_ranked.Readings.FindLastIndex(other => other.Score >= reading.Score) + 1, reading);
        _kept[candidate.Match] = _kept.GetValueOrDefault(candidate.Match) + 1;
    }

    private void Enqueue(Candidate candidate) => _queue.Enqueue(candidate, (-BoundOf(candidate), _queued++));

    // Starts from the query match's own score, which a caller may have set, and changes it by what was measured since.
    private double BoundOf(Candidate candidate) =>
        Math.Log(candidate.Match.Score) - weights.Score(candidate.Match.Signals) + weights.Score(candidate.Signals)
        + (candidate.Probe is null ? _mostSupport : 0);

    /// <summary>A query match, which on its way through the queue gets a shape, then a network, then a probe.</summary>
    private sealed record Candidate(QueryMatch Match, Signals Signals)
    {
        public Shapes? Shapes { get; init; }

        public int Shape { get; init; }

        public Network? Network { get; init; }

        /// <summary>The network before it was completed, in case the rows matched refer to nothing further.</summary>
        public Network? Minimal { get; init; }

        public Probe? Probe { get; init; }
    }
}
