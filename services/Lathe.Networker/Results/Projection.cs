using Lathe.Index.Profiles;
using Lathe.Index.Versions;
using Lathe.Model.Schema;
using Lathe.Networker.Networks;
using Lathe.Text;

namespace Lathe.Networker.Results;

/// <summary>A column of a reading's rows.</summary>
/// <param name="Lookup">Set if the column is not the node's own, but names the row that this key of the node refers to.</param>
internal sealed record Output(int Node, ForeignKey? Lookup, Table Table, Column Column, bool IsMatched)
{
    public string Label { get; init; } = "";
}

/// <summary>
/// Chooses what a person sees of a reading: what was matched and asked for, who each row is, then a few details.
/// </summary>
internal sealed class Projection
{
    private const int MostColumns = 8;
    private const int MostLookups = 2;

    private readonly IndexVersion _version;
    private readonly Network _network;
    private readonly List<Output> _outputs = [];

    private Projection(IndexVersion version, Network network) => (_version, _network) = (version, network);

    public static IReadOnlyList<Output> Of(IndexVersion version, Network network)
    {
        var projection = new Projection(version, network);
        var subject = Subject.Of(version.Profile, network);
        int[] nodes = [subject, .. Enumerable.Range(0, network.Size).Where(node => node != subject)];
        Array.ForEach(nodes, projection.AddMatched);
        Array.ForEach(nodes, projection.AddNames);
        Array.ForEach(nodes, projection.AddWhatLinkSays);
        projection.AddDetails(subject);
        return projection.Labelled();
    }

    private void AddMatched(int node)
    {
        var match = _network.Nodes[node];
        var naming = ProfileOf(node).NamingColumns;
        var columns = match.Names
            .Select(name => name.Column)
            .OfType<int>()
            .Concat(match.Values.Select(value => value.Column))
            .ToList();
        if (match.Names.Any(name => name.Column is null) || columns.Exists(naming.Contains))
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
        var isPassedThrough = _network.Nodes[node].IsFree && _network.EdgesAt(node).Count() > 1;
        var ownKey =
            table.HasKey && !profile.IsLink && !isPassedThrough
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
        var hasTwin = _network.Nodes.Count(other => other.Table == TableOf(node).Id) > 1;
        foreach (var column in ProfileOf(node).IsLink ? FilledColumns(node).TakeWhile(_ => _outputs.Count < MostColumns) : [])
        {
            var key = hasTwin ? null : KeyOn(node, column.Id);
            AddLookup(node, key);
            if (ProfileOf(node).Kinds[column.Id] is ColumnKind.Name or ColumnKind.Label
                || (CanLookUp(node, key) && _version.Profile.IsTheName(key!)))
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
            .OrderBy(column => kinds[column.Id] is ColumnKind.Prose or ColumnKind.Other or ColumnKind.Copy);
        foreach (var column in details.TakeWhile(_ => _outputs.Count < MostColumns))
        {
            var key = KeyOn(node, column.Id);
            if (kinds[column.Id] != ColumnKind.Reference || CanLookUp(node, key))
            {
                Add(node, column.Id, isMatched: false);
                AddLookup(node, key);
            }
        }

        if (_outputs.Count == 0)
        {
            Add(node, 0, isMatched: false);
        }
    }

    private IEnumerable<Column> FilledColumns(int node)
    {
        var entries = _version.Manifest.Tables[_network.Nodes[node].Table].Columns;
        return TableOf(node).Columns.Where(column => entries[column.Id] is { Indexing: ColumnIndexing.None } or { Filled: > 0 });
    }

    private ForeignKey? KeyOn(int node, int column) =>
        _version.Graph.KeysOf(_network.Nodes[node].Table).FirstOrDefault(key => key.ChildColumns is [var only] && only == column);

    private bool CanLookUp(int node, ForeignKey? key) =>
        key is not null
        && !_network.Uses(node, key)
        && _version.Manifest.Joins[key.Id].ParentsInUse > 0
        && _version.Profile[key.Parent].NamingColumns.Count > 0
        && _outputs.Where(output => output.Lookup is not null).DistinctBy(output => (output.Node, output.Lookup)).Count()
            < MostLookups;

    private void AddLookup(int node, ForeignKey? key)
    {
        var isShown = _outputs.Exists(output => output.Node == node && output.Lookup == key);
        if (!isShown && CanLookUp(node, key) && !_version.Profile.IsTheName(key!))
        {
            var parent = _version.Schema.Tables[key!.Parent];
            var naming = _version.Profile[parent.Id].NamingColumns;
            _outputs.AddRange(naming.Select(column => new Output(node, key, parent, parent.Columns[column], IsMatched: false)));
        }
    }

    private void Add(int node, int column, bool isMatched)
    {
        if (!_outputs.Exists(output => output.Node == node && output.Lookup is null && output.Column.Id == column))
        {
            _outputs.Add(new Output(node, null, TableOf(node), TableOf(node).Columns[column], isMatched));
        }
    }

    private List<Output> Labelled()
    {
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        return _outputs.ConvertAll(output =>
        {
            var stem = LabelOf(output);
            var label = stem;
            for (var number = 2; !taken.Add(label); number++)
            {
                label = $"{stem}_{number}";
            }

            return output with { Label = label };
        });
    }

    // A column says whose it is only where its own name leaves a doubt.
    private string LabelOf(Output output)
    {
        var name = output.Column.Name;
        var role = output.Lookup is null ? null : _version.Profile.RoleColumnOf(output.Lookup);
        var owner = role is { } column
            ? Identifiers.Role(TableOf(output.Node).Columns[column].Name).Replace(' ', '_')
            : Identifiers.Bare(output.Table.Name);
        var isAmbiguous =
            output.Lookup is not null
            || _outputs.Exists(other => other.Lookup is null && other.Table != output.Table && other.Column.Name == name);
        return isAmbiguous && !name.Contains(owner, StringComparison.OrdinalIgnoreCase) ? $"{owner}_{name}" : name;
    }

    private Table TableOf(int node) => _version.Schema.Tables[_network.Nodes[node].Table];

    private TableProfile ProfileOf(int node) => _version.Profile[_network.Nodes[node].Table];
}
