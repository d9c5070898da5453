using Lathe.Model.Plans;

namespace Lathe.Ranking;

/// <summary>
/// How often a first reading like this one is right. It is a logistic model, fitted on readings of databases that the ranking
/// was fitted without.
/// </summary>
public static class Confidence
{
    /// <summary>How many readings share the belief. It is fixed, so that asking for more or fewer changes no confidence.</summary>
    public const int Rivals = 5;

    /// <summary>Below this, clients say that Lathe is unsure.</summary>
    public const double Sure = 0.6;

    /// <param name="share">Its part of the scores of the first few readings.</param>
    /// <param name="isVoid">Its answer is "none".</param>
    public static Features FeaturesOf(double share, QueryMatch match, Plan plan, bool isVoid)
    {
        const string Name = "confidence";
        var odds = Math.Clamp(share, 0.02, 0.998);
        var features = new Features { Name };
        features.Add(Name, "odds", value: (float)Math.Log(odds / (1 - odds)));
        features.Add(Name, "share", value: (float)share);
        features.Add(Name, "doubt", value: (float)Math.Min(match.Doubt, 4));
        features.Add(Name, "ignored", value: Math.Min(match.IgnoredWords.Count, 3));
        features.AddIf(match.Corrections.Any(correction => correction.Kind == CorrectionKind.Synonym), Name, "guessed");
        features.Add(Name, "nodes", value: plan.Size - 1);
        features.Add(Name, "cues", value: match.Cues.Count + match.KeywordMatches.Sum(node => node.Cues.Count));
        features.AddIf(match.Warnings.Count > 0, Name, "warned");
        features.AddIf(isVoid, Name, "none");
        features.AddIf(plan.Answer.Figures.Any(), Name, "figure");
        features.AddIf(plan.WithNested().Skip(1).Any(), Name, "nested");
        return features;
    }

    public static double Of(Features features, Weights weights) => 1 / (1 + Math.Exp(-weights.Score(features)));
}
