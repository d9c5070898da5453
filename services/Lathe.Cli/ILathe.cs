using Lathe.V1;

namespace Lathe.Cli;

/// <summary>What the commands ask of Lathe, whether it runs in this process or on a server. It is bound to one source.</summary>
internal interface ILathe : IAsyncDisposable
{
    /// <summary>The name to put in requests; empty for a server's only source.</summary>
    string Source { get; }

    Task<SearchResponse> SearchAsync(SearchRequest request, CancellationToken cancellation);

    Task<MatchResponse> MatchAsync(MatchRequest request, CancellationToken cancellation);

    Task<RunResponse> RunAsync(RunRequest request, CancellationToken cancellation);

    Task<GetRowsResponse> GetRowsAsync(GetRowsRequest request, CancellationToken cancellation);

    Task<DescribeSourceResponse> DescribeAsync(CancellationToken cancellation);

    /// <summary>Brings the index up to date, and returns the last step: BUILD_PHASE_DONE.</summary>
    Task<BuildIndexResponse> BuildAsync(bool full, CancellationToken cancellation);
}
