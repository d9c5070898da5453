using Lathe.V1;

namespace Lathe.Matcher.Mcp;

/// <summary>The Matcher as the tools see it: behind the server's gate, or as the <c>lathe</c> command reaches it.</summary>
internal interface IMatcher
{
    Task<SearchResponse> SearchAsync(SearchRequest request, CancellationToken cancellation);

    Task<RunResponse> RunAsync(RunRequest request, CancellationToken cancellation);

    Task<GetRowsResponse> GetRowsAsync(GetRowsRequest request, CancellationToken cancellation);

    Task<DescribeSourceResponse> DescribeAsync(DescribeSourceRequest request, CancellationToken cancellation);
}
