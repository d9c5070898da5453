using Lathe.Hosting.Telemetry;
using Lathe.Model;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Lathe.Hosting.Health;

/// <summary>
/// Something that a service needs before it can serve; register each as a singleton. It throws a
/// <see cref="LatheException"/> while that is missing. No check asks a source database: readings are served without it.
/// </summary>
public delegate Task ReadinessCheck(CancellationToken cancellation);

/// <summary>Whether this process should be sent requests now.</summary>
internal sealed class Readiness(IEnumerable<ReadinessCheck> checks, IHostApplicationLifetime lifetime, ILogger<Readiness> log)
    : IHealthCheck
{
    private static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(2);

    private string? _lastObstacle = "";

    /// <summary>Anyone may ask, so the answer is only a reason's name, and the message goes to the log.</summary>
    public async Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken) =>
        await FindObstacleAsync() is { } obstacle ? HealthCheckResult.Unhealthy(obstacle) : HealthCheckResult.Healthy();

    private async Task<string?> FindObstacleAsync()
    {
        if (lifetime.ApplicationStopping.IsCancellationRequested)
        {
            return "STOPPING";
        }

        var failure = await RunChecksAsync();
        var obstacle = failure is null ? null : Calls.RpcErrors.ReasonOf(failure.Fault);
        if (Interlocked.Exchange(ref _lastObstacle, obstacle) == obstacle)
        {
            return obstacle;
        }

        if (failure is null)
        {
            log.Ready();
        }
        else
        {
            log.NotReady(obstacle!, failure.Message);
        }

        return obstacle;
    }

    private async Task<LatheException?> RunChecksAsync()
    {
        using var limit = new CancellationTokenSource(TimeLimit);
        try
        {
            await Task.WhenAll(checks.Select(check => check(limit.Token))).WaitAsync(limit.Token);
            return null;
        }
        catch (LatheException error)
        {
            return error;
        }
        catch (OperationCanceledException)
        {
            return new LatheException(Fault.TimeLimit, "A service that this one depends on did not answer in time.");
        }
        catch (Exception bug)
        {
            // The platform would show its message to whoever asked.
            return new LatheException(Fault.Internal, $"{bug.GetType()}\n{bug.StackTrace}");
        }
    }
}
