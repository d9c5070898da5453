using Lathe.Index.Versions;
using Lathe.Matcher.Definitions;
using Lathe.Matcher.Queries;
using Lathe.Matcher.SchemaMatches;
using Lathe.Model.Matches;
using Lathe.Model.Plans;
using Lathe.Ranking;

namespace Lathe.Matcher.Cues;

/// <summary>A cue's own words, which are looking for something to be about.</summary>
/// <param name="Role">What the cue does, as a part of a feature.</param>
/// <param name="Anchor">The words from which the distance to a target is measured.</param>
internal sealed record Head(string Role, KeywordSet Keywords, KeywordSet Anchor, string Phrase, IReadOnlyList<string> Hints)
{
    public static Head Of(string role, CueWord word) => new(role, word.Keywords, word.Keywords, word.Phrase, word.Hints);
}

/// <summary>A target as a cue uses it: as it is, or inside a figure, perhaps with the word that says which figure.</summary>
/// <param name="Form">"plain", or the figure and whether it was said.</param>
internal sealed record Use(Target Target, Value Value, KeywordSet Keywords, string Form);

/// <summary>
/// Attaches cues to targets. There is no rule for each phrasing: a cue may take any target of a fitting type, the features say
/// how well the two go together, and the best few are kept.
/// </summary>
internal sealed class Attachments(IndexVersion version, Wording wording, Mentions mentions, Weights weights)
{
    private const int Reach = 7;
    private const int KeptForSameWords = 5;
    private const int KeptForHead = 28;

    private readonly List<Target> _targets = Targets.Of(version, wording, mentions);

    public IndexVersion Version => version;

    public Wording Wording => wording;

    public KeywordQuery Query => wording.Query;

    public Mentions Mentions => mentions;

    public IEnumerable<Target> Near(Head head) =>
        _targets.Where(target =>
            target.IsImplied || (!target.Keywords.Overlaps(head.Keywords) && head.Anchor.GapTo(target.Keywords) <= Reach)
        );

    public IEnumerable<Target> Named => _targets.Where(target => !target.IsImplied);

    /// <summary>The figures over a target that a comparison or an order may be about.</summary>
    public IEnumerable<Use> Figures(Head head, Target target)
    {
        Use Figure(FigureKind kind, KeywordSet word) =>
            new(
                target,
                new Figure(kind, 0, target.Value),
                target.Keywords | word | DistinctBefore(target, kind),
                (kind == FigureKind.Count && target.Column is not null ? "Distinct" : kind.ToString())
                    + (word.IsEmpty ? "" : "-said")
            );

        var isCounted = target.Column is null || (!target.Column.IsAmount && target.Form is "column" or "key");
        if (isCounted || target.Column!.IsAmount)
        {
            yield return Figure(isCounted ? FigureKind.Count : FigureKind.Sum, default);
        }

        // Ratings are averaged where amounts are added up.
        if (target.Column is { Class: "quantity" } && !target.IsImplied)
        {
            yield return Figure(FigureKind.Average, default);
        }

        var near = target.IsImplied ? head.Anchor : target.Keywords;
        foreach (
            var word in wording.Words.Where(word =>
                word.Sense is Sense.Count or Sense.Figure && !word.Keywords.Overlaps(head.Keywords | target.Keywords)
            )
        )
        {
            var kind = word.Sense == Sense.Count ? FigureKind.Count : word.DetailAs<FigureKind>();
            var fits =
                kind == FigureKind.Count
                    ? isCounted || target.Column!.IsAmount
                    : target.Column is { IsAmount: true }
                        || (
                            target.Column is { IsMoment: true } or { IsYear: true }
                            && kind is FigureKind.Least or FigureKind.Greatest
                        );
            if (fits && Math.Min(word.Keywords.GapTo(near), word.Keywords.GapTo(head.Anchor) + 1) <= 3)
            {
                yield return Figure(kind == FigureKind.Count && !isCounted ? FigureKind.Sum : kind, word.Keywords);
            }
        }
    }

    /// <summary>A target as it is. "Number of" before an amount only names it: "the highest number of floors".</summary>
    public IEnumerable<Use> Plain(Head head, Target target)
    {
        if (target.Value is { } value)
        {
            yield return new Use(target, value, target.Keywords, "plain");
            foreach (
                var word in wording.Words.Where(word =>
                    !target.IsImplied
                    && target.Column!.IsAmount
                    && word.Sense == Sense.Count
                    && word.Keywords.Last == target.Keywords.First - 1
                    && !word.Keywords.Overlaps(head.Keywords)
                )
            )
            {
                yield return new Use(target, value, target.Keywords | word.Keywords, "plain-number");
            }
        }
    }

    public KeywordSet DistinctBefore(Target target, FigureKind kind) =>
        kind != FigureKind.Count || target.IsImplied
            ? default
            : wording.Of(Sense.Distinct).FirstOrDefault(word => target.Keywords.First - word.Keywords.Last is 1 or 2)?.Keywords
                ?? default;

    /// <param name="features">Those that only this kind of cue can observe.</param>
    public CueCandidate Attach(Head head, Use use, Func<Cue, IEnumerable<Cue>> complete, CueKind kind, Features? features = null)
    {
        var (target, keywords) = (use.Target, head.Keywords | use.Keywords);
        features ??= [];
        AttachmentFeatures.Add(features, head, use, wording, mentions);

        // A condition stands where its column is named, so that a "not" before the name reaches it.
        var position = kind == CueKind.Condition ? keywords.Last : head.Anchor.First;
        var signals = target.Name?.Signals ?? default;
        Cue[] cues = [.. complete(new Cue(kind, position, Query.TextsOf(keywords)))];
        var candidate = new CueCandidate(target.Table, keywords, cues, features)
        {
            Signals = signals,
            Score = weights.Score(signals) + weights.Score(features),
            Name = target.Form == "key" && kind == CueKind.Group ? target.Name : null,
            Doubt = target.Name is { } name ? 1 - name.Similarity : 0.3,
        };
        return DefinedCandidates.Settle(candidate, head, target, Query, version);
    }

    /// <summary>A cue that is a filter on its target.</summary>
    public CueCandidate Test(Head head, Use use, Filter filter, CueKind kind, Features features, string? warning = null)
    {
        var candidate = Attach(head, use, cue => [cue with { Filter = filter }], kind, features);
        return warning is null ? candidate : candidate with { Warning = warning };
    }

    /// <summary>With the signals of a second name that its words take in.</summary>
    public CueCandidate Including(SchemaCandidate name, CueCandidate candidate)
    {
        var signals = candidate.Signals;
        signals.Add(name.Signals);
        return candidate with
        {
            Signals = signals,
            Score = candidate.Score + weights.Score(name.Signals),
            Doubt = candidate.Doubt + 1 - name.Similarity,
        };
    }

    /// <summary>A cue that takes no target, or whose target is settled already.</summary>
    public CueCandidate Fixed(int? table, KeywordSet keywords, Func<Cue, Cue> complete, CueKind kind, Features features) =>
        new(table, keywords, [complete(new Cue(kind, keywords.First, Query.TextsOf(keywords)))], features)
        {
            Score = weights.Score(features),
        };

    public static IEnumerable<CueCandidate> Best(IEnumerable<CueCandidate> ofOneHead)
    {
        // A candidate that takes in more words spares the reading their cost, so only those of the same words are rivals.
        var rivals = ofOneHead
            .GroupBy(candidate => candidate.Keywords)
            .SelectMany(group =>
                group
                    .OrderByDescending(candidate => candidate.Score)
                    .Take(group.Key == default ? 0 : 2 * KeptForSameWords)
                    .Index()
            );
        return rivals
            .OrderBy(entry => entry.Index >= KeptForSameWords)
            .ThenByDescending(entry => entry.Item.Score - entry.Index)
            .Take(KeptForHead)
            .Select(entry => entry.Item);
    }
}
