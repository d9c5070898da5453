namespace Lathe.Networker.Figures;

/// <summary>Some tuples of a join, as an array of rows for each node. The arrays are reused for the next tuples.</summary>
internal sealed class Batch(int nodes)
{
    /// <summary>Small enough for all of a join's batches to stay in the processor's cache.</summary>
    public const int Capacity = 1024;

    /// <summary>An optional join found nothing.</summary>
    public const int NoRow = -1;

    public int[][] Rows { get; } = [.. Enumerable.Range(0, nodes).Select(_ => new int[Capacity])];

    public int Count { get; set; }

    public ReadOnlySpan<int> RowsOf(int node) => Rows[node].AsSpan(0, Count);
}

/// <summary>Takes the tuples that one thread finds.</summary>
internal interface IBatchSink
{
    /// <summary>False if it cannot hold any more.</summary>
    bool Add(Batch batch);
}
