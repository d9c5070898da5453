using Lathe.Ranking;
using Lathe.V1;

namespace Lathe.Cli.Output;

/// <summary>What a person must know before trusting a reading, each as a sentence.</summary>
internal static class Doubts
{
    /// <param name="at">The reading's position among them, from 0.</param>
    public static IEnumerable<string> Of(IReadOnlyList<Interpretation> readings, int at)
    {
        var reading = readings[at];
        if (reading.Looser)
        {
            yield return "This is a looser reading: it has rows only because it takes the query less strictly.";
        }

        foreach (var warning in reading.Warnings)
        {
            yield return warning;
        }

        foreach (var correction in reading.Corrections)
        {
            yield return correction.Kind == V1.CorrectionKind.Definition
                ? $"\"{correction.Typed}\" is defined as: {correction.Corrected}"
                : $"Read \"{correction.Typed}\" as \"{correction.Corrected}\".";
        }

        if (reading.IgnoredWords.Count > 0)
        {
            yield return $"Ignored {Wording.Quoted(reading.IgnoredWords)}.";
        }

        // Nobody expects a later reading to be likely, so only the first says when Lathe is unsure.
        if (at == 0 && reading is { HasConfidence: true, Confidence: < Confidence.Sure })
        {
            var rival = readings.Count > 1 ? $" You may mean reading 2: {readings[1].Description}" : "";
            yield return $"Lathe is unsure of this reading (confidence {Math.Floor(100 * reading.Confidence)}%).{rival}";
        }
    }
}
