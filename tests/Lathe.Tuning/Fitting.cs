using System.Diagnostics;

namespace Lathe.Tuning;

/// <summary>Gathers readings and fits the weights to them, in rounds, and then calibrates the confidence.</summary>
internal static class Fitting
{
    public static async Task RunAsync(List<Case> cases, int rounds, bool resumes)
    {
        var clock = Stopwatch.StartNew();
        var (start, examples) = (WeightFiles.Starting, new Examples(cases));
        var model = resumes ? WeightFiles.Fitted : start;
        for (var round = 1; round <= rounds; round++)
        {
            var ranks = await examples.GatherAsync(model, round);
            foreach (
                var set in cases
                    .Zip(ranks)
                    .GroupBy(pair => $"{pair.First.Set}{(pair.First.IsKeptOut ? ", kept out" : "")}")
                    .OrderBy(set => set.Key)
            )
            {
                Console.WriteLine(
                    $"Round {round} ({clock.Elapsed:m\\:ss}), {set.Key}: right first {set.Average(pair => pair.Second == 0 ? 1 : 0):0.000}, "
                        + $"among the candidates {set.Average(pair => pair.Second >= 0 ? 1 : 0):0.000}, of {set.Count()}"
                );
            }

            model = Descent.Fit(examples, start, one => !one.IsKeptOut);
            WeightFiles.Write(model, _ => []);
        }

        var confidence = await Calibration.FitAsync(cases.FindAll(one => one.IsKeptOut), model);
        model = Descent.Fit(examples, start, _ => true);
        WeightFiles.Write(model, style => confidence[style]);
        Ablation.Report(examples, model);
    }
}
