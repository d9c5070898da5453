using Lathe.Matcher.Queries;
using Lathe.Ranking;

namespace Lathe.Matcher.SchemaMatches;

/// <summary>"Who" asks for a table or a column of people, and "where" for one of places.</summary>
internal static class QuestionWords
{
    private const int ShortestQuestion = 3;

    public static IEnumerable<SchemaCandidate> Answers(KeywordQuery query, SchemaNames names, Weights weights)
    {
        SchemaCandidate Answer(SchemaName name, Signals signals) =>
            new(name, KeywordSet.Of(0), 1) { IsQuestionWord = true, Signals = signals, Score = weights.Score(signals) };

        return (query.Count < ShortestQuestion ? "" : query[0].Joined) switch
        {
            "who" => names.People.Concat(names.PersonColumns)
                .Select(name => Answer(name, Signals.Of(Signal.AnswersWho, UrgeOfWho(query, name)))),
            "where" => names.Places.Select(name => Answer(name, Signals.Of(Signal.AnswersWhere, name.Column is null ? 1 : 0.9f))),
            _ => [],
        };
    }

    // "Who is" mostly asks about what follows. And staff take part in most things without being who is meant.
    // A column needs no join, so it needs less of a push.
    private static float UrgeOfWho(KeywordQuery query, SchemaName people) =>
        (query[1].Joined is "is" or "was" or "are" or "were" ? 0.5f : 1) * (people.Words[^1] is "staff" or "employee" ? 0.9f : 1)
        * (people.Column is null ? 1 : 0.25f);
}
