using Lathe.Databases;
using Lathe.Index.Columns;
using Lathe.Index.Versions;
using Lathe.Indexer.Building.Columns;
using Lathe.Indexer.Building.Spilling;
using Lathe.Model.Schema;

namespace Lathe.Indexer.Building;

/// <summary>Reads a table once, and hands each row to the builders of its keys, postings, typed columns and joins.</summary>
internal sealed class TableScanner(
    Table table, IReadOnlyList<JoinColumn> joinColumns, Workers workers, Scratch scratch, CountingSink sink)
{
    private const int RowsBetweenReports = 1 << 16;

    public IReadOnlyList<ColumnBuilder> Searched { get; init; } = [];

    public IReadOnlyList<TypedColumnBuilder> Typed { get; init; } = [];

    /// <summary>Set once the table is read, if its reader gave one.</summary>
    public string? ChangeMark { get; private set; }

    /// <summary>Returns when the table is read. Its entry is ready once the workers have caught up.</summary>
    public Task<TableEntry> Scan(
        Func<Table, IReadOnlyList<int>, CancellationToken, IRowReader> open, Action<int> progress, CancellationToken cancellation)
    {
        // The key comes first, so its cells are numbered as its columns are.
        var columns = table.Key
            .Concat(Searched.Select(builder => builder.Column.Id))
            .Concat(Typed.Select(builder => builder.Column.Id))
            .Concat(joinColumns.SelectMany(join => join.Columns))
            .Distinct()
            .ToList();
        var keys = new KeyBuilder(table, scratch, sink.Write);
        var joins = joinColumns
            .Select(join => (Builder: join, Cells: join.Columns.Select(id => columns.IndexOf(id)).ToArray()))
            .ToArray();
        var searched = Searched.Select(builder => (Builder: builder, Cell: columns.IndexOf(builder.Column.Id))).ToArray();
        var typed = Typed
            .Select(builder => (Builder: builder, Feed: new ColumnFeed(builder.Add, workers), columns.IndexOf(builder.Column.Id)))
            .ToArray();

        // While an integer key ascends it needs no postings, and nearly always it does to the end.
        var integerKey = Searched.FirstOrDefault(
            builder => builder.Column is { Type: ColumnType.Integer } column && table.Key.SequenceEqual([column.Id]));
        var row = 0;
        using (var reader = open(table, columns, cancellation))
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

                foreach (var (builder, cell) in searched)
                {
                    if (builder != integerKey && !reader.IsNull(cell))
                    {
                        builder.Add(row, reader.Text(cell));
                    }
                }

                foreach (var (_, feed, cell) in typed)
                {
                    if (!reader.IsNull(cell))
                    {
                        feed.Add(row, TypedColumnBuilder.Cut(reader.Text(cell)));
                    }
                }
            }

            ChangeMark = reader.ChangeMark;
        }

        progress(row);
        var asKey = Task.FromResult(
            new ColumnEntry(ColumnIndexing.Key) { Filled = 1, Distinct = 1, AverageWords = 1, Digits = 1 });
        var entries = table.Columns.Select(_ => Task.FromResult(new ColumnEntry(ColumnIndexing.None))).ToArray();
        foreach (var builder in Searched)
        {
            entries[builder.Column.Id] = builder == integerKey ? asKey : builder.FinishAsync(row, sink.Write, cancellation);
        }

        foreach (var (builder, feed, _) in typed)
        {
            entries[builder.Column.Id] = WithValuesAsync(entries[builder.Column.Id], feed.FinishAsync(() => builder.Finish(row)));
        }

        return EntryAsync(row, keys.Finish(), entries);
    }

    private static async Task<ColumnEntry> WithValuesAsync(Task<ColumnEntry> entry, Task<TypedColumn?> values) =>
        await entry with { Values = await values };

    private async Task<TableEntry> EntryAsync(int rows, KeyEntry keys, Task<ColumnEntry>[] columns) =>
        new(rows, keys, await Task.WhenAll(columns), Popularity: null, sink.Bytes);

    private static void CatchUp(ColumnBuilder column, KeyBuilder keys, int rows)
    {
        foreach (var (row, key) in keys.LeadingIntegers().Take(rows).Index())
        {
            column.Add(row, key);
        }
    }
}
