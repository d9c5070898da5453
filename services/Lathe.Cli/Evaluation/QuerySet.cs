using System.Text.Json;
using static Lathe.Cli.Evaluation.JsonFields;

namespace Lathe.Cli.Evaluation;

/// <summary>Reads a file of labelled queries, as docs/eval.md describes it.</summary>
internal static class QuerySet
{
    public static IReadOnlyList<LabelledQuery> Read(string path) => Read(new SetFile(path));

    public static IReadOnlyList<LabelledQuery> Read(SetFile file) => file.Read(ReadQuery, query => query.Id);

    private static LabelledQuery ReadQuery(JsonElement line, string defaultId)
    {
        var members = Members(line, "a line", "id", "kind", "query", "intent", "answers");
        var answers = Items(Required(members, "answers"), "\"answers\"")
            .Select(answer => Items(answer, "each answer").Select(ReadNode).ToList())
            .ToList();
        return new LabelledQuery(
            members.TryGetValue("id", out var id) ? TextOf(id, "\"id\"") : defaultId,
            Label(members, "kind"),
            TextOf(Required(members, "query"), "\"query\""),
            answers.TrueForAll(answer => answer.Count > 0) ? answers : throw new FormatException("an answer lists no table"));
    }

    private static AnswerNode ReadNode(JsonElement node)
    {
        var members = Members(node, "each node of an answer", "table", "values");
        var values = members.TryGetValue("values", out var columns) ? Members(columns, "\"values\"") : [];
        return new AnswerNode(
            TextOf(Required(members, "table"), "\"table\""),
            values.ToDictionary(column => column.Key, ReadWords));
    }

    private static IReadOnlyList<string> ReadWords(KeyValuePair<string, JsonElement> column) =>
        [.. Items(column.Value, $"\"{column.Key}\"").Select(word => TextOf(word, "each word"))];
}
