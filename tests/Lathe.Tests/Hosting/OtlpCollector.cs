using System.Collections.Concurrent;
using System.Net;
using System.Text;
using Google.Protobuf;
using Lathe.Testing;

namespace Lathe.Tests.Hosting;

/// <summary>Receives OTLP over HTTP on loopback. The numbers below are the field numbers of OpenTelemetry's protos.</summary>
internal sealed class OtlpCollector : IDisposable
{
    private readonly HttpListener _listener = new();
    private readonly ConcurrentQueue<(string Path, ByteString Body)> _exports = new();

    public OtlpCollector()
    {
        _listener.Prefixes.Add(Url);
        _listener.Start();
        _ = ReceiveAsync();
    }

    public string Url { get; } = $"http://127.0.0.1:{Ports.Next()}/";

    public string Everything => string.Concat(_exports.Select(export => Encoding.Latin1.GetString(export.Body.Span)));

    public IEnumerable<Span> Spans =>
        from item in Items("/v1/traces")
        select new Span(item.Service, Text(item.Message, 5), Hex(item.Message, 1), Hex(item.Message, 2), Hex(item.Message, 4));

    public IEnumerable<(string Service, string Name)> Metrics =>
        Items("/v1/metrics").Select(item => (item.Service, Text(item.Message, 1)));

    public void Dispose() => _listener.Close();

    private static string Text(ByteString message, int field) => Fields(message, field).Single().ToStringUtf8();

    private static string Hex(ByteString message, int field) =>
        Convert.ToHexStringLower((Fields(message, field).SingleOrDefault() ?? ByteString.Empty).Span);

    private static IEnumerable<ByteString> Fields(ByteString message, int field)
    {
        var input = message.CreateCodedInput();
        while (input.ReadTag() is var tag and not 0)
        {
            if (WireFormat.GetTagFieldNumber(tag) == field)
            {
                yield return input.ReadBytes();
            }
            else
            {
                input.SkipLastField();
            }
        }
    }

    // Spans and metrics are nested alike: by resource, then by scope.
    private IEnumerable<(string Service, ByteString Message)> Items(string path) =>
        from export in _exports
        where export.Path == path
        from resource in Fields(export.Body, 1)
        let service = Fields(Fields(resource, 1).Single(), 1).Single(attribute => Text(attribute, 1) == "service.name")
        from scope in Fields(resource, 2)
        from message in Fields(scope, 2)
        select (Text(Fields(service, 2).Single(), 1), message);

    private async Task ReceiveAsync()
    {
        while (_listener.IsListening)
        {
            var exchange = await _listener.GetContextAsync();
            _exports.Enqueue(
                (exchange.Request.Url!.AbsolutePath, await ByteString.FromStreamAsync(exchange.Request.InputStream)));
            exchange.Response.Close();
        }
    }

    internal sealed record Span(string Service, string Name, string TraceId, string Id, string ParentId);
}
