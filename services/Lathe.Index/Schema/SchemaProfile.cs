using Lathe.Index.Versions;

namespace Lathe.Index.Schema;

/// <summary>What each table and column is for. It is worked out on load, so a better guess needs no new index.</summary>
public sealed class SchemaProfile
{
    private readonly TableProfile[] _tables;

    public SchemaProfile(Manifest manifest, SchemaGraph graph) =>
        _tables = [.. manifest.Schema.Tables.Select(table => new TableProfiler(manifest, graph, table).Profile())];

    public TableProfile this[int table] => _tables[table];
}

/// <param name="Kinds">One for each column.</param>
/// <param name="NamingColumns">The columns that say which row is meant, such as a first and a last name. May be none.</param>
/// <param name="IsLink">Nothing refers to it, and its rows mostly just pair other rows.</param>
public sealed record TableProfile(IReadOnlyList<ColumnKind> Kinds, IReadOnlyList<int> NamingColumns, bool IsLink);
