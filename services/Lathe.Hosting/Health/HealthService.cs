using Grpc.Core;
using Grpc.Health.V1;
using Microsoft.Extensions.Hosting;
using static Grpc.Health.V1.HealthCheckResponse.Types;

namespace Lathe.Hosting.Health;

/// <summary>
/// The standard gRPC health service. Liveness asks nothing of Redis, or an outage there would restart every pod.
/// </summary>
internal sealed class HealthService(Readiness readiness, IHostApplicationLifetime lifetime) : Grpc.Health.V1.Health.HealthBase
{
    private static readonly TimeSpan WatchInterval = TimeSpan.FromSeconds(1);

    public override async Task<HealthCheckResponse> Check(HealthCheckRequest request, ServerCallContext context)
    {
        var status = await StatusOfAsync(request.Service);
        return status == ServingStatus.ServiceUnknown
            ? throw new RpcException(new Status(StatusCode.NotFound, "Ask for \"liveness\", \"readiness\" or \"\"."))
            : new HealthCheckResponse { Status = status };
    }

    public override async Task Watch(
        HealthCheckRequest request, IServerStreamWriter<HealthCheckResponse> responseStream, ServerCallContext context)
    {
        // A watch that outlived the signal to stop would hold up the shutdown.
        using var end = CancellationTokenSource.CreateLinkedTokenSource(context.CancellationToken, lifetime.ApplicationStopping);
        ServingStatus? sent = null;
        while (!end.IsCancellationRequested)
        {
            var status = await StatusOfAsync(request.Service);
            if (status != sent)
            {
                await responseStream.WriteAsync(new HealthCheckResponse { Status = status });
                sent = status;
            }

            await Task.Delay(WatchInterval, end.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        if (!context.CancellationToken.IsCancellationRequested)
        {
            await responseStream.WriteAsync(new HealthCheckResponse { Status = ServingStatus.NotServing });
        }
    }

    private async Task<ServingStatus> StatusOfAsync(string service) => service switch
    {
        "liveness" => ServingStatus.Serving,
        "" or "readiness" => await readiness.FindObstacleAsync() is null ? ServingStatus.Serving : ServingStatus.NotServing,
        _ => ServingStatus.ServiceUnknown,
    };
}
