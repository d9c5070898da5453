using Lathe.Index.Versions;
using Lathe.Model.Schema;
using Lathe.Text;

namespace Lathe.Networker.Sentences;

/// <summary>What tables, columns and keys are called in a sentence.</summary>
internal static class Nouns
{
    public static string One(IndexVersion version, Table table) => Plural.Singular(version.Profile.ReadableName(table));

    public static string Several(IndexVersion version, Table table) => Plural.Several(version.Profile.ReadableName(table));

    /// <summary>A column's name, without a prefix that all its table's columns have, as c_name and c_city do.</summary>
    public static string Of(Table table, int column)
    {
        const int LongestPrefix = 3;
        var name = table.Columns[column].Name;
        var cut = name.IndexOf('_') + 1;
        var isPrefixed =
            cut is > 1 and <= LongestPrefix + 1
            && cut < name.Length
            && table.Columns.Count > 1
            && table.Columns.All(other => other.Name.StartsWith(name[..cut], StringComparison.Ordinal));
        return EventOf(table.Columns[column]) is { } happened
            ? $"date {happened}"
            : Identifiers.Readable(isPrefixed ? name[cut..] : name);
    }

    /// <summary>The event in a date column's name, such as "shipped" for shipped_on. Null if it has none.</summary>
    public static string? EventOf(Column column) =>
        Identifiers.Readable(column.Name).Split(' ') is [.. var words, "on" or "at"] && words is [.., [.., 'e', 'd']]
            ? string.Join(' ', words)
            : null;

    /// <summary>The role of the row that a key refers to, such as "manager". Null if its table's name is enough.</summary>
    public static string? RoleOf(IndexVersion version, ForeignKey key)
    {
        // A link's key needs its role said only if another of its keys leads to the same table.
        var hasRival =
            !version.Profile[key.Child].IsLink || version.Graph.KeysOf(key.Child).Count(other => other.Parent == key.Parent) > 1;
        return hasRival && version.Profile.RoleColumnOf(key) is { } column
            ? Identifiers.Role(Of(version.Schema.Tables[key.Child], column))
            : null;
    }

    public static string List(IEnumerable<string> items, string word = "and") =>
        items.ToList() switch
        {
            [.. var most, var last] when most.Count > 0 => $"{string.Join(", ", most)} {word} {last}",
            var few => string.Concat(few),
        };
}
