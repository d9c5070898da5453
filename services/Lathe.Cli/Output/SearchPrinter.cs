using Lathe.V1;

namespace Lathe.Cli.Output;

/// <summary>Prints each reading as a sentence, a join, rows and SQL.</summary>
internal sealed class SearchPrinter(Terminal terminal)
{
    public const string Indent = "   ";

    /// <param name="most">How many readings to print. One beyond them may still be named as a rival.</param>
    public void Print(SearchResponse response, int most = int.MaxValue)
    {
        if (response.Interpretations.Count == 0)
        {
            terminal.Line(new Piece("Nothing found.", Style.Heading), WhyNothing(response));
            foreach (var warning in response.Warnings)
            {
                terminal.Line(new Piece(warning, Style.Warning));
            }
        }

        foreach (var unknown in response.UnknownWords)
        {
            var offer = unknown.Suggestions.Count > 0 ? $" Did you mean {Wording.Quoted(unknown.Suggestions, " or ")}?" : "";
            var verdict = unknown.SearchedLength > 0
                ? $"was not found, but Lathe read only the first {unknown.SearchedLength:n0} characters of some cells"
                : $"does not occur in {response.Source}";
            terminal.Line(new Piece($"\"{unknown.Word}\" {verdict}.{offer}", Style.Warning));
        }

        for (var at = 0; at < Math.Min(most, response.Interpretations.Count); at++)
        {
            if (at > 0 || response.UnknownWords.Count > 0)
            {
                terminal.Line();
            }

            PrintReading(response, at);
        }

        if (response.Explanation is not null)
        {
            new ExplanationPrinter(terminal).Print(response.Explanation, response.Statistics);
        }

        if (response.Truncated)
        {
            terminal.Line();
            terminal.Line(new Piece("The search ran out of budget. These are the best readings that it found.", Style.Warning));
        }
    }

    private static string WhyNothing(SearchResponse response) =>
        response is { UnknownWords.Count: 0, Warnings.Count: 0, Statistics.KeywordMatches: > 0 }
            ? " The words occur, but no joined rows hold them all. Try fewer words."
            : "";

    private void PrintReading(SearchResponse response, int position)
    {
        var (reading, room) = (response.Interpretations[position], terminal.Width - Indent.Length - 1);
        foreach (var (at, line) in DisplayText.Wrap($"{position + 1}. {reading.Description}".Split(' '), room).Index())
        {
            terminal.Line(at == 0 ? "" : Indent, new Piece(line, Style.Heading));
        }

        foreach (var line in DisplayText.Wrap(NetworkText.Steps(reading.Network, reading.Plan), room))
        {
            terminal.Line(Indent, new Piece(line, Style.Faint));
        }

        var doubts = Doubts.Of(response.Interpretations, position);
        foreach (var line in doubts.SelectMany(doubt => DisplayText.Wrap(doubt.Split(' '), room)))
        {
            terminal.Line(Indent, new Piece(line, Style.Warning));
        }

        terminal.Line();
        new RowsPrinter(terminal).Print(reading, position + 1);
        terminal.Line();
        terminal.Lines(reading.Sql, Indent, Style.Code);
        if (reading.SqlIsApproximate)
        {
            terminal.Line(Indent, new Piece("-- Approximate: SQL cannot state this word matching exactly.", Style.Faint));
        }

        if (reading.Signals.Count > 0)
        {
            new ExplanationPrinter(terminal).PrintScore(reading);
        }
    }
}
