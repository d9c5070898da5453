using System.Text;
using Lathe.Databases;
using Lathe.Index.Rows;
using Lathe.Index.Versions;
using Lathe.Model.Plans;
using Lathe.Networker.Rechecking;

namespace Lathe.Networker.Results;

/// <summary>The tuples of a reading to show, and what to show of them.</summary>
/// <param name="Tuples">A node's row is negative where there is none to fetch, as when a group stands for many.</param>
internal sealed record RowRequest(Plan Plan, List<int[]> Tuples)
{
    /// <summary>The values that are not fetched, each with a cell for each tuple.</summary>
    public Dictionary<Value, List<string?>> WorkedOut { get; init; } = [];

    public IEnumerable<int> RowsOf(int node) => Tuples.Select(tuple => tuple[node]).Where(row => row >= 0);
}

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
    public const int MostBytes = 3_000_000;
    private const int CellOverhead = 8;

    private readonly FetchedRows _fetched = new(index);
    private readonly Recheck _recheck = new(index.Version);

    public static int SizeOf(ResultCell[] row)
    {
        var size = 0;
        foreach (var cell in row)
        {
            size += (CellOverhead * (1 + cell.Highlights.Count)) + Encoding.UTF8.GetByteCount(cell.Text ?? "");
        }

        return size;
    }

    /// <param name="meanwhile">Work to do while the database does its own.</param>
    public async Task<List<ResultRows>> ReadAsync(
        List<RowRequest> requests, int bytesForEach, IDatabase database, Action meanwhile, CancellationToken cancellation)
    {
        requests.ForEach(Want);
        var fetching = _fetched.FetchAsync(database, cancellation);
        meanwhile();
        await fetching;

        var nodeRows =
            from request in requests
            from node in Enumerable.Range(0, request.Plan.Size)
            where !index.Schema.Tables[request.Plan.Nodes[node].Table].HasKey
            from row in request.RowsOf(node)
            select (request.Plan.Nodes[node], row);
        await new MovedRows(index, _fetched, _recheck).FindAsync(nodeRows, database, cancellation);

        return requests.ConvertAll(request => Assemble(request, bytesForEach));
    }

    private ResultRows Assemble(RowRequest request, int bytes)
    {
        var (rows, dropped) = (new List<ResultCell[]>(), 0);
        for (var place = 0; place < request.Tuples.Count && bytes > 0; place++)
        {
            if (RowAt(request, place) is { } row)
            {
                rows.Add(row);
                bytes -= SizeOf(row);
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
        var plan = request.Plan;
        var shown = plan.Answer.Shown.Select(output => output.Value).Except(request.WorkedOut.Keys).Cast<NodeValue>().ToList();
        foreach (var (number, node) in plan.Nodes.Index())
        {
            var tested = node.Filter?.Columns().Select(column => column.Column) ?? [];
            var joined = plan.JoinsAt(number)
                .SelectMany(join => join.Child == number ? Recheck.ColumnsOf(join.Key) : join.Key.ParentColumns);
            var own = shown.Where(value => value.Node == number)
                .SelectMany(value => value is Lookup lookup ? Recheck.ColumnsOf(lookup.Key) : [((ColumnValue)value).Column]);
            var anchors = index.Schema.Tables[node.Table].HasKey
                ? []
                : index.Version.Graph.KeysOf(node.Table).SelectMany(key => key.ChildColumns);
            _fetched.Want(node.Table, request.RowsOf(number), [.. tested, .. joined, .. own, .. anchors]);
        }

        foreach (var lookup in shown.OfType<Lookup>())
        {
            var parents = request.RowsOf(lookup.Node)
                .Select(index.Join(lookup.Key).ParentOf)
                .Where(row => row != JoinIndex.NoParent);
            _fetched.Want(lookup.Key.Parent, parents, [lookup.Column, .. lookup.Key.ParentColumns]);
        }
    }

    private ResultCell[]? RowAt(RowRequest request, int place)
    {
        var ((nodes, joins, answer), tuple) = (request.Plan, request.Tuples[place]);
        var rows = new FetchedRow?[nodes.Count];
        for (var node = 0; node < nodes.Count; node++)
        {
            rows[node] = _fetched[nodes[node].Table, tuple[node]];
            if (tuple[node] >= 0 && (rows[node] is not { } row || !_recheck.Matches(nodes[node], row)))
            {
                return null;
            }
        }

        bool IsBroken(Join join) =>
            rows[join.Child] is { } child && rows[join.Parent] is { } parent && !_recheck.Joins(join.Key, child, parent);
        if (joins.Any(IsBroken))
        {
            return null;
        }

        ResultCell? CellOf(Output output) => output.Value switch
        {
            var value when request.WorkedOut.Count > 0 && request.WorkedOut.TryGetValue(value, out var texts) =>
                new ResultCell(texts[place], []),
            ColumnValue(var node, var column) when rows[node] is { } row =>
                new ResultCell(row[column], _recheck.Highlights(nodes[node], column, row)),
            Lookup lookup when rows[lookup.Node] is { } row => LookUp(lookup, tuple[lookup.Node], row),
            _ => new ResultCell(null, []),
        };

        var cells = new ResultCell[answer.Shown.Count];
        for (var column = 0; column < cells.Length; column++)
        {
            if (CellOf(answer.Shown[column]) is not { } cell)
            {
                return null;
            }

            cells[column] = cell;
        }

        return cells;
    }

    /// <summary>Null if the key has come to refer to another row, whose name was not fetched.</summary>
    private ResultCell? LookUp(Lookup lookup, int ordinal, FetchedRow child)
    {
        var key = lookup.Key;
        var parent = index.Join(key).ParentOf(ordinal);
        if (parent == JoinIndex.NoParent || key.ChildColumns.Any(column => child[column] is null))
        {
            return new ResultCell(null, []);
        }

        return _fetched[key.Parent, parent] is { } row && _recheck.Joins(key, child, row)
            ? new ResultCell(row[lookup.Column], [])
            : null;
    }
}
