using System.Runtime.Versioning;
using System.Text;
using Lathe.Databases;
using Lathe.Model;
using Lathe.Testing;
using Lathe.Tests.Cli;
using Lathe.Text;
using static Lathe.Tests.Databases.DatabaseConformance;
using static Lathe.Tests.Databases.PlannedDatabase;

namespace Lathe.Tests.Databases;

public sealed class SqliteFileTests
{
    private const Engine Sqlite = Engine.Sqlite;

    [Fact]
    public async Task A_table_without_rowid_is_read_by_its_key_and_skipped_if_that_is_binary()
    {
        await using var database = await CreateAsync(Sqlite, """
            CREATE TABLE word (lang TEXT, text TEXT COLLATE NOCASE, PRIMARY KEY (text, lang)) WITHOUT ROWID;
            CREATE TABLE file (id BLOB PRIMARY KEY, name TEXT) WITHOUT ROWID;
            INSERT INTO word VALUES ('fr', 'Pain'), ('en', 'pain');
            """);

        Assert.Equal(["en|pain", "fr|Pain"], await database.RowsAsync("word"));
        Assert.Equal([false, true], database["word"].Columns.Select(column => column.IgnoresCase));
        Assert.Contains("no key", database.WhySkipped("file"));
    }

    [Fact]
    public async Task Foreign_keys_may_be_implicit_or_in_another_case_and_broken_ones_are_left_out()
    {
        await using var database = await CreateAsync(Sqlite, """
            CREATE TABLE Shelf (Room INT, Slot INT, Label TEXT, Colour TEXT, PRIMARY KEY (Slot, Room));
            CREATE TABLE Box (S INT, R INT, L TEXT REFERENCES SHELF (label), C TEXT REFERENCES Shelf (Colour),
                              X INT REFERENCES Gone, Y INT REFERENCES Shelf (Gone), Z INT REFERENCES Shelf,
                              FOREIGN KEY (s, r) REFERENCES shelf);
            INSERT INTO Shelf VALUES (1, 1, 'a', 'red'), (1, 2, 'b', 'red');
            """);

        Assert.Equal(["Box(S,R) > Shelf(Slot,Room)", "Box(L) > Shelf(Label)"], database.Joins);
    }

    [Fact]
    public async Task Loosely_typed_cells_read_as_they_are_and_blobs_as_null()
    {
        await using var database = await CreateAsync(Sqlite, """
            CREATE TABLE t (k PRIMARY KEY, n INTEGER, d DATETIME, b BOOLEAN, s TEXT);
            INSERT INTO t VALUES (1, 'many', '2020-05-06', 'maybe', x'00ff'), (2.5, 1.5, 20200506, 1, 7),
                                 ('007', x'01', NULL, 0, '');
            """);

        Assert.Equal("t(k)", database.KeyOf("t"));
        Assert.Equal("Text Integer Date Boolean Text", string.Join(' ', database["t"].Columns.Select(column => column.Type)));
        Assert.Equal(
            ["1|many|2020-05-06|maybe|NULL", "2.5|1.5|20200506|true|7", "007|NULL|NULL|false|"], await database.RowsAsync("t"));
    }

    [Theory]
    [InlineData("NULL")]
    [InlineData("x'01'")]
    public async Task A_primary_key_that_holds_nulls_or_blobs_is_no_key(string value)
    {
        await using var database = await CreateAsync(
            Sqlite, $"CREATE TABLE t (k TEXT PRIMARY KEY, rowid TEXT); INSERT INTO t VALUES ('a', 'x'), ({value}, 'x')");

        Assert.Equal("t(@)", database.KeyOf("t"));
        Assert.Equal(["a|x", "NULL|x"], await database.RowsAsync("t"));
    }

    [Fact]
    public async Task Full_text_tables_their_shadows_and_broken_views_are_skipped()
    {
        await using var database = await CreateAsync(Sqlite, """
            CREATE TABLE post (id INTEGER PRIMARY KEY AUTOINCREMENT, body TEXT, size INT AS (length(body)));
            CREATE VIRTUAL TABLE found USING fts5(body, content=post); CREATE TABLE found_items (name TEXT);
            CREATE TABLE gone (x); CREATE VIEW broken AS SELECT x FROM gone; DROP TABLE gone;
            INSERT INTO post (body) VALUES ('hello');
            """);

        Assert.Equal(["found_items", "post"], database.TableNames);
        Assert.Contains("virtual table", database.WhySkipped("found_data"));
        Assert.Contains("missing", database.WhySkipped("broken"));
        Assert.Equal(["1|hello|5"], await database.RowsAsync("post"));
    }

    [Fact]
    public async Task A_collation_that_only_the_files_application_knows_does_not_stop_reading()
    {
        await using var database = await CreateAsync(Sqlite, """
            CREATE TABLE tag (name TEXT COLLATE RTRIM PRIMARY KEY); CREATE TABLE post (tag TEXT COLLATE RTRIM);
            INSERT INTO tag VALUES ('jazz'); INSERT INTO post VALUES ('jazz');
            PRAGMA writable_schema = ON; UPDATE sqlite_schema SET sql = replace(sql, 'RTRIM', 'LOCALIZED');
            """);

        Assert.Equal("tag(@)", database.KeyOf("tag"));
        Assert.Equal(["jazz"], await database.RowsAsync("tag"));
    }

    [Fact]
    public async Task A_table_without_rowid_is_read_although_its_order_is_the_applications_own()
    {
        await using var writer = await TestDatabase.CreateAsync(Sqlite, "");
        await using (var application = (Microsoft.Data.Sqlite.SqliteConnection)await writer.ConnectAsync())
        {
            application.CreateCollation("BACKWARDS", (one, other) => string.CompareOrdinal(other, one));
            await TestDatabase.RunAsync(application, """
                CREATE TABLE tag (name TEXT COLLATE BACKWARDS, n INT, colour TEXT UNIQUE, note TEXT, PRIMARY KEY (name, n))
                    WITHOUT ROWID;
                INSERT INTO tag VALUES ('a', 1, 'red', 'x'), ('b', 2, 'tan', 'y'), ('c', 3, 'blue', 'z');
                """);
        }

        await using var database = await OpenAsync(writer);

        Assert.Equal(["a|1|red|x", "b|2|tan|y", "c|3|blue|z"], await database.RowsAsync("tag"));
        Assert.Equal(["c|3|blue|z"], await database.FetchAsync("tag", [2], ["blue"]));
    }

    [Theory]
    [InlineData("")]
    [InlineData("WITHOUT ROWID")]
    public async Task A_row_is_found_by_a_key_that_is_not_valid_UTF8(string storage)
    {
        await using var database = await CreateAsync(Sqlite, $"""
            CREATE TABLE shop (name TEXT PRIMARY KEY) {storage};
            INSERT INTO shop VALUES ('caf' || x'e9'), ('crème'), ('Łódź' || x'c5');
            """);

        Assert.Equal(["café", "crème", "Łódź\uF7C5"], await database.RowsAsync("shop"));
    }

    [Fact]
    public void Any_bytes_can_be_recovered_from_their_text()
    {
        var random = new Random(15);
        byte[] alphabet = [0x41, 0x3F, 0x80, 0x81, 0x9F, 0xA9, 0xC3, 0xE2, 0xE9, 0xF0, 0xFF];
        foreach (var bytes in Enumerable.Range(0, 5000).Select(round => random.GetItems(alphabet, round % 7)))
        {
            var text = StrayBytes.Decode(bytes);
            Assert.Equal(bytes, System.Text.Unicode.Utf8.IsValid(bytes) ? Encoding.UTF8.GetBytes(text) : StrayBytes.Encode(text));
        }
    }

    [Fact]
    [UnsupportedOSPlatform("windows")]
    public async Task A_file_in_WAL_mode_is_read_in_a_read_only_folder_unless_writes_are_pending()
    {
        await using var source = await TestDatabase.CreateAsync(Sqlite, $"PRAGMA journal_mode = WAL; {Numbers(2)}");
        using var cli = new LatheCli();
        var folder = Directory.CreateDirectory(Path.Combine(Path.GetDirectoryName(source.Target)!, "read only?"));
        var (whole, pending) = (Path.Combine(folder.FullName, "whole.db"), Path.Combine(folder.FullName, "pending.db"));
        File.Copy(source.Target, whole);
        await using (var writer = await source.ConnectAsync())
        {
            await TestDatabase.RunAsync(writer, "DELETE FROM number");
            File.Copy(source.Target, pending);
            File.Copy(source.Target + "-wal", pending + "-wal");
        }

        // Root may write anywhere, unless it gives up that right.
        string[] user = Environment.IsPrivilegedProcess ? ["setpriv", "--bounding-set=-dac_override"] : [];
        Task<FinishedProcess> SearchAsync(string file) =>
            FinishedProcess.RunAsync([.. user, .. LathePrograms.Cli, "search", "--db", file, "row", "2"], cli.Variables);
        folder.UnixFileMode = UnixFileMode.UserRead | UnixFileMode.UserExecute;
        var results = await Task.WhenAll(SearchAsync(whole), SearchAsync(pending));
        folder.UnixFileMode |= UnixFileMode.UserWrite;

        Assert.True(results[0].ExitCode == 0 && results[0].Output.Contains("row 2"), results[0].ToString());
        Assert.Contains("writes pending", results[1].Errors);
        Assert.Equal(3, folder.GetFiles().Length);
    }

    [Fact]
    public async Task A_file_in_UTF16_reads_the_same()
    {
        await using var database = await CreateAsync(
            Sqlite, "PRAGMA encoding = 'UTF-16le'; CREATE TABLE t (k TEXT PRIMARY KEY); INSERT INTO t VALUES ('Łódź 東京')");

        Assert.Equal(["Łódź 東京"], await database.RowsAsync("t"));
    }

    [Fact]
    public async Task A_fetch_waits_for_a_writers_lock_and_gives_up_at_the_timeout()
    {
        await using var database = await CreateAsync(Sqlite, Numbers(1));
        await using var impatient = Database.Open(database.Writer.Target, TimeSpan.FromMilliseconds(50));
        await using var writer = await database.Writer.ConnectAsync();
        await TestDatabase.RunAsync(writer, "BEGIN EXCLUSIVE; UPDATE number SET label = 'new'");

        var waiting = Task.Run(() => database.FetchAsync("number", [0], ["1"]));
        var refusal = await FailsAsync(
            Fault.DatabaseUnavailable, () => impatient.FetchAsync([database.Fetch("number", [0], ["1"])], Cancellation));
        await TestDatabase.RunAsync(writer, "COMMIT");

        Assert.Contains("locked", refusal);
        Assert.Equal(["1|new"], await waiting);
    }

    [Theory]
    [InlineData("WAL")]
    [InlineData("DELETE")]
    public async Task A_large_files_mark_changes_with_a_commit_and_not_with_reading(string journal)
    {
        await using var database = await CreateAsync(Sqlite, $"PRAGMA journal_mode = {journal}; {Numbers(100_000)}");
        await using var writer = await database.Writer.ConnectAsync();
        var before = await database.MarkAsync("number");
        await database.FetchAsync("number", [0], ["1"]);
        Assert.Equal(before, await database.MarkAsync("number"));

        await TestDatabase.RunAsync(writer, "UPDATE number SET label = 'row X' WHERE id = 1");

        Assert.NotEqual(before, await database.MarkAsync("number"));
    }

    [Fact]
    public async Task A_file_that_is_replaced_or_removed_is_noticed()
    {
        await using var database = await CreateAsync(Sqlite, Numbers(1));
        await using var other = await TestDatabase.CreateAsync(Sqlite, Numbers(1) + "UPDATE number SET label = 'other'");
        Assert.Equal(["1|row 1"], await database.FetchAsync("number", [0], ["1"]));

        File.Move(other.Target, database.Writer.Target, overwrite: true);
        Assert.Equal(["1|other"], await database.FetchAsync("number", [0], ["1"]));

        File.Delete(database.Writer.Target);
        var message = await FailsAsync(Fault.DatabaseUnavailable, () => database.FetchAsync("number", [0], ["1"]));
        Assert.Equal($"The SQLite file {database.Writer.Target} does not exist.", message);
        Assert.False(File.Exists(database.Writer.Target));
    }

    [Fact]
    public async Task A_folder_and_a_file_of_another_kind_are_each_called_what_they_are()
    {
        await using var file = await TestDatabase.CreateAsync(Sqlite, "");
        await File.WriteAllTextAsync(file.Target, "name,year\nAlien,1979\n", Cancellation);
        static Task<string> RefusalAsync(string path) =>
            FailsAsync(Fault.DatabaseUnavailable, () =>
                Database.Open(path, TimeSpan.FromSeconds(1)).OpenSnapshotAsync(Cancellation));

        Assert.Contains("is not a SQLite database", await RefusalAsync(file.Target));
        Assert.Contains("is a folder", await RefusalAsync(Path.GetDirectoryName(file.Target)!));
    }
}
