using System.Runtime.InteropServices;
using Lathe.Index.Text;
using Lathe.Index.Versions;

namespace Lathe.Indexer.Building;

/// <summary>Passes a column's cells from the scan to its builder, in batches and in order.</summary>
internal sealed class ColumnFeed(ColumnBuilder builder, Workers workers)
{
    private const int BatchLength = 32 * 1024;
    private const int BatchCells = 8 * 1024;

    private readonly Tokenizer _tokenizer = new();
    private List<char> _text = [];
    private List<(int Row, int End)> _cells = [];
    private Task _last = Task.CompletedTask;

    public ColumnBuilder Builder => builder;

    public void Add(int row, ReadOnlySpan<char> cell)
    {
        _text.AddRange(cell);
        _cells.Add((row, _text.Count));
        if (_text.Count >= BatchLength || _cells.Count == BatchCells)
        {
            Flush();
        }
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
        var (text, cells) = (_text, _cells);
        (_text, _cells) = ([], []);
        _last = workers.After(_last, () =>
        {
            var start = 0;
            foreach (var (row, end) in cells)
            {
                builder.Add(row, CollectionsMarshal.AsSpan(text)[start..end], _tokenizer);
                start = end;
            }
        });
    }
}
