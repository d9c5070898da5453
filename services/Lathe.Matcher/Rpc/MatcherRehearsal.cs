using Lathe.Hosting.Calls;
using Lathe.Hosting.Health;
using Lathe.Index.Versions;
using Lathe.Matcher.Api;
using Lathe.Matcher.Queries;
using Lathe.Matcher.QueryMatches;
using Lathe.Model;
using Lathe.Model.Matches;
using Lathe.Ranking;

namespace Lathe.Matcher.Rpc;

/// <summary>Searches a source for its own examples, by the route that a caller would take.</summary>
internal sealed class MatcherRehearsal(INetworker networker, OwnCalls calls)
{
    private const int Rows = 10;

    private readonly Dictionary<string, List<string>> _keywords = [];

    public async Task RunAsync(string source, IndexVersion version, int round, CancellationToken cancellation)
    {
        var examples = new ExampleQuestions(version).Draw();
        var questions = examples.Concat(examples.Take(1).Select(text => $"What are the names and the number of all the {text}?"));

        // No tenant is asking, so only the words are matched, and nobody sees what comes of it.
        if (version.Schema.RowPolicy is not null)
        {
            var context = SearchContext.InUtc(DateOnly.FromDateTime(DateTime.UtcNow));
            foreach (var text in questions.Concat(version.Schema.Tables.Take(Rows).Select(table => table.Name)))
            {
                EvidenceMatcher.Match(
                    version, QueryParser.Parse(text), Setup.Evidence, RankingModel.Default, context, cancellation);
            }

            return;
        }

        if (round == 0)
        {
            var drawn = await new ExampleQueries(version, source, networker).DrawAsync(cancellation);
            _keywords[source] = [.. drawn.Select(example => example.Text).Except(examples).SelectMany(AsTyped)];
        }

        // A question's rows might be a statement for the database to run, so they are never asked for.
        var searches = _keywords[source].Select(text => (Text: text, Rows: round < WarmUp.RoundsWithRows ? Rows : 0))
            .Concat(questions.Select(text => (Text: text, Rows: 0)));
        foreach (var (text, rows) in searches)
        {
            await calls.GetAsync(
                "/v1/search", new() { ["source"] = source, ["query"] = text, ["rows"] = $"{rows}" }, cancellation);
        }
    }

    // In full, and with a letter lost.
    private static string[] AsTyped(string text) => [text.ToLowerInvariant(), text.Remove(text.Length - 2, 1)];
}
