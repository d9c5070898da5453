using Lathe.Indexer.Catalog.Json;
using Lathe.Model.Schema;
using Lathe.Text;
using Lathe.Text.Secrets;

namespace Lathe.Indexer.Catalog.Secrets;

/// <summary>Finds the columns whose cells are named by another cell of the row, as in settings and logs of changes.</summary>
internal static class KeyValueColumns
{
    private static readonly string[] SettingTables =
        ["setting", "config", "configuration", "option", "parameter", "param", "preference", "property", "variable", "env"];

    /// <summary>These hold values in a table of settings. Elsewhere they are the text of a page or a message.</summary>
    private static readonly string[] Contents = ["content", "contents", "text", "body", "json", "string", "setting", "payload"];

    private static readonly string[] OtherNames = ["code", "label", "subject", "method", "type", "kind", "item", "slug"];

    public static bool HoldsValues(string table, Column column) =>
        Identifiers.Split(column.Name) is [.., not ("type" or "id") and var last] && column.Type switch
        {
            ColumnType.Text or ColumnType.Json =>
                NamedValues.HoldsValues(column.Name) || last == "data" || (Contents.Contains(last) && IsOfSettings(table)),
            ColumnType.Integer or ColumnType.Decimal => NamedValues.HoldsValues(column.Name),
            _ => false,
        };

    public static bool HoldsOldValues(string column) =>
        Identifiers.Split(column) is var words && NamedValues.HoldsValues(column)
        && words.Any(word => word is "old" or "previous" or "prev" or "before");

    /// <summary>Those of the other columns that may say what a value is.</summary>
    public static List<Column> NamesOf(
        string table, Column value, IEnumerable<Column> texts, Dictionary<Column, List<string>> samples)
    {
        // The name of a product does not say what its data or its value is, as that of a setting does.
        var isOwn = !IsOfSettings(table) && (value.Type is ColumnType.Integer or ColumnType.Decimal
            || (!NamedValues.HoldsValues(value.Name) && JsonKeys.HoldsObjects(samples[value])));
        return HoldsValues(table, value)
            ? [.. texts.Where(other => other != value && !NamedValues.HoldsValues(other.Name)
                && ((!isOwn && HoldsNames(other.Name, other.Type)) || NamesSecrets(samples[other], other)))]
            : [];
    }

    public static bool HoldsNames(string column, ColumnType type) =>
        type == ColumnType.Text && Identifiers.Split(column) is [.., var last]
        && (NamedValues.HoldsNames(last) || OtherNames.Contains(last) || last.EndsWith("name", StringComparison.Ordinal));

    public static bool IsOfSettings(string table) =>
        Identifiers.Split(table).SelectMany(word => Plural.Singulars(word).Append(word)).Any(SettingTables.Contains);

    /// <summary>Whatever it is called, a column in which <c>smtp_password</c> is a value holds names.</summary>
    private static bool NamesSecrets(List<string> sample, Column column) =>
        sample.Exists(cell => (!cell.Contains(' ')
            || Identifiers.Split(column.Name) is [.., "field" or "attribute" or "property"])
            && SecretNames.OfKey(cell) > SecretKind.Likely);
}
