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

    public static bool HoldsValues(string table, string column, ColumnType type) =>
        type is ColumnType.Text or ColumnType.Json
        && Identifiers.Split(column) is [.., var last] && last is not ("type" or "id")
        && (NamedValues.HoldsValues(column) || last == "data" || (Contents.Contains(last) && IsOfSettings(table)));

    public static bool HoldsNames(string column, ColumnType type) =>
        type == ColumnType.Text && Identifiers.Split(column) is [.., var last]
        && (NamedValues.HoldsNames(last) || OtherNames.Contains(last) || last.EndsWith("name", StringComparison.Ordinal));

    public static bool IsOfSettings(string table) =>
        Identifiers.Split(table).SelectMany(word => Plural.Singulars(word).Append(word)).Any(SettingTables.Contains);

    /// <summary>Whatever it is called, a column in which <c>smtp_password</c> is a value holds names.</summary>
    public static bool NamesSecrets(IEnumerable<string> sample) =>
        sample.Any(cell => !cell.Contains(' ') && SecretNames.OfKey(cell) > SecretKind.Doubtful);
}
