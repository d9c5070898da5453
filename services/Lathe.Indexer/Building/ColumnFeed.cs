using Lathe.Index.Versions;
using Lathe.Text;

namespace Lathe.Indexer.Building;

/// <summary>Passes a column's cells from the scan to its builder, in batches and in order.</summary>
internal sealed class ColumnFeed(ColumnBuilder builder, Workers workers)
{
    private readonly Tokenizer _tokenizer = new();
    private CellBatch? _batch;
    private Task _last = Task.CompletedTask;

    public ColumnBuilder Builder => builder;

    public void Add(int row, ReadOnlySpan<char> cell)
    {
        if (_batch?.HasRoomFor(cell) == false)
        {
            Flush();
        }

        (_batch ??= new CellBatch()).Add(row, cell);
    }

    public async Task<ColumnEntry> FinishAsync(int rows, CountingSink sink)
    {
        Flush();
        ColumnEntry? entry = null;
        await workers.After(_last, () => entry = builder.Finish(rows, sink.Write));
        return entry!;
    }

    private void Flush()
    {
        if (_batch is { } batch)
        {
            _batch = null;
            _last = workers.After(_last, () => Build(batch));
        }
    }

    private void Build(CellBatch batch)
    {
        using (batch)
        {
            for (var i = 0; i < batch.Count; i++)
            {
                builder.Add(batch.RowAt(i), batch.TextAt(i), _tokenizer);
            }
        }
    }
}
