using Lathe.Index.Blocks;
using Lathe.Index.Rows;
using Lathe.Index.Versions;
using Lathe.Model.Schema;

namespace Lathe.Indexer.Building;

/// <summary>Builds each foreign key's join index as soon as both its tables are read, and then lets their values go.</summary>
internal sealed class JoinBuilder
{
    private readonly DatabaseSchema _schema;
    private readonly BlockSink _sink;
    private readonly JoinEntry[] _entries;
    private readonly List<PendingJoin> _pending = [];
    private readonly HashSet<int> _finishedTables = [];
    private readonly Dictionary<int, int[]> _references = [];

    public JoinBuilder(DatabaseSchema schema, Reuse reuse, BlockSink sink)
    {
        (_schema, _sink) = (schema, sink);
        _entries = new JoinEntry[schema.ForeignKeys.Count];
        foreach (var key in schema.ForeignKeys)
        {
            if (reuse.JoinOf(key) is { } join)
            {
                _entries[key.Id] = join.Entry;
                CountReferences(key.Parent, join.Entry.Starts.Count - 1, join.ChildCount);
            }
            else
            {
                _pending.Add(Prepare(key));
            }
        }
    }

    public IReadOnlyList<JoinEntry> Entries => _entries;

    public IReadOnlyList<JoinColumn> ColumnsNeededFrom(Table table) =>
    [
        .. _pending.Where(join => join.Key.Child == table.Id).Select(join => join.Child),
        .. _pending.Where(join => join.Key.Parent == table.Id).Select(join => join.Parent).Distinct(),
    ];

    public void Finished(Table table)
    {
        _finishedTables.Add(table.Id);
        while (_pending.Find(IsReady) is { } ready)
        {
            _pending.Remove(ready);
            _entries[ready.Key.Id] = Write(ready);
        }
    }

    /// <summary>See <see cref="TableEntry.Popularity"/>. Null for a table that nothing refers to.</summary>
    public PackedArray? WritePopularity(int table, int rows, BlockSink sink) => _references.TryGetValue(table, out var references)
        ? PackedArray.Write(rows, row => (long)Math.Round(4 * Math.Log2(1 + references[row])), sink)
        : null;

    private bool IsReady(PendingJoin join) =>
        _finishedTables.Contains(join.Key.Child) && _finishedTables.Contains(join.Key.Parent);

    private PendingJoin Prepare(ForeignKey key)
    {
        var parentColumns = key.ParentColumns.Select(id => _schema.Tables[key.Parent].Columns[id]).ToArray();
        var shared = _pending.Find(other =>
            other.Key.Parent == key.Parent && other.Key.ParentColumns.SequenceEqual(key.ParentColumns));
        return new PendingJoin(
            key,
            new JoinColumn(key.ChildColumns, parentColumns),
            shared?.Parent ?? new JoinColumn(key.ParentColumns, parentColumns));
    }

    private JoinEntry Write(PendingJoin join)
    {
        var parents = Resolve(join.Child.Values, join.Parent.Values);
        var (starts, children) = Invert(parents, join.Parent.Values.Count);
        var parentRows = starts.Length - 1;
        CountReferences(join.Key.Parent, parentRows, row => starts[row + 1] - starts[row]);

        var sink = new CountingSink(_sink);
        PackedArray Pack(int[] numbers) => PackedArray.Write(numbers.Length, index => numbers[index], sink.Write);
        var counts = Enumerable.Range(0, parentRows).Select(row => (double)starts[row + 1] - starts[row]);
        var coincidence = counts.Sum(count => count * (count - 1)) / Math.Max(1, (double)children.Length * (children.Length - 1));
        var parentsInUse = counts.Count(count => count > 0);
        return new JoinEntry(Pack(parents), Pack(starts), Pack(children), parentsInUse, coincidence, sink.Bytes);
    }

    private static int[] Resolve(NumberList childValues, NumberList parentValues)
    {
        var ordinals = new Dictionary<long, int>(parentValues.Count);
        for (var row = 0; row < parentValues.Count; row++)
        {
            ordinals.TryAdd(parentValues[row], row);
        }

        ordinals.Remove(JoinColumn.Null);
        var parents = new int[childValues.Count];
        for (var row = 0; row < parents.Length; row++)
        {
            parents[row] = ordinals.TryGetValue(childValues[row], out var parent) ? parent : JoinIndex.NoParent;
        }

        return parents;
    }

    private static (int[] Starts, int[] Children) Invert(int[] parents, int parentRows)
    {
        var starts = new int[parentRows + 1];
        foreach (var parent in parents)
        {
            if (parent != JoinIndex.NoParent)
            {
                starts[parent + 1]++;
            }
        }

        for (var row = 0; row < parentRows; row++)
        {
            starts[row + 1] += starts[row];
        }

        var next = starts[..^1];
        var children = new int[starts[^1]];
        for (var child = 0; child < parents.Length; child++)
        {
            if (parents[child] != JoinIndex.NoParent)
            {
                children[next[parents[child]]++] = child;
            }
        }

        return (starts, children);
    }

    private void CountReferences(int table, int rows, Func<int, int> childCount)
    {
        if (!_references.TryGetValue(table, out var references))
        {
            _references[table] = references = new int[rows];
        }

        for (var row = 0; row < rows; row++)
        {
            references[row] += childCount(row);
        }
    }

    private sealed record PendingJoin(ForeignKey Key, JoinColumn Child, JoinColumn Parent);
}
