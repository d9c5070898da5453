using Lathe.Databases;
using Lathe.Testing;
using Lathe.V1;
using static Lathe.Tests.Catalog.SearchedDatabase;
using static Lathe.Tests.Databases.PlannedDatabase;

namespace Lathe.Tests.Catalog;

/// <summary>Every kind of schema can be searched from end to end, and its SQL gives the rows shown.</summary>
public abstract class SearchConformance(Engine engine)
{
    [Fact]
    public async Task Keys_of_every_shape_join()
    {
        await using var database = await IndexAsync(engine, """
            CREATE TABLE area (land text, num int, tag text NOT NULL UNIQUE, name text, PRIMARY KEY (num, land));
            CREATE TABLE staff (id int PRIMARY KEY, name text, boss int REFERENCES staff, n int, l text,
                                FOREIGN KEY (l, n) REFERENCES area (land, num));
            CREATE TABLE depot (id int PRIMARY KEY, name text, site text REFERENCES area (tag));
            CREATE TABLE gift (id int PRIMARY KEY, item text, giver int REFERENCES staff, taker int REFERENCES staff);
            CREATE TABLE review (depot_id int, body text);
            CREATE TABLE unused (name text); CREATE TABLE island (name text);
            INSERT INTO area VALUES ('no', 1, 'n1', 'Troms'), ('se', 1, 's1', 'Skane');
            INSERT INTO staff VALUES (1, 'Ingrid', NULL, 1, 'no'), (2, 'Bjorn', 1, 1, 'se'), (3, 'Astrid', NULL, NULL, 'no');
            INSERT INTO depot VALUES (7, 'Harbour', 's1'); INSERT INTO gift VALUES (1, 'kettle', 3, 2);
            INSERT INTO review VALUES (7, 'draughty'), (7, 'draughty'); INSERT INTO island VALUES ('Fogo');
            """);

        await database.FindsAsync("bjorn skane", "area, staff");
        await database.FindsAsync("bjorn ingrid", "staff, staff");
        await database.FindsAsync("harbour skane", "area, depot");
        await database.FindsAsync("astrid bjorn", "gift, staff, staff");
        await database.FindsAsync("draughty harbour", "depot, review", rows: 2);
        await database.FindsAsync("fogo", "island");
    }

    [Fact]
    public async Task Quoted_dotted_and_reserved_names_reach_SQL_intact()
    {
        await using var database = await IndexAsync(engine, """"
            CREATE TABLE "order" ("Key" int PRIMARY KEY, "select" text);
            CREATE TABLE "Line.Item" ("it's" int PRIMARY KEY, "From ""Here""" int REFERENCES "order", "a b; --" text);
            CREATE TABLE "2nd" ("user" text, "in" int REFERENCES "order");
            INSERT INTO "order" VALUES (1, 'urgent'); INSERT INTO "Line.Item" VALUES (5, 1, 'lantern');
            INSERT INTO "2nd" VALUES ('mallory', 1);
            """");

        await database.FindsAsync("urgent lantern", "Line.Item, order");
        await database.FindsAsync("mallory lantern", "2nd, Line.Item, order");
    }

    [Fact]
    public async Task A_view_and_a_configured_key_join_like_any_other()
    {
        const string Script = """
            CREATE TABLE person (id int PRIMARY KEY, name text); CREATE TABLE raw (id int, who int, body text);
            CREATE VIEW remark AS SELECT id + 1 AS nr, who, upper(body) AS shout FROM raw;
            INSERT INTO person VALUES (4, 'Ottilie'); INSERT INTO raw VALUES (1, 4, 'splendid'), (NULL, 4, 'keyless');
            """;
        await using var database = await IndexAsync(engine, Script, new()
        {
            Exclude = ["raw"],
            Views = { ["remark"] = ["nr"] },
            AddForeignKeys = [new() { FromTable = "remark", FromColumns = ["who"], ToTable = "person" }],
        });

        await database.FindsAsync("ottilie splendid", "person, remark");
    }

    [Fact]
    public async Task Hidden_words_are_not_found_shown_or_suggested()
    {
        const string Script = """
            CREATE TABLE account (id int PRIMARY KEY, name text, passwordhash text, misc text, diagnosis text);
            CREATE TABLE ledger (account_id int, line text);
            INSERT INTO account VALUES (1, 'Wilhelmina', 'zqdigest', '$2b$12$zqcryptzqcryptzqcrypt', 'zqgout');
            INSERT INTO ledger VALUES (1, 'zqbonus');
            """;
        await using var database = await IndexAsync(engine, Script, new() { Exclude = ["ledger", "*.diagnosis"] });

        await database.FindsAsync("wilhelmina", "account");
        foreach (var ranking in new[] { V1.Ranking.Evidence, V1.Ranking.Paper })
        {
            foreach (var query in new[] { "wilhelmina passwordhash misc diagnosis", "wilhelmina ledger", "account" })
            {
                Assert.DoesNotMatch("zq(digest|crypt|gout|bonus)", $"{await database.SearchAsync(query, ranking)}");
            }

            Assert.Empty((await database.SearchAsync("zqdigest zqgout zqbonus zqcryptzqcryptzqcrypt", ranking)).Interpretations);
        }

        Assert.Empty((await database.Lathe.Matcher.SuggestAsync(new SuggestRequest { Query = "zq" }, Cancellation)).Suggestions);
        Assert.Equal(
            ["account passwordhash", "account misc", "account diagnosis", "ledger "],
            (await database.Lathe.DescribeAsync(Cancellation)).Skipped.Select(skipped => $"{skipped.Table} {skipped.Column}"));
    }

    [Fact]
    public async Task Keyless_rows_are_still_shown_after_they_have_all_moved()
    {
        // PostgreSQL keeps a deleted row in its place while any other test's transaction is older, but not an aborted one.
        var gap = engine == Engine.PostgreSql ? "ROLLBACK TO filler;" : "";
        await using var database = await IndexAsync(engine, $"""
            BEGIN;
            CREATE TABLE book (id int PRIMARY KEY, title text); CREATE TABLE review (book int REFERENCES book, body text);
            INSERT INTO book VALUES (1, 'Tides'), (2, 'Moss');
            SAVEPOINT filler; INSERT INTO review VALUES (1, 'filler'); {gap}
            INSERT INTO review VALUES (2, 'damp'), (1, 'bracing'), (1, 'bracing'), (2, 'bracing');
            DELETE FROM review WHERE body = 'filler';
            COMMIT;
            """);
        var (addresses, move) = engine switch
        {
            Engine.Sqlite => ("SELECT rowid FROM review", "VACUUM"),
            Engine.MariaDb => ("SELECT body FROM review", "ALTER TABLE review ORDER BY body"),
            _ => ("SELECT ctid FROM review", "VACUUM FULL"),
        };
        var before = await database.Writer.QueryAsync(addresses);

        await database.Writer.ExecuteAsync(move);

        Assert.NotEqual(before, await database.Writer.QueryAsync(addresses));
        await database.FindsAsync("tides bracing", "book, review", rows: 2);
        await database.FindsAsync("damp", "review");
    }

    [Fact]
    public async Task A_refresh_finds_a_new_row_and_does_nothing_when_there_is_none()
    {
        await using var database = await IndexAsync(engine, "CREATE TABLE bird (name text); INSERT INTO bird VALUES ('wren')");
        Assert.Equal(0, (await database.Lathe.BuildAsync(full: false, Cancellation)).TablesTotal);

        await database.Writer.ExecuteAsync("UPDATE bird SET name = 'heron'");
        await database.Lathe.BuildAsync(full: false, Cancellation);

        await database.FindsAsync("heron", "bird");
    }
}

public sealed class PostgresSearchTests() : SearchConformance(Engine.PostgreSql)
{
    [Fact]
    public async Task Schemas_partitions_inheritance_and_orphans_are_each_searched_once()
    {
        await using var database = await IndexAsync(Engine.PostgreSql, """
            CREATE SCHEMA "Old"; CREATE TABLE "Old".shop (id int PRIMARY KEY, name text);
            CREATE TABLE shop (id int PRIMARY KEY, name text, was int REFERENCES "Old".shop);
            CREATE TABLE kiosk (size text) INHERITS (shop);
            CREATE TABLE sale (yr int, seller int, item text) PARTITION BY LIST (yr);
            CREATE TABLE sale_1 PARTITION OF sale FOR VALUES IN (1); CREATE TABLE sale_2 PARTITION OF sale FOR VALUES IN (2);
            INSERT INTO "Old".shop VALUES (1, 'Chandlery'); INSERT INTO shop VALUES (1, 'Emporium', 1);
            INSERT INTO kiosk VALUES (1, 'Emporium Junior', NULL, 'tiny');
            INSERT INTO sale VALUES (1, 1, 'rope'), (2, 1, 'twine'), (2, 99, 'rope');
            ALTER TABLE sale_1 ADD FOREIGN KEY (seller) REFERENCES shop;
            ALTER TABLE sale_2 ADD FOREIGN KEY (seller) REFERENCES shop NOT VALID;
            """);

        await database.FindsAsync("emporium chandlery", "shop, shop");
        await database.FindsAsync("emporium", "shop");
        await database.FindsAsync("junior", "kiosk");
        await database.FindsAsync("rope", "sale", rows: 2);
        await database.FindsAsync("rope emporium", "sale, shop");
        await database.FindsAsync("rope twine", "sale, sale, shop");
    }

    [Fact]
    public async Task Special_types_are_searched_and_joined_through_PgBouncer()
    {
        var writer = await TestDatabase.CreateAsync(Engine.PostgreSql, """
            CREATE EXTENSION citext; CREATE TYPE mood AS ENUM ('serene'); CREATE DOMAIN label AS varchar(20);
            CREATE TABLE member (mail citext PRIMARY KEY, m mood, d label, tags text[], doc jsonb, page xml, pad char(12),
                                 born date, active boolean, photo bytea);
            CREATE TABLE grade (level numeric PRIMARY KEY, name text); CREATE TABLE port (code char(5) PRIMARY KEY, name text);
            CREATE TABLE post (id uuid PRIMARY KEY, author citext REFERENCES member, level numeric(6, 2) REFERENCES grade,
                               code char(8) REFERENCES port, body text);
            INSERT INTO member VALUES ('Ada@example.org', 'serene', 'fernery', '{wholesale}', '{"hobby": "falconry"}',
                                       '<p>marginalia</p>', 'padded', '1815-12-10', true, '\x00');
            INSERT INTO grade VALUES (1.5, 'middling'); INSERT INTO port VALUES ('ely', 'Fenland');
            INSERT INTO post VALUES (gen_random_uuid(), 'ADA@EXAMPLE.ORG', 1.50, 'ely', 'engines');
            """);
        await using var bouncer = await PgBouncer.StartAsync(await PostgresServer.SharedAsync());
        await using var database = await IndexAsync(writer, new() { Database = bouncer.Url(writer.Name) });

        foreach (var word in "serene fernery wholesale falconry marginalia padded 1815 ada@example.org".Split(' '))
        {
            await database.FindsAsync(word, "member");
        }

        await database.FindsAsync("engines falconry", "member, post");
        await database.FindsAsync("falconry middling", "grade, member, post");
        await database.FindsAsync("falconry fenland", "member, port, post");
    }
}

public sealed class MariaDbSearchTests() : SearchConformance(Engine.MariaDb);

public sealed class SqliteSearchTests() : SearchConformance(Engine.Sqlite)
{
    [Fact]
    public async Task Loose_types_implicit_keys_and_tables_without_rowid_are_searched_and_joined()
    {
        await using var database = await IndexAsync(Engine.Sqlite, """
            CREATE TABLE Tag (Code TEXT COLLATE NOCASE PRIMARY KEY, Name) WITHOUT ROWID;
            CREATE TABLE Shelf (Id INTEGER PRIMARY KEY, Name TEXT);
            CREATE TABLE Jar (Id PRIMARY KEY, Tag TEXT REFERENCES Tag, Shelf TEXT REFERENCES Shelf, Weight INTEGER, Label);
            CREATE VIRTUAL TABLE Found USING fts5(Label);
            INSERT INTO Tag VALUES ('SW', 'sweet'); INSERT INTO Shelf VALUES (3, 'pantry');
            INSERT INTO Jar VALUES (1, 'sw', '3', 'heavy', 'quince'), ('b', NULL, NULL, 5, x'00');
            INSERT INTO Found VALUES ('quince');
            """);

        // A reading that shows a jar joins a text to an integer, which SQLite compares by rules of its own.
        await database.FindsAsync("quince sweet", "Jar, Tag", approximate: 4);
        await database.FindsAsync("quince pantry", "Jar, Shelf", approximate: 4);
        await database.FindsAsync("heavy", "Jar", approximate: 4);
        Assert.Single((await database.SearchAsync("quince")).Interpretations);
    }
}
