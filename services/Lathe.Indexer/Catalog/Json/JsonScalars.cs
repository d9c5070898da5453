using System.Text;
using System.Text.Json;

namespace Lathe.Indexer.Catalog.Json;

/// <summary>A string, a number or a boolean in a document.</summary>
/// <param name="IsInList">It is one of the strings in the list that the path leads to.</param>
internal sealed record JsonScalar(string[] Path, JsonTokenType Type, string Text, bool IsInList);

internal static class JsonScalars
{
    private const int LongestPath = 4;

    /// <summary>The values of an object and of the objects in it. A sampled cell may be cut off, which is no error.</summary>
    public static List<JsonScalar> In(string document)
    {
        var (scalars, path, isInList) = (new List<JsonScalar>(), new string[LongestPath], false);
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
                    case JsonTokenType.StartArray when isInList || reader.CurrentDepth == 0:
                    case JsonTokenType.StartObject when isInList || reader.CurrentDepth == LongestPath:
                        if (!reader.TrySkip())
                        {
                            return scalars;
                        }

                        break;
                    case JsonTokenType.StartArray or JsonTokenType.EndArray:
                        isInList = reader.TokenType == JsonTokenType.StartArray;
                        break;
                    case JsonTokenType.String when reader.CurrentDepth > 0:
                        var keys = path[..(reader.CurrentDepth - (isInList ? 1 : 0))];
                        scalars.Add(new JsonScalar(keys, reader.TokenType, reader.GetString()!, isInList));
                        break;
                    case JsonTokenType.Number or JsonTokenType.True or JsonTokenType.False
                        when reader.CurrentDepth > 0 && !isInList:
                        var text = Encoding.UTF8.GetString(reader.ValueSpan);
                        scalars.Add(new JsonScalar(path[..reader.CurrentDepth], reader.TokenType, text, IsInList: false));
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
