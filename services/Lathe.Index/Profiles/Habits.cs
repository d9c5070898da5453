using System.Text.RegularExpressions;
using Lathe.Model.Schema;
using Lathe.Text;

namespace Lathe.Index.Profiles;

/// <summary>What applications commonly do with their tables: keep copies of other rows, and mark rows as deleted.</summary>
public static partial class Habits
{
    /// <summary>A search cache, an audit log or a table of old versions, which repeats what other tables say.</summary>
    public static bool HoldsCopies(Table table)
    {
        var refersToAnything = table.StoredColumns.Any(column => AnyTable().IsMatch(Identifiers.Squeeze(column.Name)));
        var name = Identifiers.Squeeze(table.Name);
        return AlwaysCopies().IsMatch(name) || (refersToAnything && MaybeCopies().IsMatch(name));
    }

    /// <summary>The column that is set in a row that counts as deleted: a moment or a flag.</summary>
    public static Column? DeletionMark(Table table) => table.StoredColumns.FirstOrDefault(column =>
        column.Type is ColumnType.Date or ColumnType.Boolean or ColumnType.Integer
        && Mark().IsMatch(Identifiers.Squeeze(column.Name)));

    /// <summary>Whether the column only counts the rows that refer to its own, as <c>followers_count</c> does.</summary>
    public static bool CountsChildren(DatabaseSchema schema, SchemaGraph graph, Table table, Column column) =>
        column.Type == ColumnType.Integer
        && column.Name.EndsWith("count", StringComparison.OrdinalIgnoreCase)
        && Identifiers.Split(column.Name) is [.., var counted, "count"]
        && graph.KeysTo(table.Id)
            .Select(key => schema.Tables[key.Child])
            .SelectMany(child => graph.KeysOf(child.Id).Select(key => child.Columns[key.ChildColumns[0]].Name).Append(child.Name))
            .Any(name => Identifiers.Split(name).Any(word => Plural.Stem(word) == Plural.Stem(counted)));

    /// <summary>Whether to name this column is to ask about deleted rows, as with <c>deleted_by_id</c>.</summary>
    public static bool IsAboutDeletion(Column column) => Deletion().IsMatch(Identifiers.Squeeze(column.Name));

    [GeneratedRegex("^(object|item|record|searchable|auditable|entity|changedobject|content|resource)type(id)?$|^(res)?model$|^tablename$")]
    private static partial Regex AnyTable();

    [GeneratedRegex("cache|search(index|data|documents?|entry|entries)$|audit(log|trail)s?$|changelogs?$|^historical")]
    private static partial Regex AlwaysCopies();

    [GeneratedRegex("(logs?|logentry|logentries|versions?|changes?|audits?|history|histories|revisions?)$")]
    private static partial Regex MaybeCopies();

    [GeneratedRegex("^(is|date)?(soft)?(deleted|discarded|trashed)(at|on|date|time|flag)?$|^delet(e|ion)(date|time|flag)$"
        + "|^(is)?removed$|^removedat$")]
    private static partial Regex Mark();

    [GeneratedRegex("delet|discard|trashed|removed")]
    private static partial Regex Deletion();
}
