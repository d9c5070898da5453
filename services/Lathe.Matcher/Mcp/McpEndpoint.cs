using Lathe.Hosting.Calls;
using Lathe.Matcher.Rpc;
using Lathe.V1;

namespace Lathe.Matcher.Mcp;

/// <summary>The tools at <c>POST /mcp</c>. There is no session, so any replica can serve any request.</summary>
internal static class McpEndpoint
{
    private const string Route = "/mcp";

    public static IServiceCollection AddMcpEndpoint(this IServiceCollection services)
    {
        services.AddMcpServer().WithHttpTransport(transport =>
        {
            transport.Stateless = true;
            transport.ConfigureSessionOptions = (http, server, _) =>
            {
                new McpTools(new GatedMatcher(http, http.RequestServices.GetRequiredService<MatcherRpc>())).AddTo(server);
                return Task.CompletedTask;
            };
        });
        return services;
    }

    public static void MapMcpEndpoint(this WebApplication app)
    {
        app.UseWhen(http => http.Request.Path.StartsWithSegments(Route), branch => branch.Use(HttpCalls.AdmitAsync));
        app.MapMcp(Route);
    }

    private sealed class GatedMatcher(HttpContext http, MatcherRpc rpc) : IMatcher
    {
        public Task<SearchResponse> SearchAsync(SearchRequest request, CancellationToken cancellation) =>
            http.CallAsync(Method(nameof(rpc.Search)), request, rpc.Search, cancellation);

        public Task<RunResponse> RunAsync(RunRequest request, CancellationToken cancellation) =>
            http.CallAsync(Method(nameof(rpc.Run)), request, rpc.Run, cancellation);

        public Task<GetRowsResponse> GetRowsAsync(GetRowsRequest request, CancellationToken cancellation) =>
            http.CallAsync(Method(nameof(rpc.GetRows)), request, rpc.GetRows, cancellation);

        public Task<DescribeSourceResponse> DescribeAsync(DescribeSourceRequest request, CancellationToken cancellation) =>
            http.CallAsync(Method(nameof(rpc.DescribeSource)), request, rpc.DescribeSource, cancellation);

        private static string Method(string name) => $"/{MatcherService.Descriptor.FullName}/{name}";
    }
}
