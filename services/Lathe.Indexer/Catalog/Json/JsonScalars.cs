using System.Text;
using System.Text.Json;

namespace Lathe.Indexer.Catalog.Json;

/// <summary>A string, a number or a boolean in a document.</summary>
internal sealed record JsonScalar(string[] Path, JsonTokenType Type, string Text);

internal static class JsonScalars
{
    private const int LongestPath = 2;

    /// <summary>The values of an object and of the objects in it. A sampled cell may be cut off, which is no error.</summary>
    public static List<JsonScalar> In(string document)
    {
        var (scalars, path) = (new List<JsonScalar>(), new string[LongestPath]);
        var reader = new Utf8JsonReader(Encoding.UTF8.GetBytes(document), isFinalBlock: false, default);
        try
        {
            while (reader.Read())
            {
                switch (reader.TokenType)
                {
                    case JsonTokenType.PropertyName:
                        path[reader.CurrentDepth - 1] = reader.GetString()!;
                        break;
                    case JsonTokenType.StartArray:
                    case JsonTokenType.StartObject when reader.CurrentDepth == LongestPath:
                        if (!reader.TrySkip())
                        {
                            return scalars;
                        }

                        break;
                    case JsonTokenType.String or JsonTokenType.Number or JsonTokenType.True or JsonTokenType.False
                        when reader.CurrentDepth > 0:
                        var isString = reader.TokenType == JsonTokenType.String;
                        var text = isString ? reader.GetString()! : Encoding.UTF8.GetString(reader.ValueSpan);
                        scalars.Add(new JsonScalar(path[..reader.CurrentDepth], reader.TokenType, text));
                        break;
                }
            }
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            return [];
        }

        return scalars;
    }
}
