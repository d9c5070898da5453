using Lathe.Model.Schema;

namespace Lathe.Databases.Postgres;

/// <summary>Decides how a column is read from its type, seen through any domains.</summary>
/// <param name="rows">Of <c>pg_type</c>: oid, name, category, and the oids of a domain's base and of an array's element.</param>
internal sealed class PostgresTypes(IEnumerable<string?[]> rows)
{
    private readonly Dictionary<string, PgType> _types =
        rows.ToDictionary(row => row[0]!, row => new PgType(row[1]!, row[2]!, row[3]!, row[4]!));

    public CatalogColumn Describe(string name, string typeOid, string sqlType)
    {
        var type = Resolve(typeOid);
        var kind = type switch
        {
            { Category: "A" } or { Category: "C" } or { Name: "json" or "jsonb" or "hstore" } => ColumnType.Json,
            { Name: "int2" or "int4" or "int8" } => ColumnType.Integer,
            { Name: "numeric" or "float4" or "float8" } => ColumnType.Decimal,
            _ when sqlType == "money" => ColumnType.Decimal,
            { Name: "date" or "timestamp" or "timestamptz" } => ColumnType.Date,
            { Name: "bool" } => ColumnType.Boolean,
            { Name: "xml" } => ColumnType.Xml,
            { Category: "S" or "E" or "I" } or { Name: "uuid" or "macaddr" or "macaddr8" or "ltree" or "char" } =>
                ColumnType.Text,
            _ => ColumnType.Other,
        };
        var family = type switch
        {
            { Category: "S" } => "text",
            { Name: "int2" or "int4" or "int8" or "numeric" } => "number",
            _ => type.Name,
        };
        return new CatalogColumn(name, kind, sqlType, family)
        {
            IgnoresCase = type.Name == "citext",
            IgnoresPadding = type.Name == "bpchar",

            // An array's text is not its own spelling, and the server has no "=" for a domain over an enum.
            Identifies = kind != ColumnType.Json && !(type.Category == "E" && _types[typeOid] != type),
            Unreadable = (type.Category == "A" ? Resolve(type.Element) : type).Name switch
            {
                "bytea" or "lo" or "geometry" or "geography" or "raster" => "binary data",
                "tsvector" => "a full-text search vector",
                "vector" or "halfvec" or "sparsevec" => "an embedding vector",
                _ => null,
            },
        };
    }

    private PgType Resolve(string oid)
    {
        // Only the row types of tables are not listed.
        var type = _types.GetValueOrDefault(oid) ?? new PgType("record", "C", "0", "0");
        return type.Base == "0" ? type : Resolve(type.Base);
    }

    private sealed record PgType(string Name, string Category, string Base, string Element);
}
