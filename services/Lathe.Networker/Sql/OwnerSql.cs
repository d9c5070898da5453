using Lathe.Model.Schema;

namespace Lathe.Networker.Sql;

/// <summary>Writes the row policy's condition, so that a statement gives only the tenant's rows wherever it is run.</summary>
/// <param name="on">Writes a key's join, given the aliases of its child and its parent.</param>
internal sealed class OwnerSql(StatementParts statement, Func<ForeignKey, string, string, string> on)
{
    private DatabaseSchema Schema => statement.Version.Schema;

    /// <summary>Whether the two rows that this key joins always have the same owner.</summary>
    public bool IsOwnerKey(ForeignKey key) => Schema.RowPolicy?.OwnerKeys[key.Child] == key.Id;

    /// <summary>None for a shared table, or if there is no policy.</summary>
    public IEnumerable<string> Conditions(int table, string alias) => Schema.RowPolicy is { } policy && policy.Owns(table)
        ? [statement.Version.Tenant?.Value is { } tenant ? IsOwned(policy, table, alias, tenant) : "FALSE"]
        : [];

    private string IsOwned(RowPolicy policy, int table, string alias, string tenant)
    {
        var column = Schema.Tables[policy.Table].Columns[policy.Column];
        if (policy.PathFrom(table, Schema).FirstOrDefault() is not { } key)
        {
            return Equal(alias, column, tenant);
        }

        if (key is { Guard: null, ChildColumns: [var own], ParentColumns: [var referred] }
            && (key.Parent, referred) == (policy.Table, policy.Column)
            && Schema.Tables[table].Columns[own] is var copy && CompareAlike(copy, column))
        {
            return Equal(alias, copy, tenant);
        }

        var parent = statement.NewAlias(Schema.Tables[key.Parent]);
        return $"EXISTS (SELECT 1 FROM {statement.Dialect.From(Schema.Tables[key.Parent])} AS {parent} "
            + $"WHERE {on(key, alias, parent)} AND {IsOwned(policy, key.Parent, parent, tenant)})";
    }

    private static bool CompareAlike(Column first, Column second) => first.Type == second.Type
        && (first.Type == ColumnType.Integer
            || (!first.HasOwnCollation && first.Collation == second.Collation
                && (first.SqlType, first.IgnoresCase) == (second.SqlType, second.IgnoresCase)));

    private string Equal(string alias, Column column, string tenant)
    {
        var dialect = statement.Dialect;
        return $"{dialect.KeyColumn($"{alias}.{dialect.Name(column.Name)}", column)} = {dialect.KeyLiteral(tenant, column)}";
    }
}
