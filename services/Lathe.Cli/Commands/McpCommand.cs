using System.CommandLine;
using Lathe.Matcher.Mcp;
using Lathe.Model;
using Lathe.V1;
using ModelContextProtocol.Server;

namespace Lathe.Cli.Commands;

internal sealed class McpCommand : Command
{
    private readonly SourceFlags _source = new();

    public McpCommand()
        : base("mcp", "Serve the Model Context Protocol over standard input and output")
    {
        _source.AddTo(this);
        SetAction(RunAsync);
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        await using var lathe = _source.Open(parsed);
        using var turn = new SemaphoreSlim(1);
        var options = new McpServerOptions();
        new McpTools(new OneAtATime(lathe, turn)).AddTo(options);
        await using var transport = new StdioServerTransport(options);
        await using var server = McpServer.Create(transport, options);
        await server.RunAsync(cancellation);
    }

    /// <summary>A call may have to build the index first, and the others must wait for that.</summary>
    private sealed class OneAtATime(ILathe lathe, SemaphoreSlim turn) : IMatcher
    {
        public Task<SearchResponse> SearchAsync(SearchRequest request, CancellationToken cancellation) =>
            AskAsync(request.Source, source => lathe.SearchAsync(new(request) { Source = source }, cancellation), cancellation);

        public Task<RunResponse> RunAsync(RunRequest request, CancellationToken cancellation) =>
            AskAsync(request.Source, source => lathe.RunAsync(new(request) { Source = source }, cancellation), cancellation);

        public Task<GetRowsResponse> GetRowsAsync(GetRowsRequest request, CancellationToken cancellation) =>
            AskAsync(request.Source, source => lathe.GetRowsAsync(new(request) { Source = source }, cancellation), cancellation);

        public Task<DescribeSourceResponse> DescribeAsync(DescribeSourceRequest request, CancellationToken cancellation) =>
            AskAsync(request.Source, _ => lathe.DescribeAsync(cancellation), cancellation);

        private async Task<T> AskAsync<T>(string source, Func<string, Task<T>> ask, CancellationToken cancellation)
        {
            // A server's only source has no name here, so the server judges the one that was given.
            if (source != "" && lathe.Source != "" && source != lathe.Source)
            {
                throw new LatheException(Fault.SourceNotFound, $"The only source here is '{lathe.Source}'.");
            }

            await turn.WaitAsync(cancellation);
            try
            {
                return await ask(source == "" ? lathe.Source : source);
            }
            finally
            {
                turn.Release();
            }
        }
    }
}
