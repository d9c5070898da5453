using System.Text.RegularExpressions;
using Lathe.Databases;
using Lathe.Tests.Databases;
using Lathe.V1;
using static Lathe.Tests.Databases.PlannedDatabase;

namespace Lathe.Tests.Catalog;

public sealed class PostgresMaskingTests() : MaskingTests(Engine.PostgreSql);

public sealed class SqliteMaskingTests() : MaskingTests(Engine.Sqlite);

public sealed class MariaDbMaskingTests() : MaskingTests(Engine.MariaDb);

/// <summary>Every secret here, and nothing else, has "vvk" in it.</summary>
public abstract class MaskingTests(Engine engine)
{
    private const string Club = """
        CREATE TABLE preference (id int PRIMARY KEY, name text, value text);
        CREATE TABLE history (id int PRIMARY KEY, what text, old_value text, new_value text);
        CREATE TABLE mirror (id int PRIMARY KEY, title text, address text, options json);
        CREATE TABLE visit (id int PRIMARY KEY, session_id text, browser text, locker_key text);
        CREATE TABLE lesson (id int PRIMARY KEY, session_id text, room_key text);
        CREATE TABLE bookmark (address text PRIMARY KEY, title text);
        INSERT INTO preference VALUES (1, 'motto', 'Row together'), (2, 'mail.password', 'vvkone'), (3, 'password_length', '12');
        INSERT INTO history VALUES (1, 'mail.password', 'vvktwo', 'vvkone'), (2, 'motto', 'Pull', 'Row together');
        INSERT INTO mirror VALUES
          (1, 'Tides', 'ftp://kim:vvkthree@tides.example.org/', '{"region": "north", "token": "vvkfour"}');
        INSERT INTO visit VALUES (1, 'vvk91c2d07e4ab35f68', 'Lynx', 'vvkQ7m2Xw9');
        INSERT INTO lesson VALUES (1, 'spring-2', 'B12');
        INSERT INTO bookmark VALUES ('https://kim:vvkfive@example.org', 'Weather');
        """;

    [Fact]
    public async Task Scans_and_fetches_are_masked_alike_and_the_schema_says_where()
    {
        await using var database = await CreateAsync(engine, Club);

        Assert.Equal(["bookmark.address", "visit.session_id", "visit.locker_key"], database.SkippedNames);
        Assert.Equal(["old_value", "new_value", "address", "options", "value"], MaskedColumns(database));
        Assert.Equal(
            ["1|motto|Row together", "2|mail.password|••••••", "3|password_length|12"], await database.RowsAsync("preference"));
        Assert.Equal(["1|mail.password|••••••|••••••", "2|motto|Pull|Row together"], await database.RowsAsync("history"));
        Assert.Equal(
            ["""1|Tides|ftp://kim:••••••@tides.example.org/|{"region": "north", "token": "••••••"}|north"""],
            await database.RowsAsync("mirror"));
    }

    [Fact]
    public async Task A_value_that_is_read_without_its_name_is_masked_too()
    {
        await using var database = await CreateAsync(engine, Club);
        await using var snapshot = await database.Reader.OpenSnapshotAsync(Cancellation);
        var table = database["preference"];

        var fetched = await database.Reader.FetchAsync([new RowFetch(table, [2], [0], [["2"]])], Cancellation);

        Assert.Equal("••••••", Line(fetched[0][0]));
        Assert.Equal(["Row together", "••••••", "12"], Scan(snapshot, table, [2]).Select(Line));
    }

    [Fact]
    public async Task A_secret_that_planning_did_not_see_is_masked_all_the_same()
    {
        await using var database = await CreateAsync(engine, Club);
        await database.Writer.ExecuteAsync("UPDATE mirror SET title = 'password=vvksix'");

        Assert.DoesNotContain("vvk", Assert.Single(await database.RowsAsync("mirror")));
        Assert.Equal("password=••••••", Line((await database.Reader.QueryAsync("SELECT title FROM mirror", Cancellation))[0]));
    }

    [Fact]
    public async Task The_configuration_unmasks_a_column_and_cannot_do_so_by_leaving_its_names_out()
    {
        await using var database = await CreateAsync(
            engine, Club, new() { AllowSecretColumns = ["mirror.address"], Exclude = ["preference.name"] });

        Assert.Contains("vvkthree", Assert.Single(await database.RowsAsync("mirror")));
        Assert.Contains("without name", database.WhySkipped("preference.value"));
    }

    [Fact]
    public async Task No_reply_holds_a_secret_and_what_stands_beside_one_is_found()
    {
        await using var database = await SearchedDatabase.IndexAsync(engine, Club);

        foreach (var query in (string[])["vv", "vkone", "preference", "history", "mail password", "tides", "lynx", "weather"])
        {
            Assert.DoesNotContain("vvk", (await database.SearchAsync(query)).ToString());
            var suggested = await database.Lathe.Matcher.SuggestAsync(new SuggestRequest { Query = query }, Cancellation);
            Assert.DoesNotContain("vvk", suggested.ToString());
        }

        Assert.Empty((await database.SearchAsync("vvkthree")).Interpretations);
        Assert.Single((await database.SearchAsync("tides.example.org north")).Interpretations[0].Rows);
    }

    [Theory]
    [InlineData("REFERENCES extra_field", null)]
    [InlineData("", "extra_field")]
    public async Task A_value_is_masked_if_its_field_or_a_flag_says_so(string declaration, string? excluded)
    {
        var script = $"""
            CREATE TABLE extra_field (id int PRIMARY KEY, label text, format text);
            CREATE TABLE answer (id int PRIMARY KEY, extra_field_id int {declaration}, value text);
            CREATE TABLE edit (id int PRIMARY KEY, property text, old_value text);
            CREATE TABLE variable (id int PRIMARY KEY, name text, value text, is_masked boolean);
            INSERT INTO extra_field VALUES
              (1, 'Boat', 'text'), (2, 'Password for the gate of the yard', 'text'),
              (3, 'Portal', 'password'), (4, 'Key', 'text');
            INSERT INTO answer VALUES (1, 1, 'Petrel'), (2, 2, 'vvkone'), (3, 3, 'vvktwo'), (4, 4, 'B12'), (5, 4, 'vvkQ7m2Xw9');
            INSERT INTO edit VALUES (1, '1', 'Skua'), (2, '2', 'vvkthree'), (3, 'cf_3', 'vvkfour');
            INSERT INTO variable VALUES (1, 'REGION', 'north', false), (2, 'THING', 'vvkfive', true);
            """;
        await using var database = await CreateAsync(engine, script, new() { Exclude = excluded is null ? [] : [excluded] });

        Assert.Equal(["1|1|Petrel", "2|2|••••••", "3|3|••••••", "4|4|B12", "5|4|••••••"], await database.RowsAsync("answer"));
        Assert.Equal(["1|1|Skua", "2|2|••••••", "3|cf_3|••••••"], await database.RowsAsync("edit"));
        Assert.Equal(["1|REGION|north|false", "2|THING|••••••|true"], await database.RowsAsync("variable"));
        Assert.True(database["answer"].Columns[2].HoldsSecrets);
    }

    [Fact]
    public async Task A_secret_outside_the_sample_is_in_no_reply_and_no_condition_can_test_it()
    {
        static string Rows(Func<int, string> row) => string.Join(", ", Enumerable.Range(1000, 1101).Select(id => $"({row(id)})"));
        static string Rarely(int id, string secret, string other) => id == 1550 ? secret : other;
        await using var database = await SearchedDatabase.IndexAsync(engine, $"""
            CREATE TABLE memo (id int PRIMARY KEY, remark text, payment text, topic text);
            CREATE TABLE page (address text PRIMARY KEY, title text);
            INSERT INTO memo VALUES
              {Rows(id => $"{id}, '{Rarely(id, "token=vvkone", "fine")}', '{Rarely(id, "4242424242424242", "cash")}', 'tides'")};
            INSERT INTO page VALUES {Rows(id => $"'ftp://{id}{Rarely(id, ":vvktwo@", "")}example.org', 'Page {id}'")};
            """);

        foreach (var query in (string[])["memo 1550", "page 1550", "vvk", "memos per payment", "memos per remark"])
        {
            Assert.DoesNotMatch("vvk(one|two)|42424242", (await database.SearchAsync(query)).ToString());
        }

        var tested = (await database.SearchAsync("memos whose remark contains kon")).Interpretations;
        Assert.DoesNotContain(tested, reading => Regex.IsMatch(reading.Sql, @"remark[^,\n]*\) LIKE"));
        Assert.Contains("topic", (await database.SearchAsync("number of memos per topic")).Interpretations[0].Sql);
    }

    [Fact]
    public async Task Plain_words_under_likely_names_are_secret_and_labels_are_not()
    {
        await using var database = await CreateAsync(engine, """
            CREATE TABLE relay (id int PRIMARY KEY, sms_auth text, smtp_auth text, plan_key text, secret_santa text,
                maps_key text);
            CREATE TABLE setting (name text PRIMARY KEY, value text);
            INSERT INTO relay VALUES (1, 'vvkmarigold', 'certificate', 'professional', 'Kim Lee', NULL);
            INSERT INTO setting VALUES ('courier_auth', 'vvkbluebell'), ('proxy_auth', 'kerberos');
            """);
        await database.Writer.ExecuteAsync("UPDATE relay SET maps_key = 'vvkfoxglove'");

        Assert.Equal(["1|certificate|professional|Kim Lee|••••••"], await database.RowsAsync("relay"));
        Assert.Equal(["courier_auth|••••••", "proxy_auth|kerberos"], await database.RowsAsync("setting"));
    }

    [Fact]
    public async Task A_files_checksum_is_shown()
    {
        await using var database = await CreateAsync(
            engine,
            "CREATE TABLE attachment (id int PRIMARY KEY, md5 text); INSERT INTO attachment VALUES (1, '91c2d07e4ab35f68');");

        Assert.Equal(["1|91c2d07e4ab35f68"], await database.RowsAsync("attachment"));
    }

    [Fact]
    public async Task A_number_is_masked_if_its_field_is_secret()
    {
        await using var database = await SearchedDatabase.IndexAsync(engine, """
            CREATE TABLE custom_field (id int PRIMARY KEY, name text);
            CREATE TABLE custom_value (id int PRIMARY KEY, custom_field_id int, int_value int, decimal_value numeric(5,1));
            INSERT INTO custom_field VALUES (1, 'Berths'), (2, 'Boathouse PIN'), (3, 'Draught');
            INSERT INTO custom_value VALUES (1, 1, 14, NULL), (2, 2, 739154, NULL), (3, 3, NULL, 1.5);
            """);

        foreach (var query in (string[])["custom values", "boathouse pin", "highest int value", "total int value"])
        {
            Assert.DoesNotContain("7391", (await database.SearchAsync(query)).ToString());
        }

        await database.FindsAsync("14", "custom_value");
        Assert.Equal("1.5", (await database.SearchAsync("total decimal value")).Interpretations[0].Rows[0].Cells[0].Text);
    }

    [Fact]
    public async Task A_known_secret_is_masked_where_it_is_repeated_and_a_common_word_is_not()
    {
        await using var database = await CreateAsync(engine, """
            CREATE TABLE login (id int PRIMARY KEY, password text, town text);
            CREATE TABLE memo (id int PRIMARY KEY, remark text);
            CREATE TABLE edit (id int PRIMARY KEY, old_value text, new_value text);
            INSERT INTO login VALUES (1, 'vvkmarigold', 'Penzance'), (2, 'Penzance', 'Truro');
            INSERT INTO memo VALUES (1, 'Kim says that vvkmarigold gets you in at Penzance');
            INSERT INTO edit VALUES (1, 'vvkfoxglove', 'vvkbluebell'), (2, 'vvkbluebell', 'vvkmarigold'),
                (3, 'Falmouth', 'Truro');
            """);

        Assert.Equal(["1|Kim says that •••••• gets you in at Penzance"], await database.RowsAsync("memo"));
        Assert.Equal(["1|••••••|••••••", "2|••••••|••••••", "3|Falmouth|Truro"], await database.RowsAsync("edit"));
        Assert.DoesNotContain("vvk", System.Text.Json.JsonSerializer.Serialize(database.Schema));
    }

    [Fact]
    public async Task A_logged_change_is_masked_if_its_type_and_id_lead_to_a_secret_setting()
    {
        await using var database = await CreateAsync(engine, """
            CREATE TABLE settings (id int PRIMARY KEY, name text, value text);
            CREATE TABLE audits (id int PRIMARY KEY, item_type text, item_id int, changes text);
            INSERT INTO settings VALUES (1, 'motto', 'Pull'), (2, 'mail_password', 'vvk3');
            INSERT INTO audits VALUES (1, 'Setting', 2, '{"value": ["vvk1", "vvk2"], "by": "kim"}'),
              (2, 'Setting', 1, '{"value": ["Row", "Pull"]}'), (3, 'Prize', 2, '{"value": [5, 6]}');
            """);

        Assert.Equal(
            ["""{"value": "••••••", "by": "kim"}""", """{"value": ["Row", "Pull"]}""", """{"value": [5, 6]}"""],
            (await database.RowsAsync("audits")).Select(row => row.Split('|')[3]));
    }

    [Fact]
    public async Task A_fresh_statement_does_not_show_a_value_whose_field_is_new()
    {
        await using var database = await SearchedDatabase.IndexAsync(engine, """
            CREATE TABLE custom_field (id int PRIMARY KEY, name text);
            CREATE TABLE answer (id int PRIMARY KEY, custom_field_id int, value text);
            INSERT INTO custom_field VALUES (1, 'Boat'); INSERT INTO answer VALUES (1, 1, 'Petrel'), (2, 1, 'Skua');
            """);
        await database.Writer.ExecuteAsync(
            "INSERT INTO custom_field VALUES (2, 'Password'); INSERT INTO answer VALUES (3, 2, 'vvk')");

        var reply = await database.Lathe.Matcher.SearchAsync(
            new SearchRequest { Query = "number of answers per value", Rows = 10, Fresh = true }, Cancellation);

        Assert.Equal(["Petrel", "Skua", "••••••"],
            reply.Interpretations[0].Rows.Select(row => row.Cells[0].Text).Order(StringComparer.Ordinal));
    }

    [Theory]
    [InlineData("REFERENCES sessions (id)")]
    [InlineData("")]
    public async Task Rows_join_over_a_secret_key_that_is_never_shown(string declaration)
    {
        await using var database = await SearchedDatabase.IndexAsync(engine, $"""
            CREATE TABLE sessions (id varchar(40) PRIMARY KEY, browser text);
            CREATE TABLE clicks (id int PRIMARY KEY, session_id varchar(40) {declaration}, page text);
            INSERT INTO sessions VALUES ('vvk91c2d07e4ab35f68', 'Lynx'), ('vvk27ad90c4e1b6f358', 'Mosaic');
            INSERT INTO clicks VALUES (1, 'vvk91c2d07e4ab35f68', 'Tides'), (2, 'vvk27ad90c4e1b6f358', 'Fees');
            """);

        await database.FindsAsync("clicks lynx", "clicks, sessions");
        foreach (var query in (string[])["clicks lynx", "sessions", "session id of tides", "clicks per session", "vv"])
        {
            var reply = await database.SearchAsync(query);
            Assert.DoesNotContain("vvk", reply.ToString());
            Assert.DoesNotContain(reply.Interpretations.SelectMany(each => each.Rows).SelectMany(row => row.Cells),
                cell => cell.Text.Length > 9);
        }
    }

    private static IEnumerable<string> MaskedColumns(PlannedDatabase database) =>
        database.Schema.Tables.SelectMany(table => table.Columns).Where(column => column.HoldsSecrets).Select(c => c.Name);
}
