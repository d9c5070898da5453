using Lathe.Databases;
using Lathe.Model;
using Lathe.Model.Schema;
using Lathe.Testing;
using Lathe.Text;
using static Lathe.Tests.Databases.PlannedDatabase;

namespace Lathe.Tests.Databases;

public sealed class PostgresConformanceTests() : DatabaseConformance(Engine.PostgreSql);

public sealed class SqliteConformanceTests() : DatabaseConformance(Engine.Sqlite);

public sealed class MariaDbConformanceTests() : DatabaseConformance(Engine.MariaDb);

/// <summary>What <see cref="IDatabase"/> promises of every engine.</summary>
public abstract class DatabaseConformance(Engine engine)
{
    private const string Books = """
        CREATE TABLE book (id int PRIMARY KEY, title text, pages int);
        INSERT INTO book VALUES (10, 'Tides', 200), (-3, 'Moss', NULL), (2, '', 90);
        """;

    private const string Endless = "WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT i FROM n WHERE i < 0";

    private SqlDialect Sql => SqlDialect.Of(engine);

    [Fact]
    public async Task Rows_come_in_key_order_and_null_is_not_the_empty_string()
    {
        await using var database = await CreateAsync(engine, Books);
        Assert.Equal(["-3|Moss|NULL", "2||90", "10|Tides|200"], await database.RowsAsync("book"));
    }

    [Fact]
    public async Task Common_types_read_the_same_in_every_engine()
    {
        await using var database = await CreateAsync(engine, """
            CREATE TABLE t (id bigint PRIMARY KEY, yes boolean, day date, at timestamp, price numeric, ratio double precision);
            INSERT INTO t VALUES (9007199254740993, true, '2021-03-04', '2021-03-04 05:06:07', 12.5, 0.30000000000000004),
                                 (1, false, NULL, NULL, 8, 3);
            """);

        Assert.Equal(
            ["1|false|NULL|NULL|8|3", "9007199254740993|true|2021-03-04|2021-03-04 05:06:07|12.5|0.30000000000000004"],
            await database.RowsAsync("t"));
        Assert.Equal(
            [ColumnType.Integer, ColumnType.Boolean, ColumnType.Date, ColumnType.Date, ColumnType.Decimal, ColumnType.Decimal],
            database["t"].Columns.Select(column => column.Type));
    }

    [Fact]
    public async Task Any_text_survives_as_a_literal_a_key_and_a_cell()
    {
        string[] texts =
        [
            "tab\there", "two\nlines\r", @"\N", @"back\slash\", "it's", "\"quoted\"", "{a,b}", "NULL", "'); DROP TABLE t; --",
            "\u001b[31m", "\uFEFFmark", "東京 🎬", " padded ", "$1 @p ?", @"\.", "\b\f\v",
        ];
        var literals = texts.Select(Sql.Literal).ToList();
        await using var database = await CreateAsync(
            engine, $"CREATE TABLE t (k text PRIMARY KEY); INSERT INTO t VALUES ({string.Join("), (", literals)})");

        Assert.Equal(texts.Order(StringComparer.Ordinal), InOrder(await database.RowsAsync("t")));
        Assert.DoesNotContain(string.Concat(literals), char.IsControl);
    }

    [Fact]
    public async Task A_very_large_cell_is_cut_one_character_past_the_limit()
    {
        string[] texts = [new('a', 300_000), new('語', 140_000), string.Concat(Enumerable.Repeat("é\n", 70_000)), "short"];
        var rows = texts.Select((text, id) => $"({id}, '{text}')");
        await using var database = await CreateAsync(
            engine, $"CREATE TABLE t (id int PRIMARY KEY, body text); INSERT INTO t VALUES {string.Join(',', rows)}");

        Assert.Equal(
            texts.Select((text, id) => $"{id}|{text[..Math.Min(text.Length, Limits.SearchedLength + 1)]}"),
            await database.RowsAsync("t"));
    }

    [Fact]
    public async Task Duplicate_rows_of_a_keyless_table_are_told_apart_by_address_and_found_by_other_columns()
    {
        await using var database = await CreateAsync(engine, """
            CREATE TABLE note (shelf int, slot text, body text);
            INSERT INTO note VALUES (2, 'a', 'same'), (1, 'b', 'other'), (2, 'a', 'same'), (2, 'b', 'last');
            """);

        Assert.False(database["note"].HasKey);
        Assert.Equal(InOrder(["2|a|same", "1|b|other", "2|a|same", "2|b|last"]), InOrder(await database.RowsAsync("note")));
        Assert.Equal(["1|b|other", "2|a|same", "2|a|same"], await database.FetchAsync("note", [1, 0], ["a", "2"], ["b", "1"]));
        Assert.Empty(await database.FetchAsync("note", [0], ["7"]));
        Assert.Empty(await database.FetchAsync("note", [0, 1]));
    }

    [Fact]
    public async Task A_full_page_of_composite_keys_is_fetched_at_once()
    {
        await using var database = await CreateAsync(engine, Numbers(3_000));
        string[][] keys = [.. Enumerable.Range(1, Limits.RowsPerPage).Select(id => new[] { $"{id}", $"row {id}" })];

        Assert.Equal(keys.Select(Line).Order(StringComparer.Ordinal), await database.FetchAsync("number", [0, 1], keys));
    }

    [Fact]
    public async Task A_scan_allocates_nothing_for_a_row()
    {
        const int Rows = 50_000;
        await using var database = await CreateAsync(engine, Numbers(Rows));
        await using var snapshot = await database.Reader.OpenSnapshotAsync(Cancellation);
        using var scan = snapshot.Scan(database["number"], [0, 1], Cancellation);

        var (count, before) = (0, GC.GetAllocatedBytesForCurrentThread());
        while (scan.Read() && scan.Text(1).EndsWith(scan.Text(0)))
        {
            count++;
        }

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, Rows);
        Assert.Equal(Rows, count);
    }

    [Fact]
    public async Task A_scan_can_be_left_early_or_cancelled_and_the_snapshot_goes_on()
    {
        await using var database = await CreateAsync(engine, Numbers(100_000) + Books);
        await using var snapshot = await database.Reader.OpenSnapshotAsync(Cancellation);
        using (var scan = snapshot.Scan(database["number"], [0, 1], Cancellation))
        {
            Assert.True(scan.Read());
        }

        using var cancel = new CancellationTokenSource();
        using (var scan = snapshot.Scan(database["number"], [0, 1], cancel.Token))
        {
            await cancel.CancelAsync();
            Assert.ThrowsAny<OperationCanceledException>(() =>
            {
                while (scan.Read())
                {
                }
            });
        }

        Assert.Equal(3, Scan(snapshot, database["book"], [0]).Count);
    }

    [Fact]
    public async Task A_snapshot_and_its_marks_do_not_see_later_writes()
    {
        await using var database = await CreateAsync(
            engine, (engine == Engine.Sqlite ? "PRAGMA journal_mode = WAL;" : "") + Books);
        var before = await database.MarksAsync();
        await using var snapshot = await database.Reader.OpenSnapshotAsync(Cancellation);

        await database.Writer.ExecuteAsync("DELETE FROM book WHERE id > 0");

        Assert.Equal(3, Scan(snapshot, database["book"], [0]).Count);
        Assert.Equal(before, await snapshot.ReadChangeMarksAsync(database.Schema, Cancellation));
        Assert.Equal(["-3|Moss|NULL"], await database.RowsAsync("book"));
    }

    [Fact]
    public async Task A_small_tables_mark_changes_at_once_with_each_write_and_only_then()
    {
        await using var database = await CreateAsync(engine, Books + Numbers(5));
        await using var writer = await database.Writer.ConnectAsync();
        var (marks, untouched) = (new List<string> { await database.MarkAsync("book") }, await database.MarkAsync("number"));

        await TestDatabase.RunAsync(writer, "BEGIN; DELETE FROM book; ROLLBACK; SELECT * FROM book");
        await TestDatabase.RunAsync(writer, engine == Engine.MariaDb ? "OPTIMIZE TABLE book" : "VACUUM");
        Assert.Equal(marks[0], await database.MarkAsync("book"));

        string[] writes =
            ["INSERT INTO book VALUES (4, 'Fog', 1)", "UPDATE book SET title = 'Fig' WHERE id = 4", "DELETE FROM book"];
        foreach (var write in writes)
        {
            await TestDatabase.RunAsync(writer, write);
            marks.Add(await database.MarkAsync("book"));
        }

        Assert.Distinct(marks);
        Assert.Equal(untouched, await database.MarkAsync("number"));
    }

    [Theory]
    [InlineData("DROP TABLE book")]
    [InlineData("ALTER TABLE book DROP COLUMN title")]
    [InlineData("ALTER TABLE book RENAME COLUMN \"Sub Title\" TO subtitle")]
    [InlineData("ALTER TABLE book DROP COLUMN title; ALTER TABLE book ADD COLUMN title int")]
    [InlineData("ALTER TABLE book DROP COLUMN title; ALTER TABLE book ADD COLUMN title bytea")]
    [InlineData("ALTER TABLE book DROP COLUMN pages; ALTER TABLE book ADD COLUMN pages text")]
    public async Task A_dropped_or_retyped_table_or_column_is_a_changed_schema(string change)
    {
        await using var database = await CreateAsync(engine, Books + "ALTER TABLE book ADD COLUMN \"Sub Title\" text");
        Assert.Single(await database.FetchAsync("book", [0], ["10"]));

        await database.Writer.ExecuteAsync(engine == Engine.MariaDb ? change.Replace("bytea", "blob") : change);

        await FailsAsync(Fault.SchemaChanged, () => database.FetchAsync("book", [0], ["10"]));
    }

    [Fact]
    public async Task A_probe_says_whether_there_are_rows()
    {
        await using var database = await CreateAsync(engine, Books);

        Assert.True(await database.Reader.HasRowsAsync("SELECT * FROM book a, book b WHERE a.pages > b.pages;", Cancellation));
        Assert.False(await database.Reader.HasRowsAsync("SELECT * FROM book WHERE pages > 500 -- none", Cancellation));
    }

    [Fact]
    public async Task A_slow_statement_is_stopped_and_the_next_one_works()
    {
        await using var database = await OpenAsync(await TestDatabase.CreateAsync(engine, Books), timeoutSeconds: 2);

        var message = await FailsAsync(Fault.DatabaseUnavailable, () => database.Reader.HasRowsAsync(Endless, Cancellation));

        Assert.Contains("in time", message);
        Assert.Single(await database.FetchAsync("book", [0], ["2"]));
    }

    [Fact]
    public async Task A_running_statement_can_be_cancelled()
    {
        await using var database = await CreateAsync(engine, Books);
        using var cancel = new CancellationTokenSource(TimeSpan.FromMilliseconds(200));

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => database.Reader.HasRowsAsync(Endless, cancel.Token));
        Assert.Single(await database.FetchAsync("book", [0], ["2"]));
    }

    [Fact]
    public async Task A_snapshot_cannot_write()
    {
        await using var database = await CreateAsync(engine, Books);
        await using (var snapshot = await database.Reader.OpenSnapshotAsync(Cancellation))
        {
            await FailsAsync(Fault.DatabaseUnavailable, () => snapshot.QueryAsync(["DELETE FROM book"], Cancellation));
        }

        Assert.Equal(3, (await database.RowsAsync("book")).Count);
    }

    internal static string Numbers(int count) => $"""
        CREATE TABLE number (id int PRIMARY KEY, label text);
        INSERT INTO number WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < {count})
        SELECT i, 'row ' || i FROM n;
        """;

    /// <summary>MariaDB orders text by the key's collation, and keyless rows by a hash.</summary>
    private List<string> InOrder(List<string> rows) => engine == Engine.MariaDb ? [.. rows.Order(StringComparer.Ordinal)] : rows;
}
