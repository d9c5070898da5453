using Lathe.Model.Schema;

namespace Lathe.Databases;

/// <summary>The database as it was at one moment. It runs one statement at a time.</summary>
public interface ISnapshot : IAsyncDisposable
{
    /// <summary>Whether <see cref="ScanAndMark"/> gives marks, which spares a build from reading every table twice.</summary>
    bool MarksAsItScans => false;

    /// <summary>Every table and view that is not the engine's own, whether or not it may be read.</summary>
    Task<DatabaseCatalog> ReadCatalogAsync(CancellationToken cancellation);

    /// <summary>
    /// Runs short SELECT statements whose columns are all text, in one round trip, and returns the rows of each.
    /// </summary>
    Task<IReadOnlyList<IReadOnlyList<string?[]>>> QueryAsync(IReadOnlyList<string> statements, CancellationToken cancellation);

    /// <summary>
    /// For each <see cref="Table.FullName"/>, a text that differs once the table's rows have changed. A mark may lag
    /// behind this snapshot but is never ahead of it, so a change may be noticed late and is never missed.
    /// </summary>
    Task<IReadOnlyDictionary<string, string>> ReadChangeMarksAsync(DatabaseSchema schema, CancellationToken cancellation);

    /// <summary>
    /// Reads the given columns of every row, which may include <see cref="Table.Address"/>. Rows come in the order of
    /// the table's key, so two scans of unchanged data give each row the same ordinal.
    /// </summary>
    IRowReader Scan(Table table, IReadOnlyList<int> columns, CancellationToken cancellation);

    /// <summary>A <see cref="Scan"/> that ends with a <see cref="IRowReader.ChangeMark"/>, if this engine gives one.</summary>
    IRowReader ScanAndMark(Table table, IReadOnlyList<int> columns, CancellationToken cancellation) =>
        Scan(table, columns, cancellation);
}

/// <summary>A forward-only cursor. Cells are numbered as the columns that were asked for.</summary>
public interface IRowReader : IDisposable
{
    /// <summary>After the last row, the change mark of exactly the rows that were read. Null if there is none.</summary>
    string? ChangeMark => null;

    bool Read();

    bool IsNull(int cell);

    /// <summary>The cell's text, valid until the next <see cref="Read"/>.</summary>
    ReadOnlySpan<char> Text(int cell);
}
