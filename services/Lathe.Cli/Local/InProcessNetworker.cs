using Lathe.Hosting.Security;
using Lathe.Matcher.Api;
using Lathe.Networker.Api;
using Lathe.V1;

namespace Lathe.Cli.Local;

/// <summary>Hands the Matcher's requests straight to a Networker in the same process.</summary>
internal sealed class InProcessNetworker(NetworkerApi networker) : INetworker
{
    public INetworker For(Access access) => new InProcessNetworker(networker.For(access));

    public Task<GenerateNetworksResponse> GenerateNetworksAsync(
        GenerateNetworksRequest request, CancellationToken cancellation) =>
        networker.GenerateNetworksAsync(request, cancellation);

    public Task<GetRowsResponse> GetRowsAsync(GetRowsRequest request, CancellationToken cancellation) =>
        networker.GetRowsAsync(request, cancellation);

    public Task<RunResponse> RunAsync(RunRequest request, CancellationToken cancellation) =>
        networker.RunAsync(request, cancellation);
}
