using Google.Protobuf.WellKnownTypes;
using Lathe.Index.Versions;
using Lathe.V1;
using Stored = Lathe.Model.Schema;

namespace Lathe.Wire;

/// <summary>A version's schema, as protobuf.</summary>
public static class SourceWire
{
    public static Source ToSource(string name, IndexVersion version) => new()
    {
        Name = name,
        State = IndexState.Ready,
        IndexVersion = version.Id.ToString(),
        BuiltAt = Timestamp.FromDateTimeOffset(version.Manifest.Stamp.BuiltAt),
        TableCount = version.Schema.Tables.Count,
        RowCount = version.Manifest.Rows,
        IndexBytes = version.Manifest.Bytes,
    };

    public static DescribeSourceResponse Describe(Source source, IndexVersion version) => new()
    {
        Source = source,
        Tables = { version.Schema.Tables.Select(table => ToWire(table, version.Manifest.Tables[table.Id], version.Schema)) },
        ForeignKeys = { version.Schema.ForeignKeys.Select(key => ToWire(key, version.Schema)) },
        Skipped =
        {
            version.Schema.Skipped.Select(skipped => new Skipped
            {
                Schema = skipped.Schema,
                Table = skipped.Table,
                Column = skipped.Column ?? "",
                Reason = skipped.Reason,
            }),
        },
        Definitions =
        {
            version.Manifest.Definitions?.OrderBy(entry => entry.Key, StringComparer.OrdinalIgnoreCase).Select(entry =>
                new Definition { Phrase = entry.Key, Question = entry.Value.StartsWith('{') ? "" : entry.Value }) ?? [],
        },
    };

    private static Table ToWire(Stored.Table table, TableEntry entry, Stored.DatabaseSchema schema) => new()
    {
        Schema = table.Schema,
        Name = table.Name,
        RowCount = entry.Rows,
        Comment = table.Comment ?? "",
        Owner = schema.RowPolicy is { } policy ? OwnerOf(table, policy, schema) : "",
        Key = { table.HasKey ? table.Key.Select(id => table.Columns[id].Name) : [] },
        Columns =
        {
            table.Columns.Select(column => new Column
            {
                Name = column.Name,
                Type = column.SqlType,
                Searchable = entry.Columns[column.Id].Indexing != ColumnIndexing.None,
                Comment = column.Comment ?? "",
                Masked = column.HoldsSecrets ? column.Masking!.Reason ?? "some cells have a secret in them" : "",
            }),
        },
    };

    private static string OwnerOf(Stored.Table table, Stored.RowPolicy policy, Stored.DatabaseSchema schema)
    {
        string Named(int id, IEnumerable<int> columns) =>
            $"{schema.Tables[id].Name}({string.Join(", ", columns.Select(column => schema.Tables[id].Columns[column].Name))})";
        var steps = policy.PathFrom(table.Id, schema)
            .Select(key => Named(key.Child, key.ChildColumns) + (key.Origin == Stored.KeyOrigin.Inferred ? " inferred" : ""));
        return policy.Owns(table.Id) ? string.Join(" → ", [.. steps, Named(policy.Table, [policy.Column])]) : "shared";
    }

    private static ForeignKey ToWire(Stored.ForeignKey key, Stored.DatabaseSchema schema)
    {
        var (child, parent) = (schema.Tables[key.Child], schema.Tables[key.Parent]);
        return new ForeignKey
        {
            Name = key.Name,
            FromSchema = child.Schema,
            FromTable = child.Name,
            FromColumns = { key.ChildColumns.Select(id => child.Columns[id].Name) },
            ToSchema = parent.Schema,
            ToTable = parent.Name,
            ToColumns = { key.ParentColumns.Select(id => parent.Columns[id].Name) },
            TypeColumn = key.Guard is { } guard ? child.Columns[guard.Column].Name : "",
            TypeValue = key.Guard?.Value ?? "",
            Origin = key.Origin switch
            {
                Stored.KeyOrigin.Inferred => KeyOrigin.Inferred,
                Stored.KeyOrigin.Configured => KeyOrigin.Configured,
                _ => KeyOrigin.Declared,
            },
        };
    }
}
