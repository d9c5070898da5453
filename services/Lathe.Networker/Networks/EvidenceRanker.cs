using Lathe.Index.Versions;
using Lathe.Model.Matches;
using Lathe.Model.Plans;
using Lathe.Model.Schema;
using Lathe.Networker.Planning;
using Lathe.Networker.Probing;
using Lathe.Ranking;

namespace Lathe.Networker.Networks;

/// <summary>
/// Generates, probes and ranks readings best first. A query match, then each of its networks and plans, waits in one queue under
/// the best score that it is likely to reach, so a probed plan that comes out of the queue is the next best reading.
/// </summary>
internal sealed class EvidenceRanker(
    IndexVersion version,
    Setup setup,
    RankingModel model,
    Prober prober,
    CancellationToken cancellation
)
{
    private const int MostProbes = 300;
    private const int UsualFeatures = 20;

    // Each query match may still have these after that, or one with hundreds of void networks would starve the others.
    private const int OwnProbes = 3;

    // Two actors who share a gender are no second reading of their names.
    private const float MostRowsShare = 4;

    private readonly PriorityQueue<Candidate, (double Cost, int Arrival)> _queue = new();
    private readonly Completion _completion = new(version, setup.MaxNetworkSize);
    private readonly Planner _planner = new(prober.Evaluator.Filter);
    private readonly Dictionary<QueryMatch, int> _kept = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<QueryMatch, int> _probed = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<long, Probe> _probes = [];
    private readonly Ranked _ranked = new();
    private int _queued;

    /// <summary>For fitting: keep readings however poor, and those that differ only in the columns asked for.</summary>
    public bool KeepsAll { get; init; }

    public async Task<Ranked> RankAsync(IEnumerable<QueryMatch> queryMatches, int top)
    {
        foreach (var match in queryMatches.Take(setup.QueryMatches))
        {
            Enqueue(new Candidate(match, match.Signals));
        }

        var shortlist = new Shortlist(_ranked.Readings, KeepsAll);
        var floor = double.NegativeInfinity;
        while (
            shortlist.Count < Math.Max(top, Confidence.Rivals)
            && _queue.TryDequeue(out var candidate, out var place)
            && -place.Cost >= floor
        )
        {
            cancellation.ThrowIfCancellationRequested();
            var isMereCoincidence =
                candidate.Network is not null && shortlist.Count > 0 && candidate.Signals[Signal.SharedLookup] >= MostRowsShare;
            if (isMereCoincidence || (!KeepsAll && _kept.GetValueOrDefault(candidate.Match) == setup.NetworksPerMatch))
            {
                continue;
            }

            if (candidate.Planned is not { } planned)
            {
                if (
                    candidate.Match.Style != QueryStyle.Keywords
                    && shortlist.Count > 0
                    && _ranked.Generated >= Margins.NetworksWithCues(top)
                )
                {
                    continue;
                }

                Generate(candidate);
            }
            else if (candidate.Probe is not { } probe)
            {
                await ProbeAsync(candidate, planned);
            }
            else
            {
                // A "none" must not hide the looser readings that may follow it.
                var isVoid = probe.ReasonToPrune is not null;
                floor =
                    isVoid || KeepsAll
                        ? floor
                        : Math.Max(floor, BoundOf(candidate) - Margins.Hopeless(top));
                Accept(shortlist, candidate, planned, probe);
            }
        }

        shortlist.Close();
        Confidences.Assign(_ranked.Readings, model);
        _ranked.Readings.RemoveRange(Math.Min(top, _ranked.Readings.Count), Math.Max(0, _ranked.Readings.Count - top));
        return _ranked;
    }

    // A query match's shapes come likeliest first, so each waits in the queue only once the one before it has had its turn.
    private void Generate(Candidate candidate)
    {
        var match = candidate.Match;
        if (candidate.Band is not { } band)
        {
            var shapes = ShapeCache.For(version);
            Open(candidate, shapes.Of(match.KeywordMatches, setup.MaxNetworkSize, model[match.Style], cancellation));
        }
        else if (candidate.Place == band.Shapes.Length)
        {
            Open(candidate, band.Next(cancellation));
        }
        else
        {
            var signals = candidate.Signals;
            var minimal = band.Shapes[candidate.Place].Shape.With(match.KeywordMatches);
            var network = _completion.Apply(minimal, ref signals);
            var best = Plan(new Candidate(match, signals) { Network = network, Minimal = minimal, Shape = candidate.Shape });
            if (match.Style == QueryStyle.Keywords && _completion.PassesLinkWithValue(minimal, network))
            {
                signals[Signal.StopsAtLink] = 1;
                Plan(new Candidate(match, signals) { Network = minimal, Shape = candidate.Shape });
            }

            _ranked.Generated++;
            var prospect = Math.Min(candidate.Prospect, Margins.AfterPlan(match.Style, best));
            EnqueueShape(candidate with { Shape = candidate.Shape + 1, Prospect = prospect }, band, candidate.Place + 1);
        }
    }

    private void Open(Candidate candidate, ShapeBand band)
    {
        _ranked.IsTruncated |= band.IsTruncated;
        EnqueueShape(candidate, band, place: 0);
    }

    /// <param name="place">Past the band's last shape, the next band waits under the best score that it could have.</param>
    private void EnqueueShape(Candidate candidate, ShapeBand band, int place)
    {
        var most = setup.ProbesPerMatch == 0 ? setup.NetworksPerMatch
            : candidate.Match.Style == QueryStyle.Keywords ? setup.ProbesPerMatch
            : Math.Min(setup.ProbesPerMatch, Margins.ShapesWithCues);
        var shape = band.Shapes.ElementAtOrDefault(place);
        if (candidate.Shape < most && (shape is null ? band.LeastCostBeyond : 0) is { } cost)
        {
            var signals = candidate.Match.Signals.Without(Signal.FreeLinks, Signal.Support);
            signals.Add(shape?.Signals ?? default);
            Enqueue(candidate with { Signals = signals, FeaturesScore = -cost, Band = band, Place = place });
        }
    }

    /// <summary>Returns the best score that a plan's own features reach; null if there is no plan.</summary>
    private double? Plan(Candidate candidate)
    {
        double? best = null;
        foreach (var planned in _planner.PlansOf(candidate.Network!, candidate.Match))
        {
            var features = new Features { Capacity = candidate.Match.Style == QueryStyle.Keywords ? 0 : UsualFeatures };
            features.AddRange(planned.Choices.Select(choice => (choice, 1f)));
            if (candidate.Match.Style != QueryStyle.Keywords)
            {
                PlanFeatures.Add(features, version, planned.Plan, planned.Network);
            }

            var score = model[candidate.Match.Style].Score(features);
            best = Math.Max(score, best ?? score);
            Enqueue(candidate with { Planned = planned, Features = features, FeaturesScore = score });
        }

        return best;
    }

    private async ValueTask ProbeAsync(Candidate candidate, Planned planned)
    {
        // Plans that differ only in what they show have the same tuples.
        var plan = planned.Plan.WithExistsAsInner();
        var key = Fingerprints.OfNodes(plan);
        if (!_probes.TryGetValue(key, out var probe))
        {
            var probes = _probed[candidate.Match] = _probed.GetValueOrDefault(candidate.Match) + 1;

            // A single node costs next to nothing, and is what is left when every join has failed.
            if (prober.Probes >= MostProbes && probes > OwnProbes && plan.Size > 1)
            {
                _ranked.IsTruncated = true;
                return;
            }

            probe = _probes[key] = setup.ProbesPerMatch > 0 ? await prober.MeasureAsync(plan) : prober.Guess(plan);
        }

        if (probe.ReasonToPrune is { } reason)
        {
            _ranked.Pruned.Add((planned.Network, reason));
            _ranked.IsTruncated |= reason == PruneReason.Budget;
            if (
                candidate is { Minimal: { } minimal, Network: { } network }
                && minimal.Size < network.Size
                && _completion.CanLoseRows(network, minimal.Size)
            )
            {
                Plan(candidate with { Network = minimal });
            }

            if (reason != PruneReason.Void || !MayBeNone(candidate))
            {
                return;
            }
        }

        // Words under a "not" or an "or" are in no one tuple, so for those the Matcher's measure stands.
        var isMeasured = probe.ReasonToPrune is null && plan.HoldsAllItsWords();
        var signals = isMeasured ? candidate.Signals.Without(Signal.Uncovered, Signal.Popularity) : candidate.Signals;
        signals.Add(isMeasured ? probe.Signals : probe.Signals.Without(Signal.Uncovered, Signal.Popularity));
        Features features = [.. candidate.Features];
        if (setup.ProbesPerMatch > 0 && (candidate.Match.Style != QueryStyle.Keywords || probe.Tuples == 0))
        {
            PlanFeatures.AddOutcome(features, plan, probe.Tuples, prober.Evaluator.Filter.CountIdle(plan));
        }

        var score = model[candidate.Match.Style].Score(features);
        Enqueue(candidate with { Signals = signals, Features = features, FeaturesScore = score, Probe = probe });
    }

    /// <summary>Only a query that is understood as typed, and says what it asks about, can be answered with "none".</summary>
    private static bool MayBeNone(Candidate candidate) =>
        candidate.Match.HasCues
            ? candidate.Shape < Margins.ShapesForNone
            : candidate is { Shape: 0, Match: { IgnoredWords.Count: 0 } match }
                && match.Corrections.All(correction => correction.Kind == CorrectionKind.Inflection)
                && match.KeywordMatches.Any(node => node.Names.Any(name => name is { Column: null, IsPlural: true }))
                && match.Doubt < Margins.DoubtForNone
                && match.KeywordMatches.Any(node => node.SelectsRows);

    private void Accept(Shortlist shortlist, Candidate candidate, Planned planned, Probe probe)
    {
        var reading = new Reading(planned.Plan, planned.Network, candidate.Match, Math.Exp(BoundOf(candidate)))
        {
            Signals = candidate.Signals,
            Features = candidate.Features,
            IsVoid = probe.ReasonToPrune is not null,
        };
        var rows = probe.RowsFingerprint is { } tuples
            ? Fingerprints.Mix(tuples, Fingerprints.OfAnswer(planned.Plan))
            : (long?)null;
        if (shortlist.Add(reading, rows))
        {
            _kept[candidate.Match] = _kept.GetValueOrDefault(candidate.Match) + (reading.IsVoid ? 0 : 1);
        }
        else if (!reading.IsVoid)
        {
            _ranked.Pruned.Add((planned.Network, PruneReason.SameRows));
        }
    }

    private void Enqueue(Candidate candidate) => _queue.Enqueue(candidate, (-BoundOf(candidate), _queued++));

    // Starts from the query match's own score, which a caller may have set, and changes it by what was measured since.
    private double BoundOf(Candidate candidate)
    {
        var weights = model[candidate.Match.Style];
        return Math.Log(candidate.Match.Score)
            - weights.Score(candidate.Match.Signals)
            + weights.Score(candidate.Signals)
            + candidate.FeaturesScore
            + (candidate.Probe is null ? Margins.OfProbe(candidate.Match.Style, weights) : 0)
            + (candidate.Planned is null ? candidate.Prospect : 0);
    }

    /// <summary>
    /// A query match, which on its way through the queue gets a shape, then a network and a plan, then a probe.
    /// </summary>
    private sealed record Candidate(QueryMatch Match, Signals Signals)
    {
        public ShapeBand? Band { get; init; }

        /// <summary>That of its shape in the band.</summary>
        public int Place { get; init; }

        /// <summary>How many shapes of the query match came before this one.</summary>
        public int Shape { get; init; }

        /// <summary>What the features of its plans are likely to add at most.</summary>
        public double Prospect { get; init; } = Margins.OfPlan(Match.Style);

        public Network? Network { get; init; }

        /// <summary>The network before it was completed, in case the rows matched refer to nothing further.</summary>
        public Network? Minimal { get; init; }

        public Planned? Planned { get; init; }

        public Features Features { get; init; } = [];

        public double FeaturesScore { get; init; }

        public Probe? Probe { get; init; }
    }
}
