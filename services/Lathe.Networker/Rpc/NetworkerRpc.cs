using Grpc.Core;
using Lathe.Networker.Api;
using Lathe.V1;

namespace Lathe.Networker.Rpc;

internal sealed class NetworkerRpc(NetworkerApi networker) : NetworkerService.NetworkerServiceBase
{
    public override Task<GenerateNetworksResponse> GenerateNetworks(GenerateNetworksRequest request, ServerCallContext context) =>
        networker.GenerateNetworksAsync(request, context.CancellationToken);

    public override Task<GetRowsResponse> GetRows(GetRowsRequest request, ServerCallContext context) =>
        networker.GetRowsAsync(request, context.CancellationToken);

    public override Task<RunResponse> Run(RunRequest request, ServerCallContext context) =>
        networker.RunAsync(request, context.CancellationToken);
}
