using Lathe.Hosting.Configuration;
using Lathe.Index.Stores;
using Lathe.Index.Versions;
using Lathe.Model;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Lathe.Hosting.Health;

/// <summary>Work of the kind that a service will be asked for, on one source. Register it as a singleton.</summary>
/// <param name="round">From 0. Only the first <see cref="WarmUp.RoundsWithRows"/> may ask the database for rows.</param>
public delegate Task Rehearsal(string source, IndexVersion version, int round, CancellationToken cancellation);

/// <summary>
/// Rehearses before the service reports ready, so that nobody's first search pays for compiling code, reading a schema or
/// opening a connection. Calls that come meanwhile are served.
/// </summary>
public sealed partial class WarmUp(LatheOptions options, PublishedIndexes indexes, Rehearsal rehearsal, ILogger<WarmUp> log)
    : BackgroundService
{
    /// <summary>Enough for the runtime to optimize fetching, and still next to no load on the database.</summary>
    public const int RoundsWithRows = 4;

    private static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(2.8);
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (options.WarmUp && !await indexes.IsReadyAsync(stoppingToken))
        {
            await Task.Delay(Pause, stoppingToken);
        }

        using var limit = CancellationTokenSource.CreateLinkedTokenSource(stoppingToken);
        limit.CancelAfter(TimeLimit);
        var cancellation = limit.Token;

        // A step that cannot be cancelled, such as reading a schema of a thousand tables, is left to finish on its own.
        var rehearsing = options.WarmUp
            ? Task.Run(() => RehearseAsync(cancellation), CancellationToken.None)
            : Task.CompletedTask;
        await rehearsing.WaitAsync(cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private async Task RehearseAsync(CancellationToken cancellation)
    {
        var sources = (await indexes.ListAsync(cancellation)).ToList();
        for (var round = 0; sources.Count > 0; round++)
        {
            foreach (var source in sources.ToArray())
            {
                try
                {
                    cancellation.ThrowIfCancellationRequested();
                    var version = await indexes.CurrentAsync(source, cancellation);
                    await rehearsal(source, version, round, cancellation);
                    if (round == 0)
                    {
                        version.Preload(cancellation);
                    }
                }
                catch (LatheException)
                {
                    // The first real call will report it.
                    sources.Remove(source);
                }
                catch (Exception error) when (!cancellation.IsCancellationRequested)
                {
                    LogFailure(error, source);
                    sources.Remove(source);
                }
            }
        }
    }

    // Without an index there is nothing to rehearse on, and the index's own check says so.
    public async Task CheckAsync(CancellationToken cancellation)
    {
        if (options.WarmUp && ExecuteTask is not { IsCompleted: true } && await indexes.IsReadyAsync(cancellation))
        {
            throw new LatheException(Fault.IndexNotReady, "The service is warming up.");
        }
    }

    [LoggerMessage(LogLevel.Warning, "Warming up on {Source} failed, so its first searches may be slow.")]
    private partial void LogFailure(Exception error, string source);
}
