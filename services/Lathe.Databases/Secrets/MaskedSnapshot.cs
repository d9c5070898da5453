using Lathe.Model.Schema;

namespace Lathe.Databases.Secrets;

/// <summary>Masks scans. Queries are left as they are, since planning finds the secrets with them.</summary>
internal sealed class MaskedSnapshot(ISnapshot inner) : ISnapshot
{
    public bool MarksAsItScans => inner.MarksAsItScans;

    public Task<DatabaseCatalog> ReadCatalogAsync(CancellationToken cancellation) => inner.ReadCatalogAsync(cancellation);

    public Task<IReadOnlyList<IReadOnlyList<string?[]>>> QueryAsync(
        IReadOnlyList<string> statements, CancellationToken cancellation) =>
        inner.QueryAsync(statements, cancellation);

    public Task<IReadOnlyDictionary<string, string>> ReadChangeMarksAsync(
        DatabaseSchema schema, CancellationToken cancellation) =>
        inner.ReadChangeMarksAsync(schema, cancellation);

    public IRowReader Scan(Table table, IReadOnlyList<int> columns, CancellationToken cancellation) =>
        Masked(new RowMask(table, columns), read => inner.Scan(table, read, cancellation));

    public IRowReader ScanAndMark(Table table, IReadOnlyList<int> columns, CancellationToken cancellation) =>
        Masked(new RowMask(table, columns), read => inner.ScanAndMark(table, read, cancellation));

    public ValueTask DisposeAsync() => inner.DisposeAsync();

    private static IRowReader Masked(RowMask mask, Func<IReadOnlyList<int>, IRowReader> scan) =>
        mask.IsIdle ? scan(mask.ColumnsToRead) : new MaskedRowReader(scan(mask.ColumnsToRead), mask);
}
