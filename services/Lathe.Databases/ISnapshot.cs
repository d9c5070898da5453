using Lathe.Index.Schema;

namespace Lathe.Databases;

/// <summary>The database as it was at one moment. It runs one statement at a time.</summary>
public interface ISnapshot : IAsyncDisposable
{
    /// <summary>
    /// Reads the given columns of every row, which may include <see cref="Table.Address"/>. Rows come in the order of
    /// the table's key, so two scans of unchanged data give each row the same ordinal.
    /// </summary>
    IRowReader Scan(Table table, IReadOnlyList<int> columns, CancellationToken cancellation);
}

/// <summary>A forward-only cursor. Cells are numbered as the columns that were asked for.</summary>
public interface IRowReader : IDisposable
{
    bool Read();

    bool IsNull(int cell);

    /// <summary>The cell's text, valid until the next <see cref="Read"/>.</summary>
    ReadOnlySpan<char> Text(int cell);
}
