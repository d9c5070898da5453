namespace Lathe.Databases;

/// <summary>
/// Waits a limited time for a server. The caller does not wait for a cancellation to reach it, which against a frozen one
/// takes as long as the freeze.
/// </summary>
internal static class ServerCall
{
    /// <summary>How long after its own timeout a server has to say so, before it counts as unreachable.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1);

    /// <exception cref="TimeoutException">The server has not answered.</exception>
    public static async Task<T> RunAsync<T>(
        Func<CancellationToken, Task<T>> call, TimeSpan statementTimeout, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var abandon = new CancellationTokenSource();
        var work = call(abandon.Token);
        try
        {
            return await work.WaitAsync(statementTimeout + Grace, cancellation);
        }
        finally
        {
            _ = EndAsync(work, abandon);
        }
    }

    private static async Task EndAsync(Task work, CancellationTokenSource abandon)
    {
        using (abandon)
        {
            if (!work.IsCompleted)
            {
                await abandon.CancelAsync();
                await work.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }
    }
}
