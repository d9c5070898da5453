using Lathe.Matcher.Queries;
using Lathe.Model.Plans;
using Lathe.Model.Schema;
using Lathe.Ranking;

namespace Lathe.Matcher.SchemaMatches;

/// <summary>"Who" asks for people or others that can act, "where" for places, and "what did" for things.</summary>
internal static class QuestionWords
{
    private const int ShortestQuestion = 3;
    private const int MostThings = 8;

    public static IEnumerable<SchemaCandidate> Answers(
        KeywordQuery query, SchemaNames names, Surroundings surroundings, Weights weights)
    {
        SchemaCandidate Answer(SchemaName name, Signal signal, float urge) => new(name, KeywordSet.Of(0), 1)
        {
            FunctionWord = query[0].Joined,
            Signals = Signals.Of(signal, urge),
            Score = weights[signal] * urge,
        };

        return (query.Count < ShortestQuestion ? "" : query[0].Joined) switch
        {
            "who" => names.People.Concat(names.PersonColumns).Concat(names.OtherAgents)
                .Select(name => Answer(name, Signal.AnswersWho, UrgeOfWho(query, name, names))),
            "where" => names.Places.Select(name => Answer(name, Signal.AnswersWhere, name.Column is null ? 1 : 0.9f)),
            "what" when query[1].Joined is "did" or "does" or "do" or "has" or "have" or "can" =>
                surroundings.Tables.Intersect(names.Things).Except(names.Places).Take(MostThings)
                    .Select(name => Answer(name, Signal.AnswersWhat, surroundings.ShareOfRows(name))),
            _ => [],
        };
    }

    private static float UrgeOfWho(KeywordQuery query, SchemaName name, SchemaNames names)
    {
        var ofName = name switch
        {
            // A column needs no join, so it needs less of a push.
            { Column: not null } => 0.25f,
            // Staff take part in most things without being who is meant.
            { Words: [.., "staff" or "employee"] } => 0.9f,
            _ => names.People.Count == 0 || names.People.Contains(name) ? 1 : 0.5f,
        };

        // "Who is" mostly asks about what follows.
        return query[1].Joined is "is" or "was" or "are" or "were" ? ofName / 2 : ofName;
    }
}
