using Lathe.Model.Schema;

namespace Lathe.Databases.Secrets;

/// <summary>Masks scans. Queries are left as they are, since planning finds the secrets with them.</summary>
internal sealed class MaskedSnapshot(ISnapshot inner) : ISnapshot
{
    public Task<DatabaseCatalog> ReadCatalogAsync(CancellationToken cancellation) => inner.ReadCatalogAsync(cancellation);

    public Task<IReadOnlyList<IReadOnlyList<string?[]>>> QueryAsync(
        IReadOnlyList<string> statements, CancellationToken cancellation) =>
        inner.QueryAsync(statements, cancellation);

    public Task<IReadOnlyDictionary<string, string>> ReadChangeMarksAsync(
        DatabaseSchema schema, CancellationToken cancellation) =>
        inner.ReadChangeMarksAsync(schema, cancellation);

    public IRowReader Scan(Table table, IReadOnlyList<int> columns, CancellationToken cancellation)
    {
        var mask = new RowMask(table, columns);
        var reader = inner.Scan(table, mask.ColumnsToRead, cancellation);
        return mask.IsIdle ? reader : new MaskedRowReader(reader, mask);
    }

    public ValueTask DisposeAsync() => inner.DisposeAsync();
}
