using System.Globalization;
using Lathe.Model.Matches;
using Lathe.Ranking;

namespace Lathe.Tuning;

/// <summary>The weights on disk, read from the checkout so that a fit needs no new build.</summary>
internal static class WeightFiles
{
    private const string FittedFolder = "services/Lathe.Ranking/Fitted";

    /// <summary>What fitting starts from and is drawn towards. Those for questions were set by judgement.</summary>
    public static RankingModel Starting { get; } =
        new(style => Read($"tests/Lathe.Tuning/Starting/{(style == QueryStyle.Keywords ? "keywords" : "questions")}.tsv"));

    public static RankingModel Fitted { get; } = new(style => Read(Path.Combine(FittedFolder, RankingModel.FileOf(style))));

    /// <param name="more">Weights that replace or add to the model's.</param>
    public static void Write(RankingModel model, Func<QueryStyle, Dictionary<Feature, float>> more)
    {
        foreach (var style in Enum.GetValues<QueryStyle>())
        {
            var lines = more(style).UnionBy(model[style].Features, entry => entry.Key)
                .Select(entry => string.Create(CultureInfo.InvariantCulture, $"{entry.Key}\t{entry.Value:0.##}"));
            File.WriteAllLines(Path.Combine(FittedFolder, RankingModel.FileOf(style)), lines.Order(StringComparer.Ordinal));
        }
    }

    private static Weights Read(string path)
    {
        using var reader = File.OpenText(path);
        return RankingModel.Read(reader);
    }
}
