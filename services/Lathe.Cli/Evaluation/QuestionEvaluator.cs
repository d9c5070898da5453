using Lathe.Model;
using Lathe.V1;

namespace Lathe.Cli.Evaluation;

/// <summary>Asks questions one at a time, a database after another, and judges the readings by their rows.</summary>
/// <param name="open">Gives Lathe on a database that the set names, and that database's target.</param>
/// <param name="template">The ranking, setup and rows of every request.</param>
/// <param name="candidates">How many readings of each question count as its candidates.</param>
internal sealed class QuestionEvaluator(Func<string, (ILathe Lathe, string Target)> open, SearchRequest template, int candidates)
{
    public async Task<QuestionReport> RunAsync(IReadOnlyList<Question> questions, CancellationToken cancellation)
    {
        var results = new Dictionary<string, QuestionResult>();
        foreach (var database in questions.GroupBy(question => question.Database))
        {
            var opened = open(database.Key);
            await using var lathe = opened.Lathe;
            await using var rows = new RowJudge(opened.Target);

            // Untimed: this indexes if need be, compiles the code, and lets a mistake in the flags end the run.
            await SearchAsync(lathe, "warm up", cancellation);
            foreach (var question in database)
            {
                // A mistake in the question's own SQL is reported even if Lathe has no reading to judge.
                var wanted = await rows.WantedAsync(question, cancellation);
                var result = await AskAsync(lathe, new ReadingJudge(lathe, rows), question, cancellation);
                results[question.Id] = result with { WantsNoRows = wanted[0].AreNone };
            }
        }

        return QuestionReport.Of([.. questions.Select(question => results[question.Id])], candidates);
    }

    private async Task<QuestionResult> AskAsync(
        ILathe lathe, ReadingJudge judge, Question question, CancellationToken cancellation)
    {
        var result = new QuestionResult(question.Id, question.Database, question.Kind, question.Text, question.Statements[0]);
        SearchResponse response;
        try
        {
            response = await SearchAsync(lathe, question.Text, cancellation);
        }
        catch (LatheException refusal) when (refusal.Fault is Fault.InvalidRequest or Fault.QueryTooLong or Fault.TooManyWords)
        {
            return result with { Error = refusal.Message };
        }

        var first = response.Interpretations.FirstOrDefault();
        var rank = await judge.RankOfAsync(question, response.Interpretations, cancellation);
        return result with
        {
            Rank = rank,
            Sentence = first?.Description,
            Sql = first?.Sql,
            WrongWithNoWarning = first is not null && rank != 1 && !ReadingJudge.CarriesWarning(first),
            Milliseconds = response.Statistics.TotalMs,
        };
    }

    // P@5 needs five readings, however few count as candidates.
    private Task<SearchResponse> SearchAsync(ILathe lathe, string text, CancellationToken cancellation) => lathe.SearchAsync(
        new SearchRequest(template) { Source = lathe.Source, Query = text, Top = Math.Max(candidates, 5) }, cancellation);
}
