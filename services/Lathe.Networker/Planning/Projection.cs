using Lathe.Index.Profiles;
using Lathe.Index.Versions;
using Lathe.Model.Plans;
using Lathe.Model.Schema;

namespace Lathe.Networker.Planning;

/// <summary>
/// Chooses what a person sees of a plan: what was matched and asked for, who each row is, then a few details. A row that is
/// asked for is shown by its name.
/// </summary>
internal sealed class Projection
{
    private const int MostColumns = 8;
    private const int MostLookups = 2;

    private readonly IndexVersion _version;
    private readonly Plan _plan;
    private readonly bool _mayShowMasked;
    private readonly List<Output> _outputs = [];

    private Projection(IndexVersion version, Plan plan, bool mayShowMasked) =>
        (_version, _plan, _mayShowMasked) = (version, plan, mayShowMasked);

    /// <param name="mayShowMasked">The rows will be fetched by key, which is when secrets are masked.</param>
    public static Plan Complete(IndexVersion version, Plan plan, bool mayShowMasked)
    {
        var projection = new Projection(version, plan, mayShowMasked);
        if (plan.Answer.IsGrouped)
        {
            projection.AddGroups();
        }
        else
        {
            projection.AddRows();
        }

        return plan with
        {
            Answer = plan.Answer with { Shown = Labels.Of(version, plan, projection._outputs) },
        };
    }

    private void AddRows()
    {
        var (subject, branches) = (_plan.Answer.Subject, Branches.Of(_plan));
        int[] nodes = [subject, .. Enumerable.Range(0, _plan.Size).Where(node => node != subject && branches.IsVisible(node))];
        Array.ForEach(nodes, AddMatched);
        _outputs.AddRange(
            _plan.Answer.Values.Where(value => value is not NodeValue).Distinct().Select(value => new Output(value))
        );
        Array.ForEach(nodes, AddNames);
        Array.ForEach(nodes, AddWhatLinkSays);
        AddDetails(subject);
    }

    private void AddGroups()
    {
        foreach (var output in _plan.Answer.Shown)
        {
            if (output.Value is RowValue(var node))
            {
                AddIdentity(node);
            }
            else if (output.Value is ColumnValue column)
            {
                Add(column.Node, column.Column, isMatched: true);
            }
            else
            {
                _outputs.Add(output);
            }
        }

        // The top few, or those that pass a test, are rows that a person wants to know more of.
        if (_plan.Answer is { Groups: [RowValue row] } and ({ Limit: not null } or { GroupFilter: not null }))
        {
            AddDetails(row.Node);
        }

        AddSomething(_plan.Answer.Subject);
    }

    // Two rows of one name must not look like one group twice.
    private void AddIdentity(int node)
    {
        var (naming, table) = (ProfileOf(node).NamingColumns, TableOf(node));
        var isNameEnough = naming.Any(column =>
            _version.Manifest.Tables[table.Id].Columns[column] is { Distinct: > 0.9, Filled: > 0.9 }
        );
        foreach (var column in naming.Concat(isNameEnough || !table.HasKey ? [] : table.Key))
        {
            Add(node, column, isMatched: naming.Count == 0 || naming.Contains(column));
            AddLookup(node, KeyOn(node, column));
        }
    }

    private void AddMatched(int node)
    {
        var naming = ProfileOf(node).NamingColumns;
        var tested = Filter
            .Conjuncts(_plan.Nodes[node].Filter)
            .Where(part => part is not Not { Filter: Words { Keywords.Count: 0 } })
            .Where(part => part != LiveRows.TestOf(_version, _plan.Nodes[node].Table, node));
        var columns = _plan
            .Answer.Values.Concat(tested.SelectMany(part => part.Columns()))
            .OfType<ColumnValue>()
            .Where(column => column.Node == node)
            .Select(column => column.Column)
            .ToList();
        if (_plan.Answer.Values.Contains(new RowValue(node)) || columns.Exists(naming.Contains))
        {
            columns.InsertRange(0, naming);
        }

        foreach (var column in columns)
        {
            Add(node, column, isMatched: true);
            AddLookup(node, KeyOn(node, column));
        }
    }

    private void AddNames(int node)
    {
        var (profile, table) = (ProfileOf(node), TableOf(node));
        var isPassedThrough =
            node != _plan.Answer.Subject
            && _plan.Nodes[node].Filter is null
            && _plan.JoinsAt(node).Count() > 1
            && !_plan.Answer.Values.Any(value => value.Nodes().Contains(node));
        var ownKey =
            table.HasKey && (!profile.IsLink || (node == _plan.Answer.Subject && table.Key.Count == 1)) && !isPassedThrough
                ? table.Key.Where(column => profile.Kinds[column] != ColumnKind.Reference)
                : [];
        foreach (var column in profile.NamingColumns.Count > 0 ? profile.NamingColumns : ownKey)
        {
            Add(node, column, isMatched: false);
        }
    }

    // The character of a cast row and the job of a crew row tell apart rows that would otherwise look the same.
    private void AddWhatLinkSays(int node)
    {
        // There is no room to look up the keys of two such rows, and one row's alone would mislead.
        var hasTwin = _plan.Nodes.Count(other => other.Table == TableOf(node).Id) > 1;
        foreach (var column in ProfileOf(node).IsLink ? FilledColumns(node).TakeWhile(_ => _outputs.Count < MostColumns) : [])
        {
            var key = hasTwin ? null : KeyOn(node, column.Id);
            AddLookup(node, key);
            if (
                ProfileOf(node).Kinds[column.Id] is ColumnKind.Name or ColumnKind.Label
                || (CanLookUp(node, key) && _version.Profile.IsTheName(key!))
            )
            {
                Add(node, column.Id, isMatched: false);
            }
        }
    }

    private void AddDetails(int node)
    {
        var kinds = ProfileOf(node).Kinds;
        var details = FilledColumns(node)
            .Where(column => kinds[column.Id] is not (ColumnKind.Bookkeeping or ColumnKind.Id) && column.Type != ColumnType.Xml)
            .Where(column => column.IsComparable || !_plan.Answer.IsGrouped)
            .OrderBy(column => kinds[column.Id] is ColumnKind.Prose or ColumnKind.Other or ColumnKind.Copy);
        foreach (var column in details.TakeWhile(_ => _outputs.Count < MostColumns))
        {
            var key = KeyOn(node, column.Id);

            // A code such as a flight's number says something even where the row that it refers to has no name.
            var isCode =
                column is { Type: ColumnType.Text, SqlType: not "uuid" }
                && key is not null
                && _version.Profile[key.Parent].NamingColumns.Count == 0;
            if (kinds[column.Id] != ColumnKind.Reference || isCode || CanLookUp(node, key))
            {
                Add(node, column.Id, isMatched: false);
                AddLookup(node, key);
            }
        }

        AddSomething(node);
    }

    private void AddSomething(int node)
    {
        foreach (var column in TableOf(node).Columns.TakeWhile(_ => _outputs.Count == 0))
        {
            Add(node, column.Id, isMatched: false);
        }
    }

    private IEnumerable<Column> FilledColumns(int node)
    {
        var entries = _version.Manifest.Tables[_plan.Nodes[node].Table].Columns;
        return TableOf(node).StoredColumns
            .Where(column => entries[column.Id] is { Indexing: ColumnIndexing.None } or { Filled: > 0 });
    }

    private ForeignKey? KeyOn(int node, int column) =>
        _version
            .Graph.KeysOf(_plan.Nodes[node].Table)
            .FirstOrDefault(key => key is { ChildColumns: [var only], Guard: null } && only == column);

    private bool CanLookUp(int node, ForeignKey? key) =>
        key is not null
        && !IsJoinedVisibly(node, key)
        && _version.Manifest.Joins[key.Id].ParentsInUse > 0
        && _version.Profile[key.Parent].NamingColumns.Count > 0
        && _outputs.Select(output => output.Value).OfType<Lookup>().DistinctBy(lookup => (lookup.Node, lookup.Key)).Count()
            < MostLookups;

    // A grouped answer shows nothing of a parent unless it is asked for, so there the name is looked up all the same.
    private bool IsJoinedVisibly(int node, ForeignKey key) =>
        !_plan.Answer.IsGrouped
        && _plan.Joins.Any(join =>
            join.Child == node && join.Key.Id == key.Id && join.Kind is JoinKind.Inner or JoinKind.Optional
        );

    private void AddLookup(int node, ForeignKey? key)
    {
        var isShown = _outputs.Exists(output => output.Value is Lookup lookup && lookup.Node == node && lookup.Key == key);
        if (!isShown && CanLookUp(node, key) && !_version.Profile.IsTheName(key!))
        {
            var naming = _version.Profile[key!.Parent].NamingColumns.Where(column => MayShow(key.Parent, column));
            _outputs.AddRange(naming.Select(column => new Output(new Lookup(node, key, column), IsMatched: false)));
        }
    }

    private void Add(int node, int column, bool isMatched)
    {
        var value = new ColumnValue(node, column);
        if (MayShow(_plan.Nodes[node].Table, column) && !_outputs.Exists(output => output.Value == value))
        {
            _outputs.Add(new Output(value, isMatched));
        }
    }

    private bool MayShow(int table, int column) =>
        _version.Schema.Tables[table].Columns[column] is { OnlyJoins: false } shown && (_mayShowMasked || !shown.HoldsSecrets);

    private Table TableOf(int node) => _version.Schema.Tables[_plan.Nodes[node].Table];

    private TableProfile ProfileOf(int node) => _version.Profile[_plan.Nodes[node].Table];
}
