using System.Text.Json;
using System.Text.Json.Serialization;

namespace Lathe.Cli.Evaluation;

/// <param name="Candidates">How many readings of each question count as its candidates.</param>
/// <param name="Kinds">In the order in which the set first has them.</param>
internal sealed record QuestionReport(
    int Candidates,
    QuestionScores All,
    IReadOnlyDictionary<string, QuestionScores> Kinds,
    IReadOnlyList<QuestionResult> Questions)
{
    public static QuestionReport Of(IReadOnlyList<QuestionResult> results, int candidates) => new(
        candidates,
        QuestionScores.Of(results, candidates),
        results.Where(result => result.Kind.Length > 0)
            .GroupBy(result => result.Kind)
            .ToDictionary(kind => kind.Key, kind => QuestionScores.Of([.. kind], candidates)),
        results);

    public string ToJson() => JsonSerializer.Serialize(this, QuestionReportJson.Default.QuestionReport);
}

/// <param name="Expected">The first statement that gives the wanted rows.</param>
internal sealed record QuestionResult(string Id, string Database, string Kind, string Question, string Expected)
{
    /// <summary>That statement gives no rows, which is sometimes meant and sometimes a slip in one of its strings.</summary>
    public bool WantsNoRows { get; init; }

    /// <summary>The place of the first right reading, from 1; null if none of those judged is right.</summary>
    public int? Rank { get; init; }

    /// <summary>The first reading's sentence.</summary>
    public string? Sentence { get; init; }

    /// <summary>The first reading's statement.</summary>
    public string? Sql { get; init; }

    public bool WrongWithNoWarning { get; init; }

    /// <summary>Why the question was refused.</summary>
    public string? Error { get; init; }

    /// <summary>Null if the question was refused.</summary>
    public double? Milliseconds { get; init; }
}

/// <summary>The shares are of all <paramref name="Count"/> questions, those with no reading included.</summary>
internal sealed record QuestionScores(
    int Count, double P1, double P5, double AmongCandidates, double Mrr, double WrongWithNoWarning, double MedianMs)
{
    public static QuestionScores Of(IReadOnlyList<QuestionResult> results, int candidates)
    {
        double Share(Func<QuestionResult, bool> counts) => results.Count(counts) / (double)results.Count;

        return new QuestionScores(
            results.Count,
            Share(result => result.Rank == 1),
            Share(result => result.Rank <= 5),
            Share(result => result.Rank <= candidates),
            results.Average(result => 1.0 / result.Rank ?? 0),
            Share(result => result.WrongWithNoWarning),
            Spread.Of(results.Select(result => result.Milliseconds).OfType<double>()).Median);
    }
}

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, WriteIndented = true)]
[JsonSerializable(typeof(QuestionReport))]
internal sealed partial class QuestionReportJson : JsonSerializerContext;
