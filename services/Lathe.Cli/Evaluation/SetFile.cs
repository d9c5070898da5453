using System.Text.Json;
using Lathe.Hosting.Configuration;
using Lathe.Model;

namespace Lathe.Cli.Evaluation;

/// <summary>A set of queries or questions, one JSON object or comment to a line. It may be a pipe, so it is read once.</summary>
internal sealed class SetFile(string path)
{
    private static readonly JsonDocumentOptions Parsing = new() { AllowTrailingCommas = true };

    private readonly IReadOnlyList<(int Number, string Text)> _lines =
        [.. UserFile.ReadLines(path).Where(line => line.Text is not (['#', ..] or ['/', '/', ..]))];

    /// <summary>The first line decides which kind of set this is.</summary>
    public bool HoldsQuestions => _lines.Count > 0 && Parse(_lines[0], line =>
        line.ValueKind == JsonValueKind.Object && line.EnumerateObject().Any(member => member.Name is "question" or "sql"));

    /// <param name="read">Gets a line, and the id for it if it has none. A mistake is a <see cref="FormatException"/>.</param>
    public IReadOnlyList<T> Read<T>(Func<JsonElement, string, T> read, Func<T, string> idOf)
    {
        var lineOfId = new Dictionary<string, int>();
        T ReadUnique(JsonElement line, int number)
        {
            var item = read(line, $"#{lineOfId.Count + 1}");
            return lineOfId.TryAdd(idOf(item), number)
                ? item
                : throw new FormatException($"the id \"{idOf(item)}\" is also on line {lineOfId[idOf(item)]}");
        }

        return _lines.Count > 0
            ? [.. _lines.Select(line => Parse(line, json => ReadUnique(json, line.Number)))]
            : throw new LatheException(Fault.InvalidRequest, $"{path} holds no queries.");
    }

    private T Parse<T>((int Number, string Text) line, Func<JsonElement, T> read)
    {
        try
        {
            if (line.Text[0] == '[')
            {
                throw new FormatException("a set is not a JSON array. Write one object to a line, as `jq -c '.[]'` does");
            }

            using var document = JsonDocument.Parse(line.Text, Parsing);
            return read(document.RootElement);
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
            throw new LatheException(Fault.InvalidRequest, $"{path}, line {line.Number}: {what}.");
        }
    }
}
