using System.Text.RegularExpressions;
using Lathe.Index.Versions;
using Lathe.Model.Schema;
using Lathe.Text;

namespace Lathe.Index.Profiles;

/// <summary>What each table and column is for. It is worked out on load, so a better guess needs no new index.</summary>
public sealed partial class SchemaProfile
{
    private readonly TableProfile[] _tables;
    private readonly int?[] _roleColumns;
    private readonly bool[] _isVariant;
    private readonly string[] _ownNames;

    public SchemaProfile(Manifest manifest, SchemaGraph graph)
    {
        _tables = [.. manifest.Schema.Tables.Select(table => new TableProfiler(manifest, graph, table).Profile())];
        _roleColumns = [.. manifest.Schema.ForeignKeys.Select(key => FindRoleColumn(manifest.Schema, key))];

        _ownNames = ModulePrefixes.Strip(manifest.Schema.Tables);
        var nameless = manifest.Schema.Tables.Where(table => _tables[table.Id].NamingColumns.Count == 0)
            .ToDictionary(table => table.Id, table => Identifiers.Squeeze(table.Name));
        _isVariant = [.. manifest.Schema.Tables.Select(table => IsVariant(table.Id, nameless, graph))];
    }

    public TableProfile this[int table] => _tables[table];

    /// <summary>A table's name as a person would write it in a sentence.</summary>
    public string ReadableName(Table table) => Identifiers.Readable(_ownNames[table.Id]);

    /// <summary>A table's name without a prefix that says what kind of table it is, or which module it belongs to.</summary>
    public string OwnName(Table table) => _ownNames[table.Id];

    /// <summary>The column whose name gives the key a role, as <c>manager_id</c> does and <c>employee_id</c> does not.</summary>
    public int? RoleColumnOf(ForeignKey key) => _roleColumns[key.Id];

    /// <summary>Whether the key's own values are the names of the rows that it refers to.</summary>
    public bool IsTheName(ForeignKey key) => key.ParentColumns.Any(_tables[key.Parent].NamingColumns.Contains);

    /// <summary>Whether it is a special case of another table of facts, as <c>orders_archive</c> is of <c>orders</c>.</summary>
    public bool IsVariant(int table) => _isVariant[table];

    private static bool IsVariant(int table, Dictionary<int, string> nameless, SchemaGraph graph) =>
        nameless.TryGetValue(table, out var name) && nameless.Any(other => other.Value.Length > 3 && other.Value != name
            && (name.StartsWith(other.Value, StringComparison.Ordinal) || name.EndsWith(other.Value, StringComparison.Ordinal))
            && graph.DistancesFrom(table)[other.Key] > 1);

    private static int? FindRoleColumn(DatabaseSchema schema, ForeignKey key)
    {
        var (child, parent) = (schema.Tables[key.Child], schema.Tables[key.Parent]);
        foreach (var (childColumn, parentColumn) in key.ChildColumns.Zip(key.ParentColumns))
        {
            var rest = Stem(child.Columns[childColumn].Name);
            var isNamedAfterParent = Identifiers.Squeeze(parent.Name).Contains(rest, StringComparison.Ordinal)
                || Identifiers.Squeeze(child.Name).StartsWith(rest, StringComparison.Ordinal)
                || rest == Stem(parent.Columns[parentColumn].Name);
            if (!isNamedAfterParent || key.Child == key.Parent)
            {
                return childColumn;
            }
        }

        return null;
    }

    private static string Stem(string column) => KeySuffix().Replace(Identifiers.Squeeze(column), "");

    [GeneratedRegex(@"^(id|fk)|[ys]?(id|key|code|no|number|fk)?\d*$")]
    private static partial Regex KeySuffix();
}

/// <param name="Kinds">One for each column.</param>
/// <param name="NamingColumns">The columns that say which row is meant, such as a first and a last name. May be none.</param>
/// <param name="IsLink">Its rows mostly just pair other rows.</param>
/// <param name="HoldsRoles">Its rows are the parts that somebody can have in something, such as director.</param>
/// <param name="Centrality">
/// The binary logarithm of one more than the foreign keys that refer to it, and a little for its size.
/// </param>
public sealed record TableProfile(
    IReadOnlyList<ColumnKind> Kinds,
    IReadOnlyList<int> NamingColumns,
    bool IsLink,
    bool HoldsRoles,
    float Centrality)
{
    /// <summary>The column that is set in a row that counts as deleted.</summary>
    public int? DeletionMark { get; init; }
}
