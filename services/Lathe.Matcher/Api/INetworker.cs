using Lathe.V1;

namespace Lathe.Matcher.Api;

/// <summary>The Networker as the Matcher sees it: over gRPC, or in the same process.</summary>
internal interface INetworker
{
    Task<GenerateNetworksResponse> GenerateNetworksAsync(GenerateNetworksRequest request, CancellationToken cancellation);

    Task<GetRowsResponse> GetRowsAsync(GetRowsRequest request, CancellationToken cancellation);

    Task<RunResponse> RunAsync(RunRequest request, CancellationToken cancellation);
}
