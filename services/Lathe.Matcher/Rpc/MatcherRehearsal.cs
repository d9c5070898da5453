using Lathe.Hosting.Calls;
using Lathe.Hosting.Health;
using Lathe.Index.Versions;
using Lathe.Matcher.Api;
using Lathe.Matcher.Queries;
using Lathe.Matcher.QueryMatches;
using Lathe.Model;
using Lathe.Model.Matches;
using Lathe.Ranking;
using Lathe.Text;

namespace Lathe.Matcher.Rpc;

/// <summary>Searches a source for its own examples, by the route that a caller would take.</summary>
internal sealed class MatcherRehearsal(INetworker networker, OwnCalls calls)
{
    private const int Rows = 10;
    private const int TablesInRound = 8;

    private readonly Dictionary<string, Script> _scripts = [];

    public async Task RunAsync(string source, IndexVersion version, int round, CancellationToken cancellation)
    {
        var script = round == 0 ? _scripts[source] = await WriteAsync(source, version, cancellation) : _scripts[source];

        // The database reads a table's catalog entries when it is first asked for a row of it, so each round tries other tables.
        var tables = script.Tables.Skip(round * TablesInRound).Take(round < WarmUp.RoundsWithRows ? TablesInRound : 0);
        foreach (var text in script.Keywords.Concat(tables))
        {
            await SearchAsync(source, version, text, round < WarmUp.RoundsWithRows ? Rows : 0, cancellation);
        }

        // A question's rows might be a statement for the database to run, so they are never asked for.
        foreach (var text in script.Questions)
        {
            await SearchAsync(source, version, text, rows: 0, cancellation);
        }

        await calls.VisitPortAsync(cancellation);
    }

    private async Task<Script> WriteAsync(string source, IndexVersion version, CancellationToken cancellation)
    {
        var questions = new ExampleQuestions(version).Draw();
        var tables =
            ExampleQuestions.MainTables(version).ConvertAll(table => Plural.Several(version.Profile.ReadableName(table)));
        var drawn = version.Schema.RowPolicy is null
            ? await new ExampleQueries(version, source, networker).DrawAsync(cancellation)
            : [];
        var names = drawn.Select(example => example.Text).Except(questions).ToList();
        return new Script(
            [.. names.SelectMany(AsTyped), .. names.Zip(tables, (name, table) => $"{table} in {name}")],
            tables,
            [.. questions, .. questions.Take(1).Select(text => $"What are the names and the number of all the {text}?")]);
    }

    private async Task SearchAsync(string source, IndexVersion version, string text, int rows, CancellationToken cancellation)
    {
        if (version.Schema.RowPolicy is null)
        {
            await calls.GetAsync(
                "/v1/search", new() { ["source"] = source, ["query"] = text, ["rows"] = $"{rows}" }, cancellation);
            return;
        }

        // No tenant is asking, so only the words are matched, and nobody sees what comes of it.
        var context = SearchContext.InUtc(DateOnly.FromDateTime(DateTime.UtcNow));
        EvidenceMatcher.Match(version, QueryParser.Parse(text), Setup.Evidence, RankingModel.Default, context, cancellation);
    }

    // In full, and with a letter lost.
    private static string[] AsTyped(string text) => [text.ToLowerInvariant(), text.Remove(text.Length - 2, 1)];

    private sealed record Script(List<string> Keywords, List<string> Tables, List<string> Questions);
}
