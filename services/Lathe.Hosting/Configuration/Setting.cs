using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Lathe.Model;

namespace Lathe.Hosting.Configuration;

/// <summary>A value as the user wrote it, and where: text, a list, an object, or null if it is none of them.</summary>
/// <param name="Origin">A file and line, or a variable's name.</param>
internal sealed record Setting(string Origin)
{
    private static readonly JsonReaderOptions Lenient =
        new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    public string? Text { get; init; }

    public List<Setting>? Items { get; init; }

    public Dictionary<string, Setting>? Members { get; init; }

    /// <summary>An environment variable's text has to stand for lists and objects too.</summary>
    public bool IsVariable { get; init; }

    public bool IsNull => Text is null && Items is null && Members is null;

    /// <summary>An object as it was written.</summary>
    private ReadOnlyMemory<byte> Written { get; init; }

    /// <summary>Keys are the same whatever their case and separators: <c>grpcPort</c>, <c>GRPC_PORT</c>.</summary>
    public static string Canonical(string key) => key.Replace("_", "").Replace("-", "").ToUpperInvariant();

    /// <param name="origin">Names the place of a given line.</param>
    public static Setting Parse(string json, Func<long, string> origin)
    {
        var bytes = Encoding.UTF8.GetBytes(json);
        var reader = new Utf8JsonReader(bytes, Lenient);
        try
        {
            reader.Read();
            var setting = Read(ref reader, bytes, start => origin(bytes.AsSpan(0, (int)start).Count((byte)'\n') + 1));
            reader.Read();
            return setting;
        }
        catch (JsonException error)
        {
            // The reader's own message quotes the text, which may be a password.
            throw new Setting(origin((error.LineNumber ?? 0) + 1)).Mistake(
                $"this is not valid JSON at column {error.BytePositionInLine + 1}. Check the commas, quotes and brackets");
        }
        catch (InvalidOperationException)
        {
            var line = bytes.AsSpan(0, (int)reader.TokenStartIndex).Count((byte)'\n') + 1;
            throw new Setting(origin(line)).Mistake(@"a \u escape is half of a character");
        }
    }

    public LatheException Mistake(string what) => new(Fault.InvalidConfiguration, $"{Origin}: {what}.");

    /// <summary>An object as strict JSON, without its comments and trailing commas. Null for anything else.</summary>
    public string? AsJson()
    {
        var reader = new Utf8JsonReader(Written.Span, Lenient);
        return Written.IsEmpty ? null : JsonNode.Parse(ref reader)!.ToJsonString();
    }

    private static Setting Read(ref Utf8JsonReader reader, byte[] bytes, Func<long, string> originAt)
    {
        var start = (int)reader.TokenStartIndex;
        var setting = new Setting(originAt(start));
        switch (reader.TokenType)
        {
            case JsonTokenType.StartObject:
                var members = new Dictionary<string, Setting>();
                while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
                {
                    var key = reader.GetString()!;
                    reader.Read();
                    var member = Read(ref reader, bytes, originAt);
                    if (!members.TryAdd(key, member))
                    {
                        throw member.Mistake($"\"{key}\" is given twice");
                    }
                }

                return setting with { Members = members, Written = bytes.AsMemory(start..(int)reader.BytesConsumed) };
            case JsonTokenType.StartArray:
                var items = new List<Setting>();
                while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
                {
                    items.Add(Read(ref reader, bytes, originAt));
                }

                return setting with { Items = items };
            case JsonTokenType.String:
                return setting with { Text = reader.GetString() };
            case JsonTokenType.Null:
                return setting;
            default:
                return setting with { Text = Encoding.UTF8.GetString(reader.ValueSpan) };
        }
    }
}
