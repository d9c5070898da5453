using System.Runtime.ExceptionServices;

namespace Lathe.Indexer.Building;

/// <summary>
/// Does a build's tokenizing beside its scan, on every core. The scan waits when it is too far ahead, which bounds the memory.
/// </summary>
internal sealed class Workers(CancellationToken cancellation) : IDisposable
{
    // Batches for about two runs on each core. With fewer, one long column would keep the scan from giving the others any work.
    private static readonly int MostWaiting = Math.Min(512, 40 * Environment.ProcessorCount);

    private readonly ConcurrentExclusiveSchedulerPair _schedulers = new(TaskScheduler.Default, Environment.ProcessorCount);
    private readonly SemaphoreSlim _room = new(MostWaiting);
    private readonly PriorityQueue<Task, long> _ready = new();
    private long _given;
    private volatile ExceptionDispatchInfo? _failure;

    /// <summary>
    /// Runs the work once the earlier task is done, or fails as that one did. After any failure it throws, which ends the scan.
    /// </summary>
    public Task<T> After<T>(Task earlier, Func<T> work)
    {
        _failure?.Throw();
        _room.Wait(cancellation);
        var job = new Task<T>(() =>
        {
            try
            {
                earlier.GetAwaiter().GetResult();
                cancellation.ThrowIfCancellationRequested();
                return work();
            }
            catch (Exception failure)
            {
                _failure ??= ExceptionDispatchInfo.Capture(failure);
                throw;
            }
            finally
            {
                _room.Release();
            }
        });
        var number = Interlocked.Increment(ref _given);
        earlier.ContinueWith(
            _ => Offer(job, number), CancellationToken.None, TaskContinuationOptions.ExecuteSynchronously, TaskScheduler.Default);
        return job;
    }

    /// <summary>Waits for all the work, so that none of it writes a block after a build has failed.</summary>
    public void Dispose()
    {
        for (var place = 0; place < MostWaiting; place++)
        {
            _room.Wait(CancellationToken.None);
        }

        _schedulers.Complete();
        _room.Dispose();
    }

    private void Offer(Task job, long number)
    {
        lock (_ready)
        {
            _ready.Enqueue(job, number);
        }

        _ = Task.Factory.StartNew(RunOldest, CancellationToken.None, TaskCreationOptions.None, _schedulers.ConcurrentScheduler);
    }

    // Taking turns would keep every waiting run's terms in memory at once, and none of them in the processor's cache.
    private void RunOldest()
    {
        Task job;
        lock (_ready)
        {
            job = _ready.Dequeue();
        }

        // A store's writes must not resume on these few workers, which may all be waiting for those writes.
        job.RunSynchronously(TaskScheduler.Default);
    }
}
