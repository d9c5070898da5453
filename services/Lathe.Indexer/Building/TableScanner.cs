using Lathe.Databases;
using Lathe.Index.Blocks;
using Lathe.Index.Versions;
using Lathe.Model.Schema;

namespace Lathe.Indexer.Building;

/// <summary>Reads a table once, and hands each row to the builders of its keys, postings and joins.</summary>
internal sealed class TableScanner(
    Table table, IReadOnlyList<ColumnFeed> searched, IReadOnlyList<JoinColumn> joinColumns, BlockSink sink)
{
    private const int RowsBetweenReports = 1 << 16;

    private readonly CountingSink _sink = new(sink);

    /// <summary>Returns when the table is read. Its entry is ready once the workers have caught up.</summary>
    public Task<TableEntry> Scan(ISnapshot snapshot, Action<int> progress, CancellationToken cancellation)
    {
        // The key comes first, so its cells are numbered as its columns are.
        var columns = table.Key
            .Concat(searched.Select(feed => feed.Builder.Column.Id))
            .Concat(joinColumns.SelectMany(join => join.Columns))
            .Distinct()
            .ToList();
        var keys = new KeyBuilder(table, _sink.Write);
        var joins = joinColumns
            .Select(join => (Builder: join, Cells: join.Columns.Select(id => columns.IndexOf(id)).ToArray()))
            .ToArray();
        var values = searched.Select(feed => (Feed: feed, Cell: columns.IndexOf(feed.Builder.Column.Id))).ToArray();

        // While an integer key ascends it needs no postings, and nearly always it does to the end.
        var integerKey = searched.FirstOrDefault(
            feed => feed.Builder.Column is { Type: ColumnType.Integer } column && table.Key.SequenceEqual([column.Id]));
        var row = 0;
        using (var reader = snapshot.Scan(table, columns, cancellation))
        {
            for (; reader.Read(); row++)
            {
                if (row % RowsBetweenReports == 0)
                {
                    cancellation.ThrowIfCancellationRequested();
                    progress(row);
                }

                keys.Add(reader);
                if (integerKey is not null && !keys.AreAscendingIntegers)
                {
                    CatchUp(integerKey, keys, row);
                    integerKey = null;
                }

                foreach (var (builder, cells) in joins)
                {
                    builder.Add(reader, cells);
                }

                foreach (var (feed, cell) in values)
                {
                    if (feed != integerKey && !reader.IsNull(cell))
                    {
                        feed.Add(row, reader.Text(cell));
                    }
                }
            }
        }

        progress(row);
        var asKey = Task.FromResult(
            new ColumnEntry(ColumnIndexing.Key) { Filled = 1, Distinct = 1, AverageWords = 1, Digits = 1 });
        var entries = table.Columns.Select(_ => Task.FromResult(new ColumnEntry(ColumnIndexing.None))).ToArray();
        foreach (var feed in searched)
        {
            entries[feed.Builder.Column.Id] = feed == integerKey ? asKey : feed.FinishAsync(row, _sink);
        }

        return EntryAsync(row, keys.Finish(), entries);
    }

    private async Task<TableEntry> EntryAsync(int rows, KeyEntry keys, Task<ColumnEntry>[] columns) =>
        new(rows, keys, await Task.WhenAll(columns), Popularity: null, _sink.Bytes);

    private static void CatchUp(ColumnFeed column, KeyBuilder keys, int rows)
    {
        for (var row = 0; row < rows; row++)
        {
            column.Add(row, keys.LeadingIntegerAt(row));
        }
    }
}
