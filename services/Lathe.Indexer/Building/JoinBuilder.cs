using System.Runtime.CompilerServices;
using Lathe.Index.Blocks;
using Lathe.Index.Versions;
using Lathe.Indexer.Building.Spilling;
using Lathe.Model.Schema;

namespace Lathe.Indexer.Building;

/// <summary>Builds each foreign key's join index as soon as both its tables are read.</summary>
internal sealed class JoinBuilder
{
    private readonly DatabaseSchema _schema;
    private readonly BuildLimits _limits;
    private readonly BlockSink _sink;
    private readonly Workers _workers;
    private readonly Task<JoinEntry>[] _entries;
    private readonly List<PendingJoin> _pending = [];
    private readonly HashSet<int> _finishedTables = [];
    private readonly Spool<int>[] _childCounts;

    public JoinBuilder(BuildPlan plan, Reuse reuse, Workers workers, Scratch scratch, BlockSink sink)
    {
        (_schema, _limits, _workers, _sink) = (plan.Schema, plan.Limits, workers, sink);
        _entries = new Task<JoinEntry>[_schema.ForeignKeys.Count];
        _childCounts = [.. _schema.ForeignKeys.Select(_ => new Spool<int>(scratch))];
        foreach (var key in _schema.ForeignKeys)
        {
            if (reuse.JoinOf(key) is { } join)
            {
                _entries[key.Id] = Task.FromResult(join.Entry);
                for (var parent = 0; parent < join.Entry.Starts.Count - 1; parent++)
                {
                    _childCounts[key.Id].Add(join.ChildCount(parent));
                }
            }
            else
            {
                _pending.Add(Prepare(key, scratch));
            }
        }
    }

    /// <summary>Waits for the workers, once every table is finished.</summary>
    public IReadOnlyList<JoinEntry> Entries() => Task.WhenAll(_entries).GetAwaiter().GetResult();

    public IReadOnlyList<JoinColumn> ColumnsNeededFrom(Table table) =>
    [
        .. _pending.Where(join => join.Key.Child == table.Id).Select(join => join.Child),
        .. _pending.Where(join => join.Key.Parent == table.Id).Select(join => join.Parent).Distinct(),
    ];

    public void Finished(Table table, CancellationToken cancellation)
    {
        _finishedTables.Add(table.Id);
        while (_pending.Find(IsReady) is { } ready)
        {
            _pending.Remove(ready);
            _entries[ready.Key.Id] = _workers.After(Task.CompletedTask, () => Write(ready, cancellation));
        }
    }

    /// <summary>See <see cref="TableEntry.Popularity"/>. Null for a table that nothing refers to.</summary>
    /// <remarks>Only after <see cref="Entries"/>.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PackedArray? WritePopularity(int table, int rows, BlockSink sink)
    {
        var keys = _schema.ForeignKeys.Where(key => key.Parent == table);
        var counts = keys.Select(key => _childCounts[key.Id].GetEnumerator()).ToArray();
        if (counts.Length == 0)
        {
            return null;
        }

        var popularity = new PackedWriter(sink);
        for (var row = 0; row < rows; row++)
        {
            long references = 0;
            foreach (var count in counts)
            {
                references += count.Next();
            }

            popularity.Add(TableEntry.PopularityOf(references));
        }

        return popularity.Finish();
    }

    private bool IsReady(PendingJoin join) =>
        _finishedTables.Contains(join.Key.Child) && _finishedTables.Contains(join.Key.Parent);

    private PendingJoin Prepare(ForeignKey key, Scratch scratch)
    {
        var parentColumns = key.ParentColumns.Select(id => _schema.Tables[key.Parent].Columns[id]).ToArray();
        var shared = _pending.Find(other =>
            other.Key.Parent == key.Parent && other.Key.ParentColumns.SequenceEqual(key.ParentColumns));
        return new PendingJoin(
            key,
            new JoinColumn(key.ChildColumns, parentColumns, scratch, key.Guard),
            shared?.Parent ?? new JoinColumn(key.ParentColumns, parentColumns, scratch));
    }

    private JoinEntry Write(PendingJoin join, CancellationToken cancellation)
    {
        using var writer = new JoinWriter(_limits, _sink, cancellation);
        return writer.Write(join.Child.Values, join.Parent.Values, _childCounts[join.Key.Id]);
    }

    private sealed record PendingJoin(ForeignKey Key, JoinColumn Child, JoinColumn Parent);
}
