using System.Globalization;
using System.Text;
using MySqlConnector;

namespace Lathe.Databases.MySql;

internal static class MySqlQueries
{
    /// <summary>The server says which it is. The URL's scheme does not.</summary>
    public static Engine Engine(this MySqlConnection connection) =>
        connection.ServerVersion.Contains("MariaDB", StringComparison.Ordinal)
            ? Databases.Engine.MariaDb
            : Databases.Engine.MySql;

    public static MySqlDialect Dialect(this MySqlConnection connection) => (MySqlDialect)SqlDialect.Of(connection.Engine());

    /// <summary>Runs the statements in one round trip, and returns the rows of each.</summary>
    /// <param name="inspect">Is shown each result, and its position, before its rows are read.</param>
    public static async Task<IReadOnlyList<IReadOnlyList<string?[]>>> QueryAsync(
        this MySqlConnection connection,
        IEnumerable<string> statements,
        CancellationToken cancellation,
        Action<int, MySqlDataReader>? inspect = null)
    {
        await using var command = new MySqlCommand(string.Join("\n;", statements.Select(WithoutEnd)), connection);
        await using var reader = await command.ExecuteReaderAsync(cancellation);
        var results = new List<IReadOnlyList<string?[]>>();
        do
        {
            inspect?.Invoke(results.Count, reader);
            var rows = new List<string?[]>();
            while (await reader.ReadAsync(cancellation))
            {
                rows.Add(RowOf(reader));
            }

            results.Add(rows);
        }
        while (await reader.NextResultAsync(cancellation));
        return results;
    }

    public static string WithoutEnd(string sql) => sql.TrimEnd().TrimEnd(';');

    public static string?[] RowOf(MySqlDataReader reader)
    {
        var row = new string?[reader.FieldCount];
        for (var cell = 0; cell < row.Length; cell++)
        {
            row[cell] = reader.IsDBNull(cell) ? null : Cell.Cut(TextOf(reader, cell));
        }

        return row;
    }

    private static string TextOf(MySqlDataReader reader, int cell) => reader.GetFieldType(cell) == typeof(decimal)
        ? reader.GetMySqlDecimal(cell).ToString()
        : reader.GetValue(cell) switch
        {
            string text => text,
            byte[] bytes => System.Text.Unicode.Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : Convert.ToHexString(bytes),
            MySqlDateTime at => $"{at.Year:D4}-{at.Month:D2}-{at.Day:D2}" + (reader.GetDataTypeName(cell) == "DATE"
                ? ""
                : $" {at.Hour:D2}:{at.Minute:D2}:{at.Second:D2}" + $".{at.Microsecond:D6}".TrimEnd('0').TrimEnd('.')),
            var other => Convert.ToString(other, CultureInfo.InvariantCulture)!,
        };
}
