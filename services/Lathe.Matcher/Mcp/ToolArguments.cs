using System.Text.Json;
using Google.Protobuf;
using Lathe.Model;
using ModelContextProtocol.Protocol;

namespace Lathe.Matcher.Mcp;

/// <summary>A call's arguments, checked against the schema that the tool itself declares.</summary>
internal sealed class ToolArguments
{
    private readonly Dictionary<string, JsonElement> _given;

    public ToolArguments(Tool tool, IDictionary<string, JsonElement>? given)
    {
        _given = given?.Where(argument => argument.Value.ValueKind != JsonValueKind.Null).ToDictionary() ?? [];
        var declared = tool.InputSchema.GetProperty("properties");
        foreach (var (name, value) in _given)
        {
            if (!declared.TryGetProperty(name, out var schema))
            {
                var names = string.Join(", ", declared.EnumerateObject().Select(property => property.Name));
                throw Invalid($"{tool.Name} takes only these arguments: {names}.");
            }

            Check(name, value, schema);
        }

        if (tool.InputSchema.TryGetProperty("required", out var required)
            && required.EnumerateArray().Select(name => name.ToString()).Except(_given.Keys).FirstOrDefault() is { } missing)
        {
            throw Invalid($"{tool.Name} needs the argument `{missing}`.");
        }
    }

    public string Text(string name) => _given.TryGetValue(name, out var value) ? value.ToString() : "";

    public int? Number(string name) => _given.TryGetValue(name, out var value) ? value.GetInt32() : null;

    public bool IsSet(string name) => _given.TryGetValue(name, out var value) && value.GetBoolean();

    public V1.Plan Plan()
    {
        try
        {
            return V1.Plan.Parser.ParseJson(Text("plan"));
        }
        catch (Exception error) when (error is InvalidProtocolBufferException or InvalidJsonException)
        {
            throw Invalid($"The plan is malformed: {error.Message.TrimEnd('.')}.");
        }
    }

    private static void Check(string name, JsonElement value, JsonElement schema)
    {
        var least = schema.TryGetProperty("minimum", out var minimum) ? minimum.GetInt32() : 0;
        var most = schema.TryGetProperty("maximum", out var maximum) ? maximum.GetInt32() : int.MaxValue;
        var wanted = (schema.GetProperty("type").GetString(), value.ValueKind) switch
        {
            ("string", JsonValueKind.String) or ("object", JsonValueKind.Object) => null,
            ("boolean", JsonValueKind.True or JsonValueKind.False) => null,
            ("integer", JsonValueKind.Number) when value.TryGetInt32(out var number) && number >= least && number <= most => null,
            ("integer", _) => $"a whole number from {least} to {most}",
            var (type, _) => $"a JSON {type}",
        };
        if (wanted is not null)
        {
            throw Invalid($"`{name}` must be {wanted}.");
        }
    }

    private static LatheException Invalid(string message) => new(Fault.InvalidRequest, message);
}
