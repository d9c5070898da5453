using Lathe.Databases;
using Lathe.Model.Plans;
using Lathe.Model.Schema;
using Lathe.Testing;
using Lathe.Tests.Catalog;
using static Lathe.Tests.Databases.PlannedDatabase;

namespace Lathe.Tests.Databases;

public sealed class MariaDbSchemaTests
{
    private const string Shop = """
        CREATE TABLE client (id int PRIMARY KEY, name text COMMENT 'As on the bill', mail text) COMMENT 'Who buys';
        CREATE TABLE sale (id int PRIMARY KEY, payer int REFERENCES client (id), client_id int, note text);
        CREATE TABLE inbox (id int PRIMARY KEY); CREATE SEQUENCE ticket; CREATE VIEW recent AS SELECT id FROM sale;
        INSERT INTO client VALUES (1, 'Ada', 'ada@example.org'); INSERT INTO sale VALUES (1, 1, 1, 'rush');
        """;

    [Fact]
    public async Task A_user_who_may_only_select_sees_keys_and_comments()
    {
        var writer = await WriterAsync(Shop);
        await using var database = await OpenAsync(writer, await writer.CreateReaderAsync("SELECT ON *"));

        Assert.Equal(["sale(payer) > client(id)", "sale(client_id) > client(id) Inferred"], database.Joins);
        Assert.Equal(("Who buys", "As on the bill"), (database["client"].Comment, database["client"].Columns[1].Comment));
        Assert.Equal(["recent"], database.SkippedNames);
    }

    [Fact]
    public async Task Column_grants_hide_declared_keys_but_not_inferred_ones()
    {
        var writer = await WriterAsync(Shop);
        await using var database = await OpenAsync(writer, await writer.CreateReaderAsync(
            "SELECT (id, name), UPDATE (mail) ON client", "SELECT (payer, client_id) ON sale", "INSERT ON inbox"));

        Assert.Equal(["sale(client_id) > client(id) Inferred"], database.Joins);
        Assert.Equal(["1|Ada"], await database.RowsAsync("client"));
        Assert.Equal(["1|1"], await database.RowsAsync("sale"));
        Assert.Equal(["client.mail", "inbox"], database.SkippedNames);
        Assert.Contains("may not read", database.WhySkipped("inbox"));
    }

    [Fact]
    public async Task Its_own_types_read_as_plain_text()
    {
        await using var database = await OpenAsync(await WriterAsync("""
            CREATE TABLE t (id binary(16) PRIMARY KEY, yes tinyint(1), odd tinyint(1), one bit(1), bits bit(9),
                big bigint unsigned, padded int(5) zerofill, exact decimal(40, 5), size enum('s', 'm'), tags set('a', 'b'),
                y year, never datetime(3), at timestamp(3), doc json, u uuid, old char(9) CHARSET latin1,
                mb3 text CHARSET utf8mb3, span time, photo blob, spot point);
            INSERT INTO t VALUES (X'00112233445566778899aabbccddeeff', 1, 7, 0, 257, 18446744073709551615, 42,
                12345678901234567890123456789012345.5, 'm', 'a,b', 1999, 0, '2024-03-01 23:30:00.250', '{"a": 1}',
                '123e4567-e89b-12d3-a456-426614174000', 'Café €', 'Łódź', '26:00', 'x', NULL);
            """));

        Assert.Equal(
            [
                "00112233-4455-6677-8899-aabbccddeeff|true|7|false|257|18446744073709551615|42|"
                + "12345678901234567890123456789012345.50000|m|a,b|1999|0000-00-00 00:00:00|2024-03-01 23:30:00.25|{\"a\": 1}|"
                + "123e4567-e89b-12d3-a456-426614174000|Café €|Łódź|26:00:00|1",
            ],
            await database.RowsAsync("t"));
        Assert.Equal(ColumnType.Json, database["t"].Columns.Single(column => column.Name == "doc").Type);
        Assert.Equal(["t.photo", "t.spot"], database.SkippedNames);
    }

    [Fact]
    public async Task Keys_join_as_their_collations_and_types_compare()
    {
        await using var database = await SearchedDatabase.IndexAsync(
            await WriterAsync("""
                CREATE TABLE town (code varchar(9) PRIMARY KEY, name text);
                CREATE TABLE port (code varchar(9) PRIMARY KEY, name text) CHARSET latin1;
                CREATE TABLE owner (id binary(16) PRIMARY KEY, name text);
                CREATE TABLE rig (id tinyint(1) PRIMARY KEY, name text);
                CREATE TABLE boat (id int PRIMARY KEY, name text, home varchar(9) REFERENCES town (code),
                    port_code varchar(9) COLLATE utf8mb4_unicode_ci, owner_id binary(16), rig_id int);
                INSERT INTO town VALUES ('Évry', 'Riverside'), ('Ko', 'Eastern'), ('Kø', 'Western');
                INSERT INTO port VALUES ('Å', 'Northern'), ('A', 'Southern'); INSERT INTO rig VALUES (1, 'Ketch');
                INSERT INTO owner VALUES (UNHEX(MD5('k')), 'Kim');
                INSERT INTO boat VALUES (1, 'Wren', 'EVRY ', 'å', UNHEX(MD5('k')), 1), (2, 'Lark', 'kø', 'a', NULL, NULL);
                """),
            null);

        await database.FindsAsync("wren riverside", "boat, town");
        await database.FindsAsync("lark western", "boat, town");
        await database.FindsAsync("wren northern", "boat, port");
        await database.FindsAsync("lark southern", "boat, port");
        await database.FindsAsync("wren kim", "boat, owner");
        await database.FindsAsync("wren ketch", "boat, rig");
    }

    [Fact]
    public async Task MyISAM_and_versioned_tables_are_read_and_a_change_within_the_same_second_is_noticed()
    {
        await using var database = await OpenAsync(await WriterAsync("""
            CREATE TABLE shelf (id int PRIMARY KEY, name text) WITH SYSTEM VERSIONING;
            CREATE TABLE jar (shelf_id int, label text) ENGINE MyISAM;
            INSERT INTO shelf VALUES (1, 'top'); UPDATE shelf SET name = 'low'; INSERT INTO jar VALUES (1, 'fig'), (NULL, NULL);
            """));
        var marks = new List<string>();
        foreach (var label in new[] { "'fig'", "'Fig'", "'Fig '", "'NULL'", "NULL" })
        {
            await database.Writer.ExecuteAsync($"UPDATE jar SET label = {label} WHERE shelf_id = 1");
            marks.Add(await database.MarkAsync("jar"));
        }

        Assert.Distinct(marks);
        Assert.Equal(["jar(shelf_id) > shelf(id) Inferred"], database.Joins);
        Assert.Equal(["1|low"], await database.RowsAsync("shelf"));
        Assert.Equal(["1|NULL", "NULL|NULL"], (await database.RowsAsync("jar")).Order(StringComparer.Ordinal));
    }

    [Fact]
    public async Task A_scan_comes_to_the_marks_and_addresses_that_the_server_works_out()
    {
        // The two codes have the same CRC-32, so their copies are mixed in a scan.
        await using var database = await OpenAsync(await WriterAsync("""
            CREATE TABLE typed (id int unsigned PRIMARY KEY, yes tinyint(1), padded int(5) zerofill, ratio float, at timestamp(3),
                old char(9) CHARSET latin1, wide text CHARSET utf16, doc json, size enum('s', 'm'), span time, u uuid);
            INSERT INTO typed VALUES (1, 1, 4, 0.1, '2024-03-01 23:30:00.250', 'ÿþ €', '🎬', '{"a": 1}', 'm', '26:00', UUID());
            INSERT INTO typed (id) VALUES (2);
            CREATE TABLE loose (n bigint, word text, body longtext);
            INSERT INTO loose SELECT NULLIF(seq % 4, 3) * -7e17, ELT(seq % 5, '', 'a', 'A', 'a '), REPEAT('é', seq % 3 * 300)
            FROM seq_1_to_200;
            CREATE TABLE alike (code varchar(20)); CREATE TABLE bare (n int);
            INSERT INTO alike SELECT ELT(1 + seq % 2, 'plumless', 'buckeroo') FROM seq_1_to_6;
            CREATE TABLE link (n int, address text);
            INSERT INTO link SELECT seq % 2, CONCAT('https://kim:hunter', seq, '@host', seq, '.example') FROM seq_1_to_6;
            """));
        Assert.NotNull(database["link"].Columns[1].Masking?.Reason);
        var marks = await database.MarksAsync();

        await using var snapshot = await database.Reader.OpenSnapshotAsync(Cancellation);
        foreach (var table in database.Schema.Tables)
        {
            var keys = new List<string>();
            using (var scan = snapshot.ScanAndMark(table, table.Key, Cancellation))
            {
                while (scan.Read())
                {
                    keys.Add(scan.Text(0).ToString());
                }

                Assert.Equal(marks[table.FullName], scan.ChangeMark);
            }

            Assert.Distinct(keys);
            Assert.Equal(keys, Scan(snapshot, table, [.. table.Key]).Select(row => row[0]));
            Assert.Equal(keys.Count, (await database.RowsAsync(table.Name)).Count);
        }
    }

    [Fact]
    public async Task A_row_that_the_server_cannot_send_is_an_error_that_names_the_setting()
    {
        var columns = Enumerable.Range(0, 33).Select(number => $"REPEAT('🎬', 130000) AS c{number}");
        await using var database = await OpenAsync(await WriterAsync($"CREATE TABLE t AS SELECT {string.Join(", ", columns)}"));

        Assert.Contains("max_allowed_packet", await FailsAsync(Model.Fault.DatabaseUnavailable, () => database.RowsAsync("t")));
    }

    [Theory]
    [InlineData("")]
    [InlineData("ANSI_QUOTES,NO_BACKSLASH_ESCAPES,ONLY_FULL_GROUP_BY,TRADITIONAL")]
    public async Task Statements_mean_the_same_in_the_shell_under_any_mode_zone_and_character_set(string mode)
    {
        const string Odd = "Zoë's \\'; \"x\" -- 🎬";
        var sql = SqlDialect.Of(Engine.MariaDb);
        await using var runner = await Plans.PlanRunner.OpenAsync(Engine.MariaDb, $"""
            CREATE TABLE note (id int unsigned PRIMARY KEY, body text, at timestamp, due date);
            INSERT INTO note VALUES (1, {sql.Literal(Odd)}, '2024-02-29 23:30:00', '2024-01-01'),
                (2, {sql.Literal(Odd)}, '2024-03-01 00:30:00', '2024-01-01'), (3, 'Zoë', '2024-02-01', '2024-01-01'),
                (4, {sql.Literal(Odd)}, '2024-02-01', '0000-00-00');
            """);
        ColumnValue Column(string name) => runner.Column(0, "note", name);
        Filter[] filters =
        [
            new TextPart(Column("body"), TextPlace.End, Odd[2..]),
            new Compare(Column("at"), Operator.Less, new MomentLiteral(new DateTime(2024, 3, 1))),
            new Compare(Column("due"), Operator.Less, new MomentLiteral(new DateTime(2025, 1, 1))),
        ];
        var below = new Arithmetic(Column("id"), Operation.Subtract, new NumberLiteral(5));
        var reading = await runner.RunAsync(new Plan([new Node(0, new All(filters))], [], new Answer(0, [new(below)])));

        var shell = await FinishedProcess.RunAsync(
        [
            "mariadb", "--no-defaults", "--user=root", $"--socket={(await MariaDbServer.SharedAsync()).Socket}",
            "--default-character-set=latin1", "-Ne", $"SET sql_mode = '{mode}', time_zone = '+09:00'; {reading.Sql}",
        ]);

        Assert.Equal(("", "-4\n"), (shell.Errors, shell.Output));
        Assert.Equal("-4", Assert.Single(reading.Rows).Cells[0].Text);
    }

    [Fact]
    public async Task Every_keyword_of_the_server_can_be_a_name()
    {
        await using var writer = await WriterAsync("");
        var names = (await writer.QueryAsync("SELECT DISTINCT word FROM information_schema.keywords"))
            .Select(row => SqlDialect.Of(Engine.MariaDb).Name(row[0]!)).ToList();
        await using var connection = await writer.ConnectAsync();

        var refused = new List<string>();
        foreach (var name in names)
        {
            var select = $"SELECT {name}.{name} AS {name} FROM (SELECT {name} FROM (SELECT 7 AS {name}) t) AS {name}";
            async Task CheckAsync() => Assert.Equal("7", (await TestDatabase.QueryAsync(connection, select))[0][0]);
            if (await Record.ExceptionAsync(CheckAsync) is not null)
            {
                refused.Add(name);
            }
        }

        Assert.Equal("", string.Join(' ', refused));
    }

    private static async Task<TestDatabase> WriterAsync(string script) =>
        await TestDatabase.CreateAsync(await MariaDbServer.SharedAsync(), script);
}
