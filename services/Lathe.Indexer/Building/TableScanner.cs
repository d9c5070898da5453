using Lathe.Databases;
using Lathe.Index.Blocks;
using Lathe.Index.Schema;
using Lathe.Index.Text;
using Lathe.Index.Versions;

namespace Lathe.Indexer.Building;

/// <summary>Reads a table once, and hands each row to the builders of its keys, postings and joins.</summary>
internal sealed class TableScanner(
    Table table, IReadOnlyList<ColumnBuilder> searched, IReadOnlyList<JoinColumn> joinColumns, BlockSink sink)
{
    private const int RowsBetweenReports = 1 << 16;

    private readonly CountingSink _sink = new(sink);

    public TableEntry Scan(ISnapshot snapshot, Action<int> progress, CancellationToken cancellation)
    {
        // The key comes first, so its cells are numbered as its columns are.
        var columns = table.Key
            .Concat(searched.Select(builder => builder.Column.Id))
            .Concat(joinColumns.SelectMany(join => join.Columns))
            .Distinct()
            .ToList();
        var keys = new KeyBuilder(table, _sink.Write);
        var joins = joinColumns.Select(join => (Builder: join, Cells: join.Columns.Select(id => columns.IndexOf(id)).ToArray())).ToArray();
        var values = searched.Select(builder => (Builder: builder, Cell: columns.IndexOf(builder.Column.Id))).ToArray();

        // While an integer key ascends it needs no postings, and nearly always it does to the end.
        var integerKey = searched.FirstOrDefault(builder => builder.Column.Type == ColumnType.Integer && table.Key is [var id] && id == builder.Column.Id);
        var tokenizer = new Tokenizer();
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
                    CatchUp(integerKey, keys, row, tokenizer);
                    integerKey = null;
                }

                foreach (var (builder, cells) in joins)
                {
                    builder.Add(reader, cells);
                }

                foreach (var (builder, cell) in values)
                {
                    if (builder != integerKey && !reader.IsNull(cell))
                    {
                        builder.Add(row, reader.Text(cell), tokenizer);
                    }
                }
            }
        }

        var entries = table.Columns.Select(_ => new ColumnEntry(ColumnIndexing.None)).ToArray();
        foreach (var builder in searched)
        {
            entries[builder.Column.Id] = builder == integerKey
                ? new ColumnEntry(ColumnIndexing.Key) { Filled = 1, Distinct = 1, AverageWords = 1, Digits = 1 }
                : builder.Finish(row, _sink.Write);
        }

        return new TableEntry(row, keys.Finish(), entries, Popularity: null, _sink.Bytes);
    }

    private static void CatchUp(ColumnBuilder column, KeyBuilder keys, int rows, Tokenizer tokenizer)
    {
        for (var row = 0; row < rows; row++)
        {
            column.Add(row, keys.LeadingIntegerAt(row), tokenizer);
        }
    }
}
