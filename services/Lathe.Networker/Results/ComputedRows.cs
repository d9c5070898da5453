using System.Globalization;
using Lathe.Databases;
using Lathe.Index.Versions;
using Lathe.Model.Plans;
using Lathe.Networker.Sql;

namespace Lathe.Networker.Results;

/// <summary>A page of rows that the database worked out, and how many there are in all.</summary>
/// <param name="Total">Null if the page lies past the end.</param>
internal sealed record ComputedPage(List<ResultCell[]> Rows, long? Total);

/// <summary>Has the database run a plan that the index cannot answer exactly, or that was asked for fresh.</summary>
internal static class ComputedRows
{
    // A statement over tables up to this size is no load worth sparing a database.
    private const int SmallTable = 20_000;

    public static bool ReadsLargeTable(IndexReader index, Plan plan) =>
        plan.WithNested().SelectMany(part => part.Nodes).Any(node => index.RowCount(node.Table) > SmallTable);

    public static async Task<ComputedPage> ReadAsync(
        SqlWriter writer, NamedCells named, IDatabase database, int offset, int size, int bytes,
        CancellationToken cancellation)
    {
        var found = await database.QueryAsync(writer.Page(offset, size), cancellation);
        var rows = new List<ResultCell[]>();
        foreach (var cells in found.TakeWhile(_ => bytes > 0))
        {
            rows.Add([.. cells[..^1].Select((cell, place) => new ResultCell(named.Vetted(place, cell), []))]);
            bytes -= RowReader.SizeOf(rows[^1]);
        }

        return new ComputedPage(
            rows, found.Count > 0 ? long.Parse(found[0][^1]!, CultureInfo.InvariantCulture) : offset == 0 ? 0 : null);
    }
}
