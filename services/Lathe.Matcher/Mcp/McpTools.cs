using System.Text.Json;
using System.Text.Json.Nodes;
using Lathe.Hosting.Calls;
using Lathe.Model;
using Lathe.V1;
using ModelContextProtocol;
using ModelContextProtocol.Protocol;
using ModelContextProtocol.Server;

namespace Lathe.Matcher.Mcp;

/// <summary>The tools of the Model Context Protocol, as tools.json describes them, for either transport.</summary>
internal sealed class McpTools(IMatcher matcher)
{
    private const int DefaultRows = 10;

    private static readonly Lazy<List<Tool>> Tools = new(ReadTools);

    public void AddTo(McpServerOptions server)
    {
        server.ServerInfo = new() { Name = "lathe", Version = typeof(McpTools).Assembly.GetName().Version!.ToString(3) };
        server.ServerInstructions = "Lathe answers questions about a relational database, and only reads. Start with `search`.";
        server.Handlers.ListToolsHandler = (_, _) => new(new ListToolsResult { Tools = Tools.Value });
        server.Handlers.CallToolHandler = (call, cancellation) => CallAsync(call.Params, cancellation);
    }

    private static List<Tool> ReadTools()
    {
        using var file = typeof(McpTools).Assembly.GetManifestResourceStream("tools.json")!;
        var tools = JsonSerializer.Deserialize<List<Tool>>(file, McpJsonUtilities.DefaultOptions)!;
        tools.ForEach(tool => tool.Annotations = new() { ReadOnlyHint = true, IdempotentHint = true, OpenWorldHint = false });
        return tools;
    }

    private async ValueTask<CallToolResult> CallAsync(CallToolRequestParams? call, CancellationToken cancellation)
    {
        var tool = Tools.Value.Find(tool => tool.Name == call?.Name)
            ?? throw new McpProtocolException("The tools are search, run and describe.", McpErrorCode.InvalidParams);
        try
        {
            var arguments = new ToolArguments(tool, call?.Arguments);
            var reply = await (tool.Name switch
            {
                "search" => SearchAsync(arguments, cancellation),
                "run" => RunAsync(arguments, cancellation),
                _ => DescribeAsync(arguments, cancellation),
            });
            return new CallToolResult { Content = [new TextContentBlock { Text = Reply.Write(reply) }] };
        }
        catch (LatheException error)
        {
            var text = $"{RpcErrors.ToStatus(error).Message} {Advice.For(error.Fault, tool.Name)}";
            return new CallToolResult { IsError = true, Content = [new TextContentBlock { Text = text }] };
        }
    }

    private async Task<JsonObject> SearchAsync(ToolArguments arguments, CancellationToken cancellation)
    {
        var request = new SearchRequest
        {
            Source = arguments.Text("source"),
            Query = arguments.Text("query"),
            Today = arguments.Text("today"),
            TimeZone = arguments.Text("timeZone"),
        };
        var search = await matcher.SearchAsync(request, cancellation);
        if (search.Interpretations.Count == 0)
        {
            return Advice.ForNoReading(search);
        }

        var number = (arguments.Number("reading") ?? 1) - 1;
        var reading = search.Interpretations.ElementAtOrDefault(number)
            ?? throw new LatheException(Fault.InvalidRequest, $"The last reading is {search.Interpretations.Count}.");
        if (reading.RowsUnavailable is { Reason: ErrorReason.NotRun })
        {
            var again = new RunRequest { Source = search.Source, Plan = reading.Plan };
            var run = (await matcher.RunAsync(again, cancellation)).Interpretation;
            (reading.RowsUnavailable, reading.NextPageToken) = (run.RowsUnavailable, run.NextPageToken);
            (reading.RowCount, reading.RowCountIsLowerBound) = (run.RowCount, run.RowCountIsLowerBound);
            reading.Rows.AddRange(run.Rows);
        }

        return await ShowAsync(reading, search, arguments, cancellation);
    }

    private async Task<JsonObject> RunAsync(ToolArguments arguments, CancellationToken cancellation)
    {
        var run = await matcher.RunAsync(new() { Source = arguments.Text("source"), Plan = arguments.Plan() }, cancellation);
        return await ShowAsync(run.Interpretation, new SearchResponse(), arguments, cancellation);
    }

    private async Task<JsonObject> DescribeAsync(ToolArguments arguments, CancellationToken cancellation) => SourceReply.Of(
        await matcher.DescribeAsync(new() { Source = arguments.Text("source") }, cancellation),
        arguments.Text("table"),
        arguments.Number("offset") ?? 0);

    // A model copies a number more surely than a long page token, so the pages before the offset are read and dropped.
    private async Task<JsonObject> ShowAsync(
        Interpretation reading, SearchResponse search, ToolArguments arguments, CancellationToken cancellation)
    {
        var (offset, count) = (arguments.Number("offset") ?? 0, arguments.Number("rows") ?? DefaultRows);
        var (rows, read, token) = (reading.Rows.Skip(offset).ToList(), reading.Rows.Count, reading.NextPageToken);
        while (rows.Count < count && token != "")
        {
            var size = Math.Min(offset + count - read, Limits.RowsPerPage);
            var page = await matcher.GetRowsAsync(
                new() { Source = arguments.Text("source"), PageToken = token, Rows = size }, cancellation);
            rows.AddRange(page.Rows.Skip(offset - read));
            (read, token) = (read + page.Rows.Count, page.NextPageToken);
        }

        var hasMore = rows.Count > count || token != "";
        var reply = new ReadingReply(reading, [.. rows.Take(count)], offset, hasMore) { Search = search };
        return arguments.IsSet("full") ? reply.InFull()
            : arguments.Number("rows") is null ? reply.Compact()
            : reply.WithEveryRow();
    }
}
