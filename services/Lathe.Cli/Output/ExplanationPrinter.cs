using Lathe.V1;

namespace Lathe.Cli.Output;

/// <summary>Prints what <c>--explain</c> adds: each score's shares, and what each phase found.</summary>
internal sealed class ExplanationPrinter(Terminal terminal)
{
    private const string Indent = SearchPrinter.Indent;
    private const int MostSignals = 10;

    public void PrintScore(Interpretation reading)
    {
        terminal.Line();
        var signals = reading.Signals.OrderByDescending(signal => Math.Abs(signal.Share)).ToList();
        var rows = signals.Take(MostSignals)
            .Select(signal => new CellText[] { signal.Name, $"{signal.Value:0.00}", Share(signal.Share) })
            .ToList();
        if (signals.Skip(MostSignals).ToList() is [_, ..] rest)
        {
            rows.Add([Wording.Count(rest.Count, "smaller signal"), "", Share(rest.Sum(signal => signal.Share))]);
        }

        TextColumn[] columns = ["signal", new("value", IsNumeric: true), new("share", IsNumeric: true)];
        new TextTable(columns, rows).Print(terminal, Indent);
        terminal.Line(
            Indent,
            new Piece($"score {reading.Score:g3} = exp({reading.Signals.Sum(signal => signal.Share):0.00})", Style.Faint));
    }

    public void Print(Explanation explanation, Statistics statistics)
    {
        Section("Keyword matches", explanation.KeywordMatches.Select(NetworkText.Of));
        Section(
            "Query matches, best first",
            explanation.QueryMatches.Select(match => $"{match.Score,9:g3}  {NetworkText.Of(match)}"));
        Section(
            "Pruned networks",
            explanation.PrunedNetworks.Select(pruned => $"{Why(pruned.Reason),-13}  {NetworkText.Of(pruned.Network)}"));
        var networks = Wording.Count(statistics.Networks, "network");
        Section(
            "Phases",
            [
                Phase(statistics.KeywordMatchingMs, Wording.Count(statistics.KeywordMatches, "keyword match", "keyword matches")),
                Phase(statistics.QueryMatchingMs, Wording.Count(statistics.QueryMatches, "query match", "query matches")),
                Phase(statistics.NetworkGenerationMs, $"{networks}: {statistics.Probes} probed, {statistics.VoidNetworks} void"),
                Phase(statistics.RowFetchingMs, "rows and SQL"),
                Phase(statistics.TotalMs, "in all"),
            ]);
    }

    private static string Share(double share) => $"{share:+0.00;-0.00;0.00}";

    private static string Phase(double milliseconds, string work) => $"{milliseconds,6:0.0} ms  {work}";

    private static string Why(PruneReason reason) => reason switch
    {
        PruneReason.Void => "no rows",
        PruneReason.SameRows => "same rows",
        PruneReason.Budget => "out of budget",
        _ => "set aside",
    };

    private void Section(string heading, IEnumerable<string> lines)
    {
        terminal.Line();
        terminal.Line(new Piece(heading, Style.Heading));
        foreach (var line in lines.DefaultIfEmpty("none"))
        {
            terminal.Line(Indent, line);
        }
    }
}
