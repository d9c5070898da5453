using Lathe.Ranking;

namespace Lathe.Tuning;

/// <summary>
/// Lists the cases whose first reading is wrong. The right plan was either never made, or made and not first, or not even in
/// the first five.
/// </summary>
internal static class Misses
{
    private const int Depth = 60;
    private const int FeaturesShown = 6;

    public static async Task ReportAsync(List<Case> cases)
    {
        var reports = await Trial.ForEachAsync(cases, async (trial, one) =>
        {
            var shown = await trial.ReadAsync(one, WeightFiles.Fitted, Confidence.Rivals, keepsAll: false, describes: true);
            var first = shown.FirstOrDefault();
            var right = shown.Find(judged => judged.IsRight)
                ?? (await trial.ReadAsync(one, WeightFiles.Fitted, Depth, keepsAll: true, describes: true))
                    .Find(judged => judged.IsRight);
            var outcome =
                right is null ? "never made"
                : right == first ? "right"
                : shown.Contains(right) ? "not first"
                : "not shown";
            return (Case: one, Outcome: outcome, Text: outcome == "right" ? "" : Describe(one, outcome, first, right));
        });
        Console.Write(string.Concat(reports.Select(report => report.Text)));
        foreach (
            var kind in reports
                .GroupBy(report => report.Case.Question?.Kind ?? "keywords")
                .Append(reports.GroupBy(_ => "all").Single())
        )
        {
            var shares = kind.CountBy(report => report.Outcome).OrderByDescending(count => count.Key, StringComparer.Ordinal);
            var texts = shares.Select(count => $"{count.Key} {(double)count.Value / kind.Count():0.000}");
            Console.WriteLine($"= {kind.Key} ({kind.Count()}): {string.Join(", ", texts)}");
        }
    }

    private static string Describe(Case one, string outcome, Judged? first, Judged? right)
    {
        var wanted = one.Question is { } question
            ? string.Join(' ', question.Statements[0].Split(' ', StringSplitOptions.RemoveEmptyEntries))
            : string.Join(" + ", one.Query!.Answers[0]);
        var text = $"{outcome} [{one.Database}, {first?.Reading.QueryMatch.Style}] {one.Text}\n  first: {first?.Sentence}\n";
        if (first is null || right is null)
        {
            return $"{text}  wanted: {wanted}\n";
        }

        var weights = WeightFiles.Fitted[first.Reading.QueryMatch.Style];
        var leads = first
            .Features.Concat(right.Features.Select(entry => entry with { Value = -entry.Value }))
            .GroupBy(
                entry => entry.Feature,
                (feature, entries) => (feature, Lead: entries.Sum(entry => entry.Value) * weights[feature])
            )
            .OrderByDescending(entry => entry.Lead)
            .Take(FeaturesShown)
            .Select(entry => $"{entry.feature} {entry.Lead:0.0}");
        var lead = Math.Log(first.Reading.Score / right.Reading.Score);
        return $"{text}  right: {right.Sentence}\n  by {lead:0.0}: {string.Join(", ", leads)}\n";
    }
}
