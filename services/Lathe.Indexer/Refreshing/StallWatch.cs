using Lathe.Model;

namespace Lathe.Indexer.Refreshing;

/// <summary>Gives up on a build that has stopped moving, which would otherwise keep its lease for ever.</summary>
internal sealed class StallWatch(string source, TimeSpan limit, TimeProvider time) : IDisposable
{
    private readonly CancellationTokenSource _stalled = new(limit, time);

    /// <summary>Says that the build has moved. It throws in a build that was given up, so that this writes no more.</summary>
    public void Pulse()
    {
        if (_stalled.IsCancellationRequested)
        {
            throw new OperationCanceledException();
        }

        _stalled.CancelAfter(limit);
    }

    /// <summary>A frozen server does not even answer a cancellation, so a stalled build is left to end by itself.</summary>
    public async Task<T> RunAsync<T>(Func<CancellationToken, Task<T>> build, CancellationToken cancellation)
    {
        var work = RunLinkedAsync(build, cancellation);
        try
        {
            return await work.WaitAsync(_stalled.Token);
        }
        catch (OperationCanceledException) when (_stalled.IsCancellationRequested && !cancellation.IsCancellationRequested)
        {
            throw new LatheException(
                Fault.DatabaseUnavailable,
                $"The build of '{source}' made no progress for {limit.TotalSeconds} s, and was given up. "
                + "If the database is only slow, raise buildStallLimit.");
        }
    }

    public void Dispose() => _stalled.Dispose();

    private async Task<T> RunLinkedAsync<T>(Func<CancellationToken, Task<T>> build, CancellationToken cancellation)
    {
        using var either = CancellationTokenSource.CreateLinkedTokenSource(cancellation, _stalled.Token);

        // Cancelling a statement blocks while the server is frozen, and must not hold up the others who wait for the token.
        using var own = new CancellationTokenSource();
        await using var link = either.Token.Register(() => _ = own.CancelAsync());
        return await build(own.Token);
    }
}
