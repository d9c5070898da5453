using Lathe.Index.Rows;
using Lathe.Index.Versions;
using Lathe.Networker.Results;

namespace Lathe.Networker.Rechecking;

/// <summary>Checks that a fetched row is still the tenant's, by fetching each row on its path to the tenant as well.</summary>
internal sealed class OwnerCheck(IndexReader index)
{
    private readonly Recheck _recheck = new(index.Version);

    /// <summary>What must be fetched to check these rows.</summary>
    public IEnumerable<(int Table, List<int> Rows, IEnumerable<int> Columns)> Needs(int table, List<int> rows)
    {
        if (index.Schema.RowPolicy is not { } policy || !policy.Owns(table))
        {
            yield break;
        }

        foreach (var key in policy.PathFrom(table, index.Schema))
        {
            yield return (key.Child, rows, Recheck.ColumnsOf(key));
            rows = [.. rows.Select(index.Join(key).ParentOf).Where(parent => parent != JoinIndex.NoParent).Distinct()];
            yield return (key.Parent, rows, key.ParentColumns);
        }

        yield return (policy.Table, rows, [policy.Column]);
    }

    /// <param name="checkedRows">Gives only rows that pass this check themselves.</param>
    public bool Passes(int table, int ordinal, FetchedRow row, FetchedRows checkedRows)
    {
        if (index.Schema.RowPolicy is not { } policy || !policy.Owns(table))
        {
            return true;
        }

        return policy.PathFrom(table, index.Schema).FirstOrDefault() is { } key
            ? checkedRows[key.Parent, index.Join(key).ParentOf(ordinal)] is { } parent && _recheck.Joins(key, row, parent)
            : Recheck.AreEqual(
                index.Schema.Tables[table].Columns[policy.Column], row[policy.Column], index.Version.Tenant?.Value);
    }
}
