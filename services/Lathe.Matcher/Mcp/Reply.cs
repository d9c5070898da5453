using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Lathe.Matcher.Mcp;

/// <summary>A tool's reply is compact JSON, since every byte takes room from the model that reads it.</summary>
internal static class Reply
{
    // Under 4 KB with the protocol's envelope.
    private const int Bytes = 3_800;

    private static readonly JsonSerializerOptions Compact = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static string Write(JsonNode reply) => reply.ToJsonString(Compact);

    /// <summary>The first reply that is small enough, or else the last.</summary>
    public static JsonObject FirstThatFits(IEnumerable<JsonObject> replies) => replies.FirstOrDefault(Fits) ?? replies.Last();

    // The reply is sent as a string inside JSON, so its size counts the escapes of its quotes.
    private static bool Fits(JsonObject reply) =>
        Encoding.UTF8.GetByteCount(JsonSerializer.Serialize(Write(reply), Compact)) <= Bytes;

    public static JsonArray List(IEnumerable<string?> texts) => new([.. texts.Select(text => (JsonNode?)text)]);

    public static string Cut(string text, int length) =>
        text.Length <= length ? text : text[..(char.IsLowSurrogate(text[length]) ? length - 1 : length)] + "…";

    public static void AddIfAny(this JsonObject reply, string name, IEnumerable<JsonNode?> items)
    {
        if (new JsonArray([.. items]) is { Count: > 0 } list)
        {
            reply[name] = list;
        }
    }
}
