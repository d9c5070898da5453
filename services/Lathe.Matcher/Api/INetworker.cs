using Lathe.Hosting.Security;
using Lathe.V1;

namespace Lathe.Matcher.Api;

/// <summary>The Networker as the Matcher sees it: over gRPC, or in the same process.</summary>
internal interface INetworker
{
    /// <summary>The same Networker, asked on one caller's behalf.</summary>
    INetworker For(Access access);

    Task<GenerateNetworksResponse> GenerateNetworksAsync(GenerateNetworksRequest request, CancellationToken cancellation);

    Task<GetRowsResponse> GetRowsAsync(GetRowsRequest request, CancellationToken cancellation);

    Task<RunResponse> RunAsync(RunRequest request, CancellationToken cancellation);
}
