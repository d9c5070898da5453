namespace Lathe.Databases.Postgres;

/// <summary>
/// Reads <c>pg_catalog</c>, because <c>information_schema</c> hides foreign keys from a role that can only SELECT.
/// </summary>
internal static class CatalogSql
{
    /// <summary>TimescaleDB keeps a hypertable's rows here, in chunks that inherit from it.</summary>
    public const string ChunkSchema = "_timescaledb_internal";

    /// <summary>Oids below 16384 are the server's own. Tables that belong to an extension are not the user's either.</summary>
    public const string Relations = $"""
        SELECT c.oid::text, n.nspname::text, c.relname::text, c.relkind::text, d.description,
               (SELECT min(i.inhparent) FROM pg_catalog.pg_inherits i
                WHERE i.inhrelid = c.oid AND (c.relispartition OR n.nspname = '{ChunkSchema}'))::text,
               (c.relhassubclass AND EXISTS (SELECT FROM pg_catalog.pg_inherits i WHERE i.inhparent = c.oid))::text,
               (has_schema_privilege(n.oid, 'USAGE') AND has_any_column_privilege(c.oid, 'SELECT'))::text,
               has_table_privilege(c.oid, 'SELECT')::text, c.relrowsecurity::text, c.relispopulated::text,
               (c.relpersistence = 'u' AND pg_is_in_recovery())::text,
               (SELECT p.partattrs FROM pg_catalog.pg_partitioned_table p WHERE p.partrelid = c.oid)::text,
               octet_length(n.nspname::text || c.relname::text)::text, row_security_active(c.oid)::text
        FROM pg_catalog.pg_class c
        JOIN pg_catalog.pg_namespace n ON n.oid = c.relnamespace
        LEFT JOIN pg_catalog.pg_description d ON d.objoid = c.oid AND d.classoid = c.tableoid AND d.objsubid = 0
        WHERE c.oid >= 16384 AND c.relkind IN ('r', 'p', 'v', 'm', 'f') AND c.relpersistence <> 't'
          AND n.nspname <> 'information_schema'
          AND c.oid NOT IN (SELECT objid FROM pg_catalog.pg_depend
                            WHERE classid = 'pg_catalog.pg_class'::regclass AND deptype = 'e')
        """;

    /// <summary>From version 18, a column may be declared NOT NULL without its rows having been checked.</summary>
    public const string Columns = """
        SELECT a.attrelid::text, a.attnum::text, a.attname::text, a.atttypid::text, format_type(a.atttypid, a.atttypmod),
               (a.attnotnull AND (a.attrelid, a.attnum) NOT IN (
                   SELECT conrelid, conkey[1] FROM pg_catalog.pg_constraint WHERE contype = 'n' AND NOT convalidated))::text,
               has_column_privilege(a.attrelid, a.attnum, 'SELECT')::text, d.description,
               (a.attcollation > 100 AND EXISTS (
                   SELECT FROM pg_catalog.pg_collation l WHERE l.oid = a.attcollation AND NOT l.collisdeterministic))::text,
               (a.attcollation > 100)::text, octet_length(a.attname::text)::text
        FROM pg_catalog.pg_attribute a
        JOIN pg_catalog.pg_class c ON c.oid = a.attrelid AND c.relkind IN ('r', 'p', 'v', 'm', 'f')
        LEFT JOIN pg_catalog.pg_description d ON d.objoid = c.oid AND d.classoid = c.tableoid AND d.objsubid = a.attnum
        WHERE a.attrelid >= 16384 AND a.attnum > 0 AND NOT a.attisdropped
        ORDER BY a.attrelid, a.attnum
        """;

    public const string Types = """
        SELECT oid::text, typname::text, typcategory::text, typbasetype::text, typelem::text
        FROM pg_catalog.pg_type WHERE typrelid = 0
        """;

    /// <summary>Unique indexes serve as well as constraints, unless they are partial or on expressions.</summary>
    public const string UniqueKeys = """
        SELECT indrelid::text, array_to_string((indkey::int2[])[0:indnkeyatts - 1], ' ')
        FROM pg_catalog.pg_index
        WHERE indrelid >= 16384 AND indisunique AND indisvalid AND indpred IS NULL AND indexprs IS NULL
        ORDER BY indrelid, indisprimary DESC, indnkeyatts, 2
        """;

    /// <summary>
    /// Leaves out the copies of a key that the server makes for each partition, and PERIOD keys, which do not compare by
    /// equality. Servers before 18 have no such column, so it is read through JSON.
    /// </summary>
    public const string ForeignKeys = """
        SELECT conrelid::text, conname::text, array_to_string(conkey, ' '), confrelid::text, array_to_string(confkey, ' ')
        FROM pg_catalog.pg_constraint k
        WHERE CASE WHEN contype = 'f' AND conparentid = 0 THEN NOT to_jsonb(k) @> '{"conperiod": true}' END
        ORDER BY conname
        """;

    public const string IsInUnicode = "SELECT (getdatabaseencoding() = 'UTF8')::text";

    /// <summary>Tries a Cyrillic letter in both cases. Only UTF-8 is sure to have it.</summary>
    public const string KnowsUnicodeWords = """
        SELECT (chr(code) ~ '\w' AND chr(code) ~* chr(code + 32))::text
        FROM (SELECT CASE getdatabaseencoding() WHEN 'UTF8' THEN 1046 ELSE 33 END) letter (code)
        """;
}
