namespace Lathe.Indexer.Building;

/// <summary>Passes a column's cells from the scan to a builder on the workers, in batches and in order.</summary>
internal sealed class ColumnFeed(Action<int, ReadOnlySpan<char>> build, Workers workers)
{
    private CellBatch? _batch;
    private Task _last = Task.CompletedTask;

    public void Add(int row, ReadOnlySpan<char> cell)
    {
        if (_batch?.HasRoomFor(cell) == false)
        {
            Flush();
        }

        (_batch ??= new CellBatch()).Add(row, cell);
    }

    /// <summary>Runs the builder's last step once it has had every cell.</summary>
    public Task<T> FinishAsync<T>(Func<T> finish)
    {
        Flush();
        return workers.After(_last, finish);
    }

    private void Flush()
    {
        if (_batch is { } batch)
        {
            _batch = null;
            _last = workers.After(_last, () => Build(batch));
        }
    }

    private int Build(CellBatch batch)
    {
        using (batch)
        {
            for (var i = 0; i < batch.Count; i++)
            {
                build(batch.RowAt(i), batch.TextAt(i));
            }

            return batch.Count;
        }
    }
}
