using System.Text;
using Lathe.Databases;
using Lathe.Index.Rows;
using Lathe.Index.Versions;
using Lathe.Networker.Networks;

namespace Lathe.Networker.Results;

/// <summary>The tuples of a reading to show, and what to show of them.</summary>
internal sealed record RowRequest(Network Network, IReadOnlyList<Output> Outputs, List<int[]> Tuples);

internal sealed record ResultCell(string? Text, IReadOnlyList<Range> Highlights);

/// <param name="Dropped">Tuples that no longer match or join.</param>
internal sealed record ResultRows(List<ResultCell[]> Rows, int Dropped)
{
    /// <summary>How many of the tuples asked for these account for.</summary>
    public int Tuples => Rows.Count + Dropped;
}

/// <summary>Turns tuples of ordinals into checked rows, for all the readings of a response in one round trip.</summary>
internal sealed class RowReader(IndexReader index)
{
    // gRPC clients refuse a message over 4 MB, so a page of long cells ends early and the next one goes on from there.
    private const int MostBytes = 3_000_000;
    private const int CellOverhead = 8;

    private readonly FetchedRows _fetched = new(index);
    private readonly Recheck _recheck = new(index.Schema);

    /// <param name="meanwhile">Work to do while the database does its own.</param>
    public async Task<List<ResultRows>> ReadAsync(
        List<RowRequest> requests, IDatabase database, Action meanwhile, CancellationToken cancellation)
    {
        requests.ForEach(Want);
        var fetching = _fetched.FetchAsync(database, cancellation);
        meanwhile();
        await fetching;

        var nodeRows = requests
            .SelectMany(request => request.Tuples, (request, tuple) => request.Network.Nodes.Zip(tuple))
            .SelectMany(rows => rows);
        await new MovedRows(index, _fetched, _recheck).FindAsync(nodeRows, database, cancellation);

        return requests.ConvertAll(request => Assemble(request, MostBytes / requests.Count));
    }

    private ResultRows Assemble(RowRequest request, int bytes)
    {
        var (rows, dropped) = (new List<ResultCell[]>(), 0);
        foreach (var tuple in request.Tuples.TakeWhile(_ => bytes > 0))
        {
            if (Assemble(request, tuple) is { } row)
            {
                rows.Add(row);
                bytes -= row.Sum(cell =>
                    CellOverhead * (1 + cell.Highlights.Count) + Encoding.UTF8.GetByteCount(cell.Text ?? ""));
            }
            else
            {
                dropped++;
            }
        }

        return new ResultRows(rows, dropped);
    }

    private void Want(RowRequest request)
    {
        foreach (var (node, match) in request.Network.Nodes.Index())
        {
            var words = match.Values.Concat(match.Excluded).Select(value => value.Column);
            var joins = request.Network
                .EdgesAt(node)
                .SelectMany(edge => edge.Child == node ? edge.Key.ChildColumns : edge.Key.ParentColumns);
            var shown = request.Outputs
                .Where(output => output.Node == node)
                .SelectMany(output => output.Lookup?.ChildColumns ?? [output.Column.Id]);
            var anchors = index.Schema.Tables[match.Table].HasKey
                ? []
                : index.Version.Graph.KeysOf(match.Table).SelectMany(key => key.ChildColumns);
            _fetched.Want(match.Table, request.Tuples.Select(tuple => tuple[node]), [.. words, .. joins, .. shown, .. anchors]);
        }

        foreach (var output in request.Outputs)
        {
            if (output.Lookup is { } key)
            {
                var parents = request.Tuples
                    .Select(tuple => index.Join(key).ParentOf(tuple[output.Node]))
                    .Where(row => row != JoinIndex.NoParent);
                _fetched.Want(key.Parent, parents, [output.Column.Id, .. key.ParentColumns]);
            }
        }
    }

    private ResultCell[]? Assemble(RowRequest request, int[] tuple)
    {
        var nodes = request.Network.Nodes;
        var rows = new FetchedRow[nodes.Length];
        for (var node = 0; node < nodes.Length; node++)
        {
            if (_fetched[nodes[node].Table, tuple[node]] is not { } row || !_recheck.Matches(nodes[node], row))
            {
                return null;
            }

            rows[node] = row;
        }

        if (!Array.TrueForAll(request.Network.Edges, edge => _recheck.Joins(edge.Key, rows[edge.Child], rows[edge.Parent])))
        {
            return null;
        }

        ResultCell? CellOf(Output output)
        {
            var (row, column) = (rows[output.Node], output.Column.Id);
            return output.Lookup is null
                ? new ResultCell(row[column], _recheck.Highlights(nodes[output.Node], column, row))
                : LookUp(output, tuple[output.Node], row);
        }

        var cells = request.Outputs.Select(CellOf).OfType<ResultCell>().ToArray();
        return cells.Length == request.Outputs.Count ? cells : null;
    }

    /// <summary>Null if the key has come to refer to another row, whose name was not fetched.</summary>
    private ResultCell? LookUp(Output output, int ordinal, FetchedRow child)
    {
        var key = output.Lookup!;
        var parent = index.Join(key).ParentOf(ordinal);
        if (parent == JoinIndex.NoParent || key.ChildColumns.Any(column => child[column] is null))
        {
            return new ResultCell(null, []);
        }

        return _fetched[key.Parent, parent] is { } row && _recheck.Joins(key, child, row)
            ? new ResultCell(row[output.Column.Id], [])
            : null;
    }
}
