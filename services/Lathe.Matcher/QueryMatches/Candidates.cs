using Lathe.Index.Versions;
using Lathe.Matcher.Cues;
using Lathe.Matcher.Definitions;
using Lathe.Matcher.Queries;
using Lathe.Matcher.SchemaMatches;
using Lathe.Matcher.ValueMatches;
using Lathe.Model.Matches;
using Lathe.Ranking;

namespace Lathe.Matcher.QueryMatches;

/// <summary>All that a query's keywords may be, scored under its style's weights.</summary>
internal sealed record Candidates(
    Wording Wording,
    QueryStyle Style,
    Weights Weights,
    List<ValueCandidate> Values,
    List<SchemaCandidate> Names,
    List<CueCandidate> Cues
)
{
    public KeywordQuery Query => Wording.Query;

    public Omissions Omissions { get; } = new(Wording, Style, Values, Names);

    /// <summary>Adds the cues, and weighs each value and name in its place among the other words.</summary>
    public static Candidates OfQuestion(
        IndexReader index,
        Wording wording,
        QueryStyle style,
        Weights weights,
        List<ValueCandidate> values,
        List<SchemaCandidate> names,
        KeywordSet places
    )
    {
        const int KeptForSameWords = 12;
        var profile = index.Version.Profile;
        List<T> Best<T>(IEnumerable<T> all, Func<T, KeywordSet> keywords, Func<T, double> score) =>
            [.. all.GroupBy(keywords).SelectMany(rivals => rivals.OrderByDescending(score).Take(KeptForSameWords))];

        names = names.ConvertAll(name => name with { Fit = NameFeatures.Fit(name, wording, names) });
        var mentions = new Mentions(index.Version, names, values);
        var placedNames = names
            .Select(name => name with { Features = NameFeatures.Alone(name, wording, mentions, profile) })
            .Select(name => name with { Score = weights.Score(name.Signals) + weights.Score(name.Features) });
        mentions = new Mentions(index.Version, names = Best(placedNames, name => name.Keywords, name => name.Score), values);
        var placedValues = values
            .Select(value => value with { Features = ValueFeatures.Of(value, wording, mentions, profile) })
            .Select(value => value with { Score = weights.Score(value.Signals) + weights.Score(value.Features) });
        values = Best(placedValues, value => value.Keywords, value => value.Score);
        return new Candidates(
            wording,
            style,
            weights,
            values,
            names.FindAll(name => DefinedCandidates.FigureOf(name.Keywords, wording.Query) is null),
            CueCandidates.Find(index, wording, mentions, values, places, weights).FindAll(cue => double.IsFinite(cue.Score))
        );
    }

    public double CostOfLeaving(int position) =>
        Weights.Score(Omissions.SignalsOf(position)) + Weights.Score(Omissions.FeaturesOf(position));
}
