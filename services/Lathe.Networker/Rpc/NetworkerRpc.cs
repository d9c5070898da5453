using Grpc.Core;
using Lathe.Hosting.Security;
using Lathe.Networker.Api;
using Lathe.V1;

namespace Lathe.Networker.Rpc;

internal sealed class NetworkerRpc(NetworkerApi networker) : NetworkerService.NetworkerServiceBase
{
    public override Task<GenerateNetworksResponse> GenerateNetworks(GenerateNetworksRequest request, ServerCallContext context) =>
        For(context).GenerateNetworksAsync(request, context.CancellationToken);

    public override Task<GetRowsResponse> GetRows(GetRowsRequest request, ServerCallContext context) =>
        For(context).GetRowsAsync(request, context.CancellationToken);

    public override Task<RunResponse> Run(RunRequest request, ServerCallContext context) =>
        For(context).RunAsync(request, context.CancellationToken);

    private NetworkerApi For(ServerCallContext context) => networker.For(CallAccess.Forwarded(context));
}
