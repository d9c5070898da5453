using System.Text.Json;

namespace Lathe.Cli.Evaluation;

/// <summary>Takes a set's line apart. A mistake is a <see cref="FormatException"/> that says what was expected.</summary>
internal static class JsonFields
{
    /// <summary>An object's members, less those that are null. With no <paramref name="keys"/>, any key will do.</summary>
    public static Dictionary<string, JsonElement> Members(JsonElement value, string what, params string[] keys)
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

    public static JsonElement Required(Dictionary<string, JsonElement> members, string key) =>
        members.TryGetValue(key, out var value) ? value : throw new FormatException($"\"{key}\" is missing");

    public static JsonElement.ArrayEnumerator Items(JsonElement value, string what) =>
        value.ValueKind == JsonValueKind.Array
            ? value.EnumerateArray()
            : throw new FormatException($"{what} must be a list, in [ ]");

    public static string TextOf(JsonElement value, string what) =>
        value.ValueKind is JsonValueKind.String or JsonValueKind.Number && value.ToString().Trim() is { Length: > 0 } text
            ? text
            : throw new FormatException($"{what} must be text, and not empty");

    /// <summary>Empty if it is left out.</summary>
    public static string Label(Dictionary<string, JsonElement> members, string key) =>
        members.GetValueOrDefault(key).ToString().Trim();

    /// <summary>False if it is left out.</summary>
    public static bool Flag(Dictionary<string, JsonElement> members, string key) =>
        members.GetValueOrDefault(key).ValueKind switch
        {
            JsonValueKind.True => true,
            JsonValueKind.False or JsonValueKind.Undefined => false,
            _ => throw new FormatException($"\"{key}\" must be true or false, with no quotes"),
        };
}
