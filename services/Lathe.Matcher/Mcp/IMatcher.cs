using Lathe.V1;

namespace Lathe.Matcher.Mcp;

/// <summary>The Matcher as the tools call it: on a server with its authentication and limits, or in the command.</summary>
internal interface IMatcher
{
    Task<SearchResponse> SearchAsync(SearchRequest request, CancellationToken cancellation);

    Task<RunResponse> RunAsync(RunRequest request, CancellationToken cancellation);

    Task<GetRowsResponse> GetRowsAsync(GetRowsRequest request, CancellationToken cancellation);

    Task<DescribeSourceResponse> DescribeAsync(DescribeSourceRequest request, CancellationToken cancellation);
}
