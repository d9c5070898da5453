using Lathe.Index.Rows;
using Lathe.Index.Values;
using Lathe.Index.Versions;
using Lathe.Model.Schema;

namespace Lathe.Indexer.Building;

/// <summary>What a build can take over from the previous version: the tables and joins that have not changed.</summary>
internal sealed class Reuse
{
    private readonly BuildPlan _plan;
    private readonly Dictionary<int, int> _previousIds = [];

    public Reuse(BuildPlan plan)
    {
        _plan = plan;
        if (plan.Previous is not { Manifest.WrittenIn: Manifest.Format } previous
            || previous.Schema.KnowsUnicodeWords != plan.Schema.KnowsUnicodeWords
            || previous.Schema.RowPolicy?.Setting != plan.Schema.RowPolicy?.Setting)
        {
            return;
        }

        var previousTables = previous.Schema.Tables.ToDictionary(table => (table.Schema, table.Name));
        foreach (var table in plan.Schema.Tables)
        {
            if (previousTables.TryGetValue((table.Schema, table.Name), out var before) && IsUnchanged(previous, before, table))
            {
                _previousIds[table.Id] = before.Id;
            }
        }
    }

    /// <summary>A build would only write the previous version again.</summary>
    public bool IsComplete => _plan.Previous is { Manifest.WrittenIn: Manifest.Format } previous
        && previous.Manifest.Stamp.Settings == _plan.Stamp.Settings
        && previous.Schema.Tables.Count == _plan.Schema.Tables.Count
        && previous.Schema.ForeignKeys.Count == _plan.Schema.ForeignKeys.Count
        && previous.Schema.Skipped.SequenceEqual(_plan.Schema.Skipped)
        && _previousIds.Count == _plan.Schema.Tables.Count
        && _plan.Schema.ForeignKeys.All(key => PreviousKey(key) is not null);

    public void Forget(Table table) => _previousIds.Remove(table.Id);

    public TableEntry? EntryOf(Table table) =>
        _previousIds.TryGetValue(table.Id, out var id) ? _plan.Previous!.Manifest.Tables[id] : null;

    public JoinIndex? JoinOf(ForeignKey key) =>
        PreviousKey(key) is { } before ? new IndexReader(_plan.Previous!).Join(before) : null;

    /// <summary>The reused tables' dictionary entries in order, under their new table ids.</summary>
    public IEnumerable<TermEntry> Terms()
    {
        if (_previousIds.Count == 0)
        {
            yield break;
        }

        var newIds = _previousIds.ToDictionary(pair => pair.Value, pair => pair.Key);
        for (var cursor = _plan.Previous!.Dictionary.Seek(""); !cursor.AtEnd; cursor.MoveNext())
        {
            foreach (var entry in cursor.Entries.Where(entry => newIds.ContainsKey(entry.Table)))
            {
                yield return entry with { Table = newIds[entry.Table] };
            }
        }
    }

    private ForeignKey? PreviousKey(ForeignKey key) =>
        _previousIds.TryGetValue(key.Child, out var child) && _previousIds.TryGetValue(key.Parent, out var parent)
            ? _plan.Previous!.Schema.ForeignKeys.FirstOrDefault(before =>
                (before.Child, before.Parent, before.Name, before.Origin) == (child, parent, key.Name, key.Origin)
                && before.Guard == key.Guard
                && before.ChildColumns.SequenceEqual(key.ChildColumns)
                && before.ParentColumns.SequenceEqual(key.ParentColumns))
            : null;

    private bool IsUnchanged(IndexVersion previous, Table before, Table now) =>
        _plan.Stamp.ChangeMarks.TryGetValue(now.FullName, out var mark)
        && previous.Manifest.Stamp.ChangeMarks.GetValueOrDefault(now.FullName) == mark
        && (before.Kind, before.Comment) == (now.Kind, now.Comment)
        && before.Key.SequenceEqual(now.Key)
        && before.Columns.SequenceEqual(now.Columns)
        && SearchedColumns.Of(previous.Schema, before).SequenceEqual(SearchedColumns.Of(_plan.Schema, now));
}
