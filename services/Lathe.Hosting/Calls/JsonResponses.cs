using System.Text.Json.Nodes;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Google.Rpc;
using Lathe.Model;
using Microsoft.AspNetCore.Http;

namespace Lathe.Hosting.Calls;

/// <summary>Finishes the responses of the JSON routes.</summary>
internal static class JsonResponses
{
    public static TypeRegistry ErrorTypes { get; } = TypeRegistry.FromMessages(ErrorInfo.Descriptor);

    public static string Format(LatheException error) =>
        new JsonFormatter(JsonFormatter.Settings.Default.WithTypeRegistry(ErrorTypes)).Format(RpcErrors.ToStatus(error));

    public static Task FinishAsync(HttpContext context, RequestDelegate next) =>
        context.Request.Path.StartsWithSegments("/v1") ? BufferAsync(context, next) : next(context);

    private static async Task BufferAsync(HttpContext context, RequestDelegate next)
    {
        var response = context.Response;
        response.Headers.CacheControl = "no-store";
        response.Headers.XContentTypeOptions = "nosniff";
        var wire = response.Body;
        using var buffer = new MemoryStream();
        response.Body = buffer;
        await next(context);
        await response.BodyWriter.FlushAsync();
        response.Body = wire;

        // Transcoding refuses a malformed parameter or body before the call reaches CallGate, and gives no reason.
        buffer.Position = 0;
        if (response.StatusCode == StatusCodes.Status400BadRequest && buffer.Length > 0
            && JsonNode.Parse(buffer) is { } error && error["details"] is null or JsonArray { Count: 0 })
        {
            var mistake = new LatheException(Fault.InvalidRequest, $"The request is malformed: {error["message"]}");
            await response.WriteAsync(Format(mistake));
        }
        else if (buffer.Length > 0)
        {
            response.ContentLength = buffer.Length;
            await wire.WriteAsync(buffer.GetBuffer().AsMemory(0, (int)buffer.Length));
        }
    }
}
