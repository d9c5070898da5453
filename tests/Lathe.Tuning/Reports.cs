using Lathe.Cli.Output;
using Lathe.Ranking;
using Lathe.Wire;

namespace Lathe.Tuning;

internal static class Reports
{
    private const int Top = 10;

    public static async Task MissesAsync(List<TestSet> sets)
    {
        var summary = new List<string>();
        var all = new List<Outcome>();
        foreach (var set in sets)
        {
            var outcomes = await set.RunAsync(Weights.Default, Top);
            outcomes.Where(outcome => outcome.Rank != 1).ToList().ForEach(PrintMiss);
            summary.Add(Row(set.Name, outcomes));
            all.AddRange(outcomes);
        }

        Console.WriteLine(string.Join('\n', [Header("Set"), .. summary, Row("all", all)]));
    }

    public static async Task FitAsync(List<TestSet> sets)
    {
        var weights = await Fitting.FitAsync(sets);
        foreach (var signal in Enum.GetValues<Signal>())
        {
            Console.WriteLine($"        [Signal.{signal}] = {weights[signal]:0.00}f,");
        }
    }

    public static async Task CrossAsync(List<TestSet> sets)
    {
        Console.WriteLine(Header("Left out"));
        var all = new List<Outcome>();
        foreach (var database in sets.GroupBy(set => set.DatabaseName))
        {
            var outcomes = await RunAsync(database, await Fitting.FitAsync([.. sets.Except(database)]));
            Console.WriteLine(Row(database.Key, outcomes));
            all.AddRange(outcomes);
        }

        Console.WriteLine(Row("all", all));
    }

    public static async Task AblateAsync(List<TestSet> sets)
    {
        var whole = (await RunAsync(sets, Weights.Default)).Count(outcome => outcome.Rank == 1);
        Console.WriteLine($"{whole} of {sets.Sum(set => set.Queries.Count)} are right first.");
        Console.WriteLine("| Signal | Weight | Lost without it |\n|---|---|---|");
        foreach (var signal in Enum.GetValues<Signal>())
        {
            var values = Weights.Default.Values;
            values[signal] = 0;
            var without = (await RunAsync(sets, new Weights(values))).Count(outcome => outcome.Rank == 1);
            Console.WriteLine($"| `{SignalNames.Of(signal)}` | {Weights.Default[signal]:0.00} | {whole - without} |");
        }
    }

    private static async Task<List<Outcome>> RunAsync(IEnumerable<TestSet> sets, Weights weights)
    {
        var outcomes = new List<Outcome>();
        foreach (var set in sets)
        {
            outcomes.AddRange(await set.RunAsync(weights, Top));
        }

        return outcomes;
    }

    private static void PrintMiss(Outcome outcome)
    {
        Console.WriteLine($"{outcome.Query.Id} “{outcome.Query.Query}” rank {(object?)outcome.Rank ?? "none"}");
        Console.WriteLine($"  first  {(outcome.Readings is [var first, ..] ? NetworkText.Of(first.Network) : "nothing")}");
        if (outcome.Rank is not { } rank)
        {
            Console.WriteLine(
                $"  wanted {string.Join(" or ", outcome.Query.Answers.Take(2).Select(answer => string.Join(' ', answer)))}");
            return;
        }

        var (wrong, right) = (Outcome.SignalsOf(outcome.Readings[0]), Outcome.SignalsOf(outcome.Readings[rank - 1]));
        var differences = Enum.GetValues<Signal>()
            .Select(signal => (Name: SignalNames.Of(signal), Share: Weights.Default[signal] * (right[signal] - wrong[signal])))
            .Where(difference => Math.Abs(difference.Share) >= 0.1)
            .OrderBy(difference => difference.Share);
        Console.WriteLine($"  right  {NetworkText.Of(outcome.Readings[rank - 1].Network)}");
        Console.WriteLine(
            $"         {string.Join(' ', differences.Select(difference => $"{difference.Name} {difference.Share:+0.0;-0.0}"))}");
    }

    private static string Header(string first) => $"| {first} | Queries | P@1 | P@5 |\n|---|---|---|---|";

    private static string Row(string name, List<Outcome> outcomes) =>
        $"| {name} | {outcomes.Count} | {outcomes.Average(one => one.Rank == 1 ? 1 : 0):0.000} "
        + $"| {outcomes.Average(one => one.Rank <= 5 ? 1 : 0):0.000} |";
}
