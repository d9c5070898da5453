using System.Globalization;
using Lathe.Model.Matches;

namespace Lathe.Ranking;

/// <summary>The fitted weights for each style of query. One model serves every database; docs/ranking.md says how to refit it.</summary>
public sealed class RankingModel(Func<QueryStyle, Weights> weightsOf)
{
    /// <summary>Signals are listed among the features, under this name.</summary>
    public const string SignalFeature = "signal";

    private readonly Lazy<Weights>[] _styles =
        [.. Enum.GetValues<QueryStyle>().Select(style => new Lazy<Weights>(() => weightsOf(style)))];

    // A command answers one query, so it reads only the one style that it needs.
    public static RankingModel Default { get; } = new(style =>
    {
        using var reader = new StreamReader(typeof(RankingModel).Assembly.GetManifestResourceStream(FileOf(style))!);
        return Read(reader);
    });

    public Weights this[QueryStyle style] => _styles[(int)style].Value;

    public static string FileOf(QueryStyle style) => $"{style.ToString().ToLowerInvariant()}.tsv";

    /// <summary>Reads lines of a feature, a tab and its weight.</summary>
    public static Weights Read(TextReader reader)
    {
        var features = new Dictionary<Feature, float>();
        while (reader.ReadLine() is { } line)
        {
            var tab = line.IndexOf('\t');
            features[Feature.Parse(line[..tab])] = float.Parse(line.AsSpan(tab + 1), CultureInfo.InvariantCulture);
        }

        return WeightsOf(features);
    }

    public static Weights WeightsOf(Dictionary<Feature, float> features)
    {
        var signals = new Signals();
        foreach (var signal in Enum.GetValues<Signal>())
        {
            signals[signal] = features.GetValueOrDefault(FeatureOf(signal));
        }

        return new Weights(signals, features);
    }

    public static Feature FeatureOf(Signal signal) => new(SignalFeature, SignalNames.Of(signal));
}
