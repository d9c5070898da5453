using System.Text.Json.Nodes;
using Google.Protobuf.Reflection;
using Google.Protobuf.WellKnownTypes;

namespace Lathe.Matcher.OpenApi;

/// <summary>JSON Schemas for the proto3 JSON of messages. A type is defined when it is first referred to.</summary>
internal sealed class JsonSchemas
{
    private const string StatusName = "Status";

    public JsonSchemas(EnumDescriptor errorReason)
    {
        var errorInfo = Object("A google.rpc.ErrorInfo.", new()
        {
            ["@type"] = Scalar("string"),
            ["domain"] = Scalar("string"),
            ["metadata"] = Scalar("object"),
            ["reason"] = Enumeration(errorReason, withoutPrefix: "ERROR_REASON_"),
        });
        Definitions[StatusName] = Object("A google.rpc.Status: the gRPC code, the cause for people, and the reason.", new()
        {
            ["code"] = Scalar("integer", "int32"),
            ["message"] = Scalar("string"),
            ["details"] = ArrayOf(errorInfo),
        });
    }

    public JsonObject Definitions { get; } = [];

    public static JsonObject Status() => Reference(StatusName);

    public static string Comment(DescriptorBase declared) =>
        string.Join(' ', declared.Declaration.LeadingComments.Split('\n', StringSplitOptions.TrimEntries)).Trim();

    public JsonObject Of(MessageDescriptor message)
    {
        if (message.FullName == Timestamp.Descriptor.FullName)
        {
            return Scalar("string", "date-time");
        }

        var properties = new JsonObject();
        if (Definitions.TryAdd(message.Name, Object(Comment(message), properties)))
        {
            foreach (var field in message.Fields.InFieldNumberOrder())
            {
                var schema = Of(field);
                schema["description"] = Comment(field);
                properties[field.JsonName] = schema;
            }
        }

        return Reference(message.Name);
    }

    public JsonObject Of(FieldDescriptor field)
    {
        var schema = field.FieldType switch
        {
            FieldType.String => Scalar("string"),
            FieldType.Bool => Scalar("boolean"),
            FieldType.Int32 => Scalar("integer", "int32"),
            FieldType.Int64 => Scalar("string", "int64"),
            FieldType.Double => Scalar("number", "double"),
            FieldType.Enum => Of(field.EnumType),
            FieldType.Message when !field.IsMap => Of(field.MessageType),
            _ => throw new NotSupportedException($"The OpenAPI description cannot express the type of {field.FullName}."),
        };
        return field.IsRepeated ? ArrayOf(schema) : schema;
    }

    private JsonObject Of(EnumDescriptor enumeration)
    {
        Definitions.TryAdd(enumeration.Name, Enumeration(enumeration));
        return Reference(enumeration.Name);
    }

    private static JsonObject Enumeration(EnumDescriptor enumeration, string withoutPrefix = "")
    {
        var values = enumeration.Values
            .Select(value => (Name: value.Name[withoutPrefix.Length..], Meaning: Comment(value)))
            .ToList();
        var meanings = values.Select(value => $"- `{value.Name}`: {value.Meaning}");
        return new()
        {
            ["type"] = "string",
            ["description"] = $"{Comment(enumeration)}\n\n{string.Join('\n', meanings)}",
            ["enum"] = new JsonArray([.. values.Select(value => value.Name)]),
        };
    }

    private static JsonObject Reference(string name) => new() { ["$ref"] = $"#/components/schemas/{name}" };

    private static JsonObject Object(string description, JsonObject properties) =>
        new() { ["type"] = "object", ["description"] = description, ["properties"] = properties };

    private static JsonObject ArrayOf(JsonObject items) => new() { ["type"] = "array", ["items"] = items };

    private static JsonObject Scalar(string type) => new() { ["type"] = type };

    private static JsonObject Scalar(string type, string format) => new() { ["type"] = type, ["format"] = format };
}
