using Lathe.Databases;
using Lathe.Testing;
using static Lathe.Tests.Databases.PlannedDatabase;

namespace Lathe.Tests.Databases;

public class PostgresSchemaTests
{
    private const Engine Postgres = Engine.PostgreSql;

    [Fact]
    public async Task One_table_name_may_be_in_two_schemas()
    {
        await using var database = await CreateAsync(Postgres, """
            CREATE SCHEMA "Old"; CREATE SCHEMA shop;
            CREATE TABLE "Old".item (id int PRIMARY KEY, name text);
            CREATE TABLE shop.item (id int PRIMARY KEY, was int REFERENCES "Old".item);
            INSERT INTO "Old".item VALUES (1, 'quill'); INSERT INTO shop.item VALUES (5, 1);
            COMMENT ON TABLE shop.item IS 'On sale'; COMMENT ON COLUMN shop.item.was IS 'Its forerunner';
            """);

        var key = Assert.Single(database.Schema.ForeignKeys);
        Assert.Equal((database["shop.item"].Id, database["Old.item"].Id), (key.Child, key.Parent));
        Assert.Equal(["1|quill"], await database.RowsAsync("Old.item"));
        Assert.Equal(("On sale", "Its forerunner"), (database["shop.item"].Comment, database["shop.item"].Columns[1].Comment));
    }

    [Fact]
    public async Task Special_types_read_as_their_words_whatever_the_databases_settings()
    {
        var writer = await TestDatabase.CreateAsync(Postgres, """
            CREATE EXTENSION citext;
            CREATE TYPE mood AS ENUM ('calm', 'wild'); CREATE TYPE place AS (town text, floor int);
            CREATE DOMAIN label AS varchar(9); CREATE DOMAIN short_label AS label; CREATE DOMAIN labels AS text[];
            CREATE TABLE t (code char(5), m mood, d short_label, mail citext, tags text[], more labels, doc jsonb, home place,
                            at timestamptz, span interval, cost money, host inet, page xml, PRIMARY KEY (code, m, d, mail, at));
            INSERT INTO t VALUES ('ab', 'wild', 'fern', 'A@b.c', '{x,"y z"}', '{w}', '{"k": "\u00e9"}', ('Ely', 2),
                                  '2020-01-02 23:30-02', '1 day', 1234.5, '10.0.0.1', '<p>hi</p>');
            """);
        await writer.ExecuteAsync($"""
            ALTER DATABASE {writer.Name} SET DateStyle = 'German'; ALTER DATABASE {writer.Name} SET TimeZone = 'Asia/Tokyo';
            ALTER DATABASE {writer.Name} SET IntervalStyle = 'iso_8601';
            """);
        await using var database = await OpenAsync(writer);

        Assert.Equal(
            """ab|wild|fern|A@b.c|["x", "y z"]|["w"]|{"k": "é"}|{"town": "Ely", "floor": 2}|"""
            + "2020-01-03 01:30:00+00|1 day|1234.50|10.0.0.1|<p>hi</p>|é|Ely|2",
            Assert.Single(await database.RowsAsync("t")));
        Assert.Equal(
            "Text Text Text Text Json Json Json Json Date Other Decimal Text Xml",
            string.Join(' ', database["t"].StoredColumns.Select(column => column.Type)));
        Assert.Equal(["mail"], database["t"].Columns.Where(column => column.IgnoresCase).Select(column => column.Name));
        Assert.True(database.Schema.KnowsUnicodeWords);
    }

    [Fact]
    public async Task A_table_whose_key_cannot_be_compared_is_read_by_address()
    {
        await using var database = await CreateAsync(Postgres, """
            CREATE TYPE mood AS ENUM ('calm', 'wild'); CREATE DOMAIN feeling AS mood;
            CREATE TABLE t (f feeling PRIMARY KEY); INSERT INTO t VALUES ('calm'), ('wild');
            """);

        Assert.Equal(["calm", "wild"], await database.RowsAsync("t"));
    }

    [Fact]
    public async Task Binary_and_search_vector_columns_are_skipped_also_as_arrays_and_domains()
    {
        await using var database = await CreateAsync(Postgres, """
            CREATE DOMAIN picture AS bytea;
            CREATE TABLE t (id bytea PRIMARY KEY, name text, cover picture, pages bytea[], words tsvector);
            """);

        Assert.Equal(["t.id", "t.cover", "t.pages", "t.words"], database.SkippedNames);
        Assert.Equal("t(@)", database.KeyOf("t"));
    }

    [Fact]
    public async Task A_key_that_is_not_valid_still_joins_and_partial_or_nullable_indexes_are_no_keys()
    {
        await using var database = await CreateAsync(Postgres, """
            CREATE TABLE a (id int NOT NULL, note text); CREATE UNIQUE INDEX ON a (id) INCLUDE (note);
            CREATE TABLE b (x int, y int NOT NULL, z text NOT NULL, UNIQUE (x));
            CREATE UNIQUE INDEX ON b (y) WHERE y > 0; CREATE UNIQUE INDEX ON b (lower(z));
            INSERT INTO b VALUES (99, 1, 'orphan');
            ALTER TABLE b ADD FOREIGN KEY (x) REFERENCES a (id) NOT VALID;
            """);

        Assert.Equal(["b(x) > a(id)"], database.Joins);
        Assert.Equal(("a(id)", "b(@)"), (database.KeyOf("a"), database.KeyOf("b")));
    }

    [Fact]
    public async Task Partitions_are_read_once_through_their_parent_with_its_keys_once()
    {
        await using var database = await CreateAsync(Postgres, """
            CREATE TABLE shop (id int PRIMARY KEY);
            CREATE TABLE sale (id int, year int, seller int REFERENCES shop, PRIMARY KEY (id, year)) PARTITION BY LIST (year);
            CREATE TABLE sale_1 PARTITION OF sale FOR VALUES IN (1);
            CREATE TABLE sale_2 PARTITION OF sale FOR VALUES IN (2) PARTITION BY HASH (id);
            CREATE TABLE sale_2a PARTITION OF sale_2 FOR VALUES WITH (MODULUS 1, REMAINDER 0);
            CREATE TABLE refund (sold int, year int, FOREIGN KEY (sold, year) REFERENCES sale);
            INSERT INTO shop VALUES (1); INSERT INTO sale VALUES (8, 1, 1), (7, 2, 1);
            """);

        Assert.Equal(["refund", "sale", "shop"], database.TableNames);
        Assert.Equal(["refund(sold,year) > sale(id,year)", "sale(seller) > shop(id)"], database.Joins);
        Assert.Equal(["7|2|1", "8|1|1"], await database.RowsAsync("sale"));
    }

    [Theory]
    [InlineData("id, year", "sale(id,year)")]
    [InlineData("id", "sale(@)")]
    public async Task Keys_declared_only_on_partitions_belong_to_the_parent_if_they_hold_for_it(string key, string expected)
    {
        await using var database = await CreateAsync(Postgres, $"""
            CREATE TABLE shop (id int PRIMARY KEY);
            CREATE TABLE sale (id int NOT NULL, year int NOT NULL, seller int) PARTITION BY LIST (year);
            CREATE TABLE sale_1 (id int, year int NOT NULL, seller int REFERENCES shop, PRIMARY KEY ({key}));
            CREATE TABLE sale_2 (seller int REFERENCES shop, year int NOT NULL, id int, PRIMARY KEY ({key}));
            ALTER TABLE sale ATTACH PARTITION sale_1 FOR VALUES IN (1);
            ALTER TABLE sale ATTACH PARTITION sale_2 FOR VALUES IN (2);
            INSERT INTO shop VALUES (3); INSERT INTO sale VALUES (5, 1, 3), (5, 2, 3);
            """);

        Assert.Equal(["sale(seller) > shop(id)"], database.Joins);
        Assert.Equal(expected, database.KeyOf("sale"));
        Assert.Equal(["5|1|3", "5|2|3"], await database.RowsAsync("sale"));
    }

    [Fact]
    public async Task An_inherited_table_has_only_its_own_rows()
    {
        await using var database = await CreateAsync(Postgres, """
            CREATE TABLE town (id int PRIMARY KEY, name text); CREATE TABLE capital (country text) INHERITS (town);
            INSERT INTO town VALUES (1, 'Ely'); INSERT INTO capital VALUES (1, 'Oslo', 'Norway');
            """);

        Assert.Equal(["1|Ely"], await database.RowsAsync("town"));
        Assert.Equal(["1|Oslo|Norway"], await database.RowsAsync("capital"));
    }

    [Theory]
    [InlineData(", PRIMARY KEY (at)", "reading(at)")]
    [InlineData("", "reading(@)")]
    public async Task A_hypertable_is_read_with_its_chunks_and_its_mark_follows_them(string key, string expected)
    {
        var writer = await TestDatabase.CreateAsync(Postgres, $"""
            CREATE SCHEMA _timescaledb_internal; CREATE TABLE _timescaledb_internal.job_stat (id int);
            CREATE TABLE reading (at int NOT NULL, place text{key});
            CREATE TABLE _timescaledb_internal._hyper_1_1_chunk () INHERITS (reading);
            CREATE TABLE _timescaledb_internal._hyper_1_2_chunk () INHERITS (reading);
            INSERT INTO _timescaledb_internal._hyper_1_1_chunk VALUES (1, 'Ely');
            INSERT INTO _timescaledb_internal._hyper_1_2_chunk VALUES (2, 'Oslo');
            """);
        await using var database = await OpenAsync(writer, await writer.CreateReaderAsync("SELECT ON reading"));

        Assert.Equal(["reading"], database.TableNames.Concat(database.SkippedNames));
        Assert.Equal(expected, database.KeyOf("reading"));
        Assert.Equal(["1|Ely", "2|Oslo"], await database.RowsAsync("reading"));

        var mark = await database.MarkAsync("reading");
        await writer.ExecuteAsync("UPDATE reading SET place = 'Bergen' WHERE at = 2");
        Assert.NotEqual(mark, await database.MarkAsync("reading"));
    }

    [Fact]
    public async Task Stray_bytes_in_a_SQL_ASCII_database_are_read_in_cells_and_keys_and_skipped_in_names()
    {
        const string Script = """
            CREATE TYPE drink AS ENUM ('thé');
            CREATE TABLE shop (name text, kind drink, note text, PRIMARY KEY (name, kind));
            INSERT INTO shop VALUES (E'caf\xe9', 'thé', E'na\xefve\tone'), ('crème', 'thé', E'Łódź \xc5'),
                                    ('long', 'thé', repeat('é', 9000));
            COMMENT ON TABLE shop IS E'\xe0 Paris';
            DO $$ BEGIN EXECUTE E'CREATE TABLE ann\xe9e (id int); ALTER TABLE shop ADD cl\xe9 int'; END $$;
            """;
        var server = await PostgresServer.SharedAsync();
        var writer = await TestDatabase.CreateAsync(server, Script, "ENCODING SQL_ASCII LOCALE 'C'");
        await using var database = await OpenAsync(writer);

        Assert.Equal(["café|thé|naïve\tone", "crème|thé|Łódź \uF7C5"], (await database.RowsAsync("shop"))[..2]);
        Assert.Equal("à Paris", database["shop"].Comment);
        Assert.Equal(["année", "shop.clé"], database.SkippedNames);
        Assert.Contains("UTF-8", database.WhySkipped("année"));
    }

    [Fact]
    public async Task A_role_gets_only_what_it_may_read_and_still_sees_the_foreign_keys()
    {
        var writer = await TestDatabase.CreateAsync(Postgres, """
            CREATE SCHEMA vault; CREATE TABLE vault.gold (id int PRIMARY KEY);
            CREATE TABLE team (id int PRIMARY KEY); CREATE TABLE wage (id int PRIMARY KEY);
            CREATE TABLE staff (id int PRIMARY KEY, team int REFERENCES team, wage int REFERENCES wage, illness text);
            CREATE TABLE diary (id int PRIMARY KEY, line text);
            INSERT INTO staff VALUES (1, NULL, NULL, 'gout');
            """);
        var target = await writer.CreateReaderAsync(
            "SELECT ON team, vault.gold", "SELECT (id, team, wage) ON staff", "SELECT (line) ON diary");
        await using var database = await OpenAsync(writer, target);

        Assert.Equal(["diary", "staff.illness", "wage", "gold"], database.SkippedNames);
        Assert.Equal(["staff(team) > team(id)"], database.Joins);
        Assert.Equal(["1|NULL|NULL"], await database.RowsAsync("staff"));

        var mark = await database.MarkAsync("staff");
        await writer.ExecuteAsync("UPDATE staff SET id = 2");
        Assert.NotEqual(mark, await database.MarkAsync("staff"));
    }

    [Fact]
    public async Task Row_level_security_hides_a_table_until_it_is_allowed_and_then_still_applies()
    {
        var writer = await TestDatabase.CreateAsync(Postgres, """
            CREATE TABLE memo (id int PRIMARY KEY, open boolean); INSERT INTO memo VALUES (1, true), (2, false);
            ALTER TABLE memo ENABLE ROW LEVEL SECURITY; CREATE POLICY p ON memo USING (open);
            """);
        var target = await writer.CreateReaderAsync("SELECT ON memo");
        await using var asOwner = await OpenAsync(writer);
        await using var allowed = await OpenAsync(writer, target, new() { AllowRowSecurityTables = ["memo"] });

        Assert.Contains("row-level security", asOwner.WhySkipped("memo"));
        Assert.Empty(await asOwner.MarksAsync());
        Assert.Equal(["1|true"], await allowed.RowsAsync("memo"));
    }

    [Fact]
    public async Task A_materialized_view_is_read_on_request_once_it_is_populated()
    {
        const string Views =
            "CREATE MATERIALIZED VIEW v AS SELECT 1 AS id; CREATE MATERIALIZED VIEW w AS SELECT 1 id WITH NO DATA";
        await using var database = await CreateAsync(Postgres, Views, new() { Views = { ["v"] = ["id"], ["w"] = ["id"] } });

        Assert.Equal(["1"], await database.RowsAsync("v"));
        Assert.Contains("populated", database.WhySkipped("w"));
    }

    [Fact]
    public async Task Names_are_quoted_wherever_the_server_would_quote_them()
    {
        await using var database = await TestDatabase.CreateAsync(Postgres, "");
        var keywords = await database.QueryAsync("SELECT word, quote_ident(word) FROM pg_get_keywords() WHERE catcode <> 'U'");

        Assert.NotEmpty(keywords);
        Assert.All(keywords, row => Assert.Equal(row[1], SqlDialect.Of(Postgres).Name(row[0]!)));
        Assert.Equal("name", SqlDialect.Of(Postgres).Name("name"));
    }
}
