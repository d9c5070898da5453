namespace Lathe.Databases.Secrets;

/// <summary>Stands before every engine, so that nothing that reads rows can forget to mask them.</summary>
internal sealed class MaskedDatabase(IDatabase inner) : IDatabase
{
    public async Task<ISnapshot> OpenSnapshotAsync(CancellationToken cancellation) =>
        new MaskedSnapshot(await inner.OpenSnapshotAsync(cancellation));

    public async Task<IReadOnlyList<IReadOnlyList<string?[]>>> FetchAsync(
        IReadOnlyList<RowFetch> fetches, CancellationToken cancellation)
    {
        var masks = fetches.Select(fetch => new RowMask(fetch.Table, fetch.Columns)).ToList();
        var results = await inner.FetchAsync(
            [.. fetches.Zip(masks, (fetch, mask) => fetch with { Columns = mask.ColumnsToRead })], cancellation);
        return [.. results.Zip(masks, (rows, mask) => mask.IsIdle ? rows : [.. rows.Select(row => Masked(row, mask))])];
    }

    /// <summary>
    /// A statement's cells belong to no known column. They are masked for what they themselves show, in case planning
    /// did not see that their column holds secrets.
    /// </summary>
    public async Task<IReadOnlyList<string?[]>> QueryAsync(string sql, CancellationToken cancellation)
    {
        var rows = await inner.QueryAsync(sql, cancellation);
        return [.. rows.Select(row => Array.ConvertAll(row, cell => RowMask.Within(cell) ?? cell))];
    }

    public Task<bool> HasRowsAsync(string sql, CancellationToken cancellation) => inner.HasRowsAsync(sql, cancellation);

    public ValueTask DisposeAsync() => inner.DisposeAsync();

    private static string?[] Masked(string?[] row, RowMask mask)
    {
        Func<int, ReadOnlySpan<char>> cells = cell => row[cell];
        var masked = new string?[mask.CellCount];
        for (var cell = 0; cell < masked.Length; cell++)
        {
            masked[cell] = mask.Apply(cell, cells) ?? row[cell];
        }

        return masked;
    }
}
