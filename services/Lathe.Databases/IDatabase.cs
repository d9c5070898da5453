using Lathe.Model.Schema;

namespace Lathe.Databases;

/// <summary>
/// A source database, which Lathe only ever reads. Every value comes as text, the same from a scan as from a fetch
/// and under any locale or time zone, cut off one character past <see cref="Model.Limits.SearchedLength"/>.
/// </summary>
public interface IDatabase : IAsyncDisposable
{
    /// <summary>Begins one consistent view of the catalog and the data.</summary>
    Task<ISnapshot> OpenSnapshotAsync(CancellationToken cancellation);

    /// <summary>Runs all the fetches in one round trip, and returns the rows of each in no set order.</summary>
    Task<IReadOnlyList<IReadOnlyList<string?[]>>> FetchAsync(IReadOnlyList<RowFetch> fetches, CancellationToken cancellation);

    /// <summary>Runs one SELECT statement whose columns are all text, and returns its rows in order.</summary>
    Task<IReadOnlyList<string?[]>> QueryAsync(string sql, CancellationToken cancellation);

    /// <summary>Whether a SELECT statement returns any row.</summary>
    Task<bool> HasRowsAsync(string sql, CancellationToken cancellation);
}

/// <summary>
/// Asks for <paramref name="Columns"/> of the rows whose <paramref name="By"/> columns equal one of <paramref
/// name="Values"/>.
/// </summary>
/// <remarks>Both column lists may hold <see cref="Table.Address"/>. The values are text that a scan returned.</remarks>
public sealed record RowFetch(Table Table, IReadOnlyList<int> Columns, IReadOnlyList<int> By, IReadOnlyList<string[]> Values);
