using System.Text.Json;
using Lathe.Hosting.Configuration;
using Lathe.Model;

namespace Lathe.Cli.Evaluation;

/// <summary>Reads a file of labelled queries, one JSON object to a line, as docs/cli.md describes it.</summary>
internal static class QuerySet
{
    private static readonly JsonDocumentOptions Parsing = new() { AllowTrailingCommas = true };

    public static IReadOnlyList<LabelledQuery> Read(string path)
    {
        var queries = new List<LabelledQuery>();
        var lineOfId = new Dictionary<string, int>();
        foreach (var (number, text) in UserFile.ReadLines(path))
        {
            try
            {
                using var line = JsonDocument.Parse(text, Parsing);
                var query = ReadQuery(line.RootElement, defaultId: $"#{queries.Count + 1}");
                queries.Add(lineOfId.TryAdd(query.Id, number)
                    ? query
                    : throw new FormatException($"the id \"{query.Id}\" is also on line {lineOfId[query.Id]}"));
            }
            catch (Exception mistake) when (mistake is JsonException or FormatException or InvalidOperationException)
            {
                var what = mistake switch
                {
                    JsonException json =>
                        $"this is not valid JSON at column {json.BytePositionInLine + 1}. Write one object to a line",
                    FormatException => mistake.Message,
                    _ => @"a \u escape is half of a character",
                };
                throw new LatheException(Fault.InvalidRequest, $"{path}, line {number}: {what}.");
            }
        }

        return queries.Count > 0 ? queries : throw new LatheException(Fault.InvalidRequest, $"{path} holds no queries.");
    }

    private static LabelledQuery ReadQuery(JsonElement line, string defaultId)
    {
        var members = Members(line, "a line", "id", "kind", "query", "intent", "answers");
        var answers = Items(Required(members, "answers"), "\"answers\"")
            .Select(answer => Items(answer, "each answer").Select(ReadNode).ToList())
            .ToList();
        return new LabelledQuery(
            members.TryGetValue("id", out var id) ? Text(id, "\"id\"") : defaultId,
            members.GetValueOrDefault("kind").ToString(),
            Text(Required(members, "query"), "\"query\""),
            answers.TrueForAll(answer => answer.Count > 0) ? answers : throw new FormatException("an answer lists no table"));
    }

    private static AnswerNode ReadNode(JsonElement node)
    {
        var members = Members(node, "each node of an answer", "table", "values");
        var values = members.TryGetValue("values", out var columns) ? Members(columns, "\"values\"") : [];
        return new AnswerNode(
            Text(Required(members, "table"), "\"table\""),
            values.ToDictionary(column => column.Key, ReadWords));
    }

    private static IReadOnlyList<string> ReadWords(KeyValuePair<string, JsonElement> column) =>
        [.. Items(column.Value, $"\"{column.Key}\"").Select(word => Text(word, "each word"))];

    /// <summary>An object's members, less those that are null. With no <paramref name="keys"/>, any key will do.</summary>
    private static Dictionary<string, JsonElement> Members(JsonElement value, string what, params string[] keys)
    {
        if (value.ValueKind != JsonValueKind.Object)
        {
            throw new FormatException($"{what} must be an object, in {{ }}");
        }

        var members = new Dictionary<string, JsonElement>();
        foreach (var member in value.EnumerateObject())
        {
            if (keys.Length > 0 && !keys.Contains(member.Name))
            {
                throw new FormatException($"\"{member.Name}\" is not a key here. The keys are {string.Join(", ", keys)}");
            }

            if (member.Value.ValueKind != JsonValueKind.Null && !members.TryAdd(member.Name, member.Value))
            {
                throw new FormatException($"\"{member.Name}\" is given twice");
            }
        }

        return members;
    }

    private static JsonElement Required(Dictionary<string, JsonElement> members, string key) =>
        members.TryGetValue(key, out var value) ? value : throw new FormatException($"\"{key}\" is missing");

    private static JsonElement.ArrayEnumerator Items(JsonElement value, string what) =>
        value.ValueKind == JsonValueKind.Array
            ? value.EnumerateArray()
            : throw new FormatException($"{what} must be a list, in [ ]");

    private static string Text(JsonElement value, string what) =>
        value.ValueKind is JsonValueKind.String or JsonValueKind.Number && value.ToString().Trim() is { Length: > 0 } text
            ? text
            : throw new FormatException($"{what} must be text, and not empty");
}
