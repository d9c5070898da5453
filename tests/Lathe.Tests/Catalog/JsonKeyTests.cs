using Lathe.Databases;
using static Lathe.Tests.Databases.PlannedDatabase;

namespace Lathe.Tests.Catalog;

public sealed class PostgresJsonKeyTests() : JsonKeyTests(Engine.PostgreSql, "jsonb");

public sealed class SqliteJsonKeyTests() : JsonKeyTests(Engine.Sqlite, "json");

public sealed class MariaDbJsonKeyTests() : JsonKeyTests(Engine.MariaDb, "json");

public abstract class JsonKeyTests(Engine engine, string jsonType)
{
    private string Shop => $$$"""
        CREATE TABLE tent (id int PRIMARY KEY, name text, facts {{{jsonType}}}, notes text);
        INSERT INTO tent VALUES
          (1, 'Ridge', '{"colour": "green", "fireproof": true, "weight": 2.5, "packed": {"length": 40}}',
                       '{"box": {"maker": "No"}, "maker": "Besan\u00e7on", "api_token": "vvkone", "poles": 2}'),
          (2, 'Dome', '{"colour": "red", "fireproof": false, "weight": 7, "name": "Igloo"}',
                      '{"maker": "Vik \ud83d\ude00", "poles": 3, "o''clock; --": "noon", "gr\u00f6\u00dfe": "XL"}'),
          (3, 'Tipi', '{"colour": "red", "fireproof": true, "weight": 11.5}', 'maker: {"poles": 9'),
          (4, 'Tarp', '{"colour": ["red"], "trim": "red", "fireproof": "maybe", "weight": "light"}',
                      '{"maker": {"poles": 8}, "poles": "many"}'),
          (5, 'Bivvy', '[1]', NULL);
        """;

    [Fact]
    public async Task Common_keys_are_columns_whose_cells_are_null_where_the_type_differs()
    {
        await using var database = await CreateAsync(engine, Shop);
        await using var snapshot = await database.Reader.OpenSnapshotAsync(Cancellation);
        var table = database["tent"];
        string[] names =
            ["colour", "fireproof", "weight", "packed_length", "facts_name", "maker", "poles", "o'clock; --", "größe"];
        int[] columns = [.. names.Select(name => table.Columns.Single(column => column.Name == name).Id)];

        Assert.Equal(
            [
                "green|true|2.5|40||Besançon|2||", "red|false|7||Igloo|Vik 😀|3|noon|XL", "red|true|11.5||||||",
                "||||||||", "||||||||",
            ],
            Scan(snapshot, table, columns).Select(row => string.Join('|', row)));
        Assert.DoesNotContain(table.Columns, column => column.Name.Contains("token"));
    }

    [Fact]
    public async Task Keys_serve_words_conditions_and_figures_and_the_SQL_gives_the_same_rows()
    {
        (string Question, string FirstCells)[] cases =
        [
            ("tents with colour red", "Dome, Tipi"),
            ("fireproof tents", "Ridge, Tipi"),
            ("tents with weight over 5", "Dome, Tipi"),
            ("tents with maker besançon", "Ridge"),
            ("heaviest tent", "Tipi"),
            ("total weight", "21"),
            ("total poles of red tents", "3"),
            ("number of fireproof tents per colour", "green, red"),
        ];
        await using var database = await SearchedDatabase.IndexAsync(engine, Shop);

        foreach (var (question, wanted) in cases)
        {
            var first = (await database.SearchAsync(question)).Interpretations[0];
            var selected = await database.Writer.QueryAsync(first.Sql);

            Assert.Equal((question, wanted), (question, Listed(first.Rows.Select(row => row.Cells[0].Text))));
            Assert.Equal((question, wanted), (question, Listed(selected.Select(row => row[0]))));
        }
    }

    [Fact]
    public async Task No_cell_that_is_written_later_breaks_a_statement()
    {
        await using var database = await SearchedDatabase.IndexAsync(engine, Shop);
        string[] cells = ["", "{", """{"maker": "\u0000"}""", """{"maker": "\ud83d"}""", """{"maker": "\x", "poles": 01}"""];
        await database.Writer.ExecuteAsync(
            "INSERT INTO tent VALUES " + string.Join(", ", cells.Select((cell, at) => $"({at + 6}, 'Odd', NULL, '{cell}')")));

        foreach (var question in (string[])["tents with maker besançon", "tents with more than 2 poles"])
        {
            Assert.Single(await database.Writer.QueryAsync((await database.SearchAsync(question)).Interpretations[0].Sql));
        }
    }

    [Fact]
    public async Task Secrets_translations_and_named_documents_give_no_columns_and_a_keyless_row_is_still_fetched()
    {
        await using var database = await CreateAsync(engine, """
            CREATE TABLE plug (title text, link text);
            CREATE TABLE setting (name text, value text);
            INSERT INTO plug VALUES ('{"en": "Plug", "de_DE": "Stecker"}',
              '{"host": "a", "credentials": {"user": "vvk"}, "cookie": "", "url": "ftp://a:vvk@b", "pay": "4242424242424242"}');
            INSERT INTO setting VALUES ('mail.password', '{"plain": "vvk"}');
            """);

        var keys = database.Schema.Tables.SelectMany(table => table.Columns).Where(column => column.JsonKey is not null);

        Assert.Equal(["host"], keys.Select(column => column.Name));
        Assert.EndsWith("|a", Assert.Single(await database.RowsAsync("plug")));
    }

    [Fact]
    public async Task Lists_and_deep_keys_are_columns_too_even_in_data_beside_a_name()
    {
        const string Fell = """{"seasons": ["winter", "spring"], "sale": ["summer"], "a": {"b": {"pole": {"length": 90}}}}""";
        const string Dale = """{"seasons": ["summer"], "sale": ["winter"], "a": {"b": {"pole": {"length": 40}}}}""";
        foreach (var type in (string[])[jsonType, "text"])
        {
            await using var database = await SearchedDatabase.IndexAsync(engine, $"""
                CREATE TABLE tent (id int PRIMARY KEY, name text, data {type});
                INSERT INTO tent VALUES (1, 'Fell', '{Fell}'), (2, 'Dale', '{Dale}');
                """);

            foreach (var question in (string[])["tents with season winter", "tents with pole length over 50"])
            {
                var first = (await database.SearchAsync(question)).Interpretations[0];

                Assert.Contains(Assert.Single(first.Rows).Cells, cell => cell.Text == "Fell");
                Assert.Contains("Fell", Assert.Single(await database.Writer.QueryAsync(first.Sql)));
            }
        }
    }

    [Fact]
    public async Task Under_a_row_policy_only_the_keys_of_several_tenants_are_columns()
    {
        await using var database = await CreateAsync(
            engine,
            """
            CREATE TABLE club (id int PRIMARY KEY); INSERT INTO club VALUES (1), (2), (3);
            CREATE TABLE tent (id int PRIMARY KEY, club_id int REFERENCES club (id), facts text);
            INSERT INTO tent VALUES (1, 1, '{"colour": "red", "merger": "May"}'), (2, 1, '{"merger": "May"}'),
              (3, 1, '{"merger": "June"}'), (4, 2, '{"colour": "red"}'), (5, 3, '{"colour": "tan"}');
            """,
            new() { RowPolicy = new() { Table = "club", Column = "id", Claim = "club" } });

        Assert.Equal(["id", "club_id", "facts", "colour"], database["tent"].Columns.Select(column => column.Name));
    }

    private static string Listed(IEnumerable<string?> cells) =>
        string.Join(", ", cells.Select(cell => cell!.EndsWith(".0", StringComparison.Ordinal) ? cell[..^2] : cell).Order());
}
