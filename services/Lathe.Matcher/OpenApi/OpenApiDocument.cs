using System.Text.Json.Nodes;
using Google.Api;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace Lathe.Matcher.OpenApi;

/// <summary>The HTTP routes as OpenAPI 3.1. It is made from the protos that the build compiled, so it cannot drift.</summary>
internal static class OpenApiDocument
{
    public static JsonObject Build()
    {
        var files = ReadProtos();
        var service = files[^1].Services.Single();
        var schemas = new JsonSchemas(files.SelectMany(file => file.EnumTypes).Single(type => type.Name == "ErrorReason"));
        var paths = new JsonObject();
        foreach (var method in service.Methods)
        {
            var rule = method.GetOptions().GetExtension(AnnotationsExtensions.Http);
            foreach (var binding in rule.AdditionalBindings.Prepend(rule))
            {
                var (verb, path) = Route(binding);
                var id = binding == rule ? method.Name : method.Name + binding.PatternCase;
                (paths[path] ??= new JsonObject())[verb] = Operation(id, method, binding, schemas);
            }
        }

        return new()
        {
            ["openapi"] = "3.1.0",
            ["info"] = new JsonObject { ["title"] = "Lathe", ["version"] = "v1", ["description"] = JsonSchemas.Comment(service) },

            // The empty entry says that a server may need no credential.
            ["security"] = new JsonArray(new JsonObject { ["bearer"] = new JsonArray() }, new JsonObject()),
            ["paths"] = paths,
            ["components"] = new JsonObject
            {
                ["securitySchemes"] = new JsonObject
                {
                    ["bearer"] = new JsonObject { ["type"] = "http", ["scheme"] = "bearer", ["description"] = "API key or JWT" },
                },
                ["schemas"] = schemas.Definitions,
            },
        };
    }

    // Generated C# drops the comments, so the build embeds matcher.proto and its imports with them, in dependency order.
    private static IReadOnlyList<FileDescriptor> ReadProtos()
    {
        using var stream = typeof(OpenApiDocument).Assembly.GetManifestResourceStream("matcher.binpb")!;
        var files = FileDescriptorSet.Parser.ParseFrom(stream).File;
        return FileDescriptor.BuildFromByteStrings(files.Select(file => file.ToByteString()), [AnnotationsExtensions.Http]);
    }

    private static (string Verb, string Path) Route(HttpRule binding) => binding switch
    {
        { Get.Length: > 0 } when !binding.Get.Contains('{') => ("get", binding.Get),
        { Post.Length: > 0, Body: "*" } when !binding.Post.Contains('{') => ("post", binding.Post),
        _ => throw new NotSupportedException($"The OpenAPI description cannot express the route {binding}."),
    };

    private static JsonObject Operation(string id, MethodDescriptor method, HttpRule binding, JsonSchemas schemas)
    {
        var operation = new JsonObject { ["operationId"] = id, ["summary"] = JsonSchemas.Comment(method) };
        if (binding.Body.Length > 0)
        {
            operation["requestBody"] = Body(JsonSchemas.Comment(method.InputType), schemas.Of(method.InputType));
            operation["requestBody"]!["required"] = true;
        }
        else
        {
            operation["parameters"] = new JsonArray([.. Parameters(method.InputType, "", schemas)]);
        }

        operation["responses"] = new JsonObject
        {
            ["200"] = Body(JsonSchemas.Comment(method.OutputType), schemas.Of(method.OutputType)),
            ["default"] = Body("The call failed.", JsonSchemas.Status()),
        };
        return operation;
    }

    private static IEnumerable<JsonObject> Parameters(MessageDescriptor message, string prefix, JsonSchemas schemas) =>
        message.Fields.InFieldNumberOrder().SelectMany(field => field.FieldType == FieldType.Message
            ? Parameters(field.MessageType, $"{prefix}{field.JsonName}.", schemas)
            : [Parameter(prefix + field.JsonName, field, schemas)]);

    private static JsonObject Parameter(string name, FieldDescriptor field, JsonSchemas schemas) => new()
    {
        ["name"] = name,
        ["in"] = "query",
        ["description"] = JsonSchemas.Comment(field),
        ["schema"] = schemas.Of(field),
    };

    private static JsonObject Body(string description, JsonObject schema) => new()
    {
        ["description"] = description,
        ["content"] = new JsonObject { ["application/json"] = new JsonObject { ["schema"] = schema } },
    };
}
