using Lathe.Cli.Output;
using Lathe.Model;
using Lathe.V1;

namespace Lathe.Cli.Evaluation;

/// <summary>Runs labelled queries one at a time, and judges what comes back.</summary>
/// <param name="template">The source, ranking, setup and rows of every request.</param>
internal sealed class QueryEvaluator(ILathe lathe, SearchRequest template)
{
    public async Task<Report> RunAsync(IReadOnlyList<LabelledQuery> queries, CancellationToken cancellation)
    {
        // Untimed: this indexes if need be, compiles the code, and lets a mistake in the flags end the run.
        var warmUp = await SearchAsync("warm up", cancellation);
        var results = new List<(QueryResult, Statistics?)>();
        foreach (var query in queries)
        {
            results.Add(await RunAsync(query, cancellation));
        }

        return Report.Of(warmUp.Source, template.Ranking == V1.Ranking.Paper ? "paper" : "evidence", results);
    }

    private async Task<(QueryResult, Statistics?)> RunAsync(LabelledQuery query, CancellationToken cancellation)
    {
        var expected = query.Answers.Count == 0 ? "no value match" : string.Join(" + ", query.Answers[0]);
        var result = new QueryResult(query.Id, query.Kind, query.Query, expected);
        try
        {
            var response = await SearchAsync(query.Query, cancellation);
            var matches = await lathe.MatchAsync(MatchRequestFor(query.Query), cancellation);
            result = result with
            {
                Rank = Judge.RankOf(query, response.Interpretations),
                QueryMatchRank = Judge.RankOf(query, matches.QueryMatches.Take(Scores.Depth)),
                First = response.Interpretations.Select(reading => NetworkText.Of(reading.Network)).FirstOrDefault(),
                Milliseconds = response.Statistics.TotalMs,
            };
            return (result, response.Statistics);
        }
        catch (LatheException refusal) when (refusal.Fault is Fault.InvalidRequest or Fault.QueryTooLong or Fault.TooManyWords)
        {
            return (result with { Error = refusal.Message }, null);
        }
    }

    private Task<SearchResponse> SearchAsync(string query, CancellationToken cancellation) =>
        lathe.SearchAsync(new SearchRequest(template) { Query = query, Top = Scores.Depth }, cancellation);

    // The ranking of query matches is judged ten deep, however few of them the setup gives networks.
    private MatchRequest MatchRequestFor(string query) => new()
    {
        Source = template.Source,
        Query = query,
        Ranking = template.Ranking,
        Setup = new Setup(template.Setup ?? new Setup()) { QueryMatches = Scores.Depth },
    };
}
