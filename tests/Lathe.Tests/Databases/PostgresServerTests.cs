using Lathe.Databases;
using Lathe.Model;
using Lathe.Model.Schema;
using Lathe.Testing;
using Lathe.Text;
using static Lathe.Tests.Databases.DatabaseConformance;
using static Lathe.Tests.Databases.PlannedDatabase;

namespace Lathe.Tests.Databases;

/// <summary>How Lathe behaves towards a server: what it asks of it, and what it does when the server is away.</summary>
public sealed class PostgresServerTests
{
    private const Engine Postgres = Engine.PostgreSql;
    private const int LargeTableRows = 40_000;

    private const string SettingsView = """
        CREATE VIEW setting AS SELECT name, setting FROM pg_settings WHERE name IN ('statement_timeout', 'transaction_read_only');
        """;

    [Fact]
    public async Task Through_PgBouncer_a_fetch_is_read_only_and_bounded_and_leaves_no_setting_behind()
    {
        var writer = await TestDatabase.CreateAsync(Postgres, Numbers(2) + SettingsView);
        await using var bouncer = await PgBouncer.StartAsync(await PostgresServer.SharedAsync());
        await using var database = await OpenAsync(
            writer, bouncer.Url(writer.Name), new() { Views = { ["setting"] = ["name"] } }, timeoutSeconds: 45);

        Assert.Equal(["1|row 1", "2|row 2"], await database.RowsAsync("number"));
        var fetches = Enumerable.Range(0, 20).Select(_ =>
            database.FetchAsync("setting", [0], ["statement_timeout"], ["transaction_read_only"]));
        Assert.All(await Task.WhenAll(fetches), rows =>
            Assert.Equal(["statement_timeout|45000", "transaction_read_only|on"], rows));

        await using var other = new Npgsql.NpgsqlConnection(
            $"Host=127.0.0.1;Port={bouncer.Port};Username=postgres;Database={writer.Name};Pooling=false;"
            + "GSS Encryption Mode=Disable");
        await other.OpenAsync(Cancellation);
        await using var settings = new Npgsql.NpgsqlCommand("SELECT string_agg(setting, ' ' ORDER BY name) FROM setting", other);
        Assert.Equal("0 off", await settings.ExecuteScalarAsync(Cancellation));
        await using var prepared = new Npgsql.NpgsqlCommand("SELECT count(*) FROM pg_prepared_statements", other);
        Assert.Equal(0L, await prepared.ExecuteScalarAsync(Cancellation));
    }

    [Fact]
    public async Task On_a_direct_connection_fetches_are_prepared_and_outlast_a_change_of_their_keys_type()
    {
        const string Id = "c4ca4238-a0b9-2382-0dcc-509a6f75849b";
        await using var database = await CreateAsync(
            Postgres, $"CREATE TABLE t (id uuid PRIMARY KEY); INSERT INTO t VALUES ('{Id}')");
        for (var fetch = 0; fetch < 10; fetch++)
        {
            await database.FetchAsync("t", [0], [Id]);
        }

        const string PreparedFetch = "SELECT 1 FROM pg_prepared_statements WHERE parameter_types = '{uuid[]}'";
        Assert.True(await database.Reader.HasRowsAsync(PreparedFetch, Cancellation));
        await database.Writer.ExecuteAsync("ALTER TABLE t ALTER id TYPE text");

        Assert.Equal([Id], await database.FetchAsync("t", [0], [Id]));
    }

    [Fact]
    public async Task The_connection_string_can_forbid_prepared_statements()
    {
        var writer = await TestDatabase.CreateAsync(Postgres, Numbers(1));
        var port = (await PostgresServer.SharedAsync()).Port;
        await using var database = await OpenAsync(
            writer, $"Host=127.0.0.1;Port={port};Username=postgres;Database={writer.Name};Max Auto Prepare=0");
        for (var fetch = 0; fetch < 10; fetch++)
        {
            await database.FetchAsync("number", [0], ["1"]);
        }

        Assert.False(await database.Reader.HasRowsAsync("SELECT 1 FROM pg_prepared_statements", Cancellation));
    }

    [Fact]
    public async Task A_fetch_reads_no_more_rows_than_it_asks_for_whatever_the_keys_type()
    {
        await using var database = await CreateAsync(Postgres, """
            CREATE SCHEMA extensions; CREATE EXTENSION citext SCHEMA extensions;
            CREATE TABLE t (n smallint UNIQUE, u uuid UNIQUE, c char(8) UNIQUE, v varchar(8) UNIQUE,
                            mail extensions.citext UNIQUE, a int, b int, UNIQUE (a, b));
            INSERT INTO t SELECT i, md5(i::text)::uuid, i, i, 'M' || i, i, i FROM generate_series(1, 20000) i; ANALYZE t;
            """);
        const string Uuid = "c4ca4238-a0b9-2382-0dcc-509a6f75849b";
        RowFetch[] fetches =
        [
            database.Fetch("t", [0], ["1"]), database.Fetch("t", [1], [Uuid]), database.Fetch("t", [2], ["1"]),
            database.Fetch("t", [3], ["1"]), database.Fetch("t", [4], ["M1"]),
            database.Fetch("t", [5, 6], ["1", "1"], ["1", "2"]), database.Fetch("t", [Table.Address], ["(0,1)"]),
        ];

        // The counters of this very transaction, which are not late as the shared ones are.
        await database.Writer.ExecuteAsync("CREATE VIEW work AS SELECT relname, seq_tup_read FROM pg_stat_xact_user_tables");
        await using var watched = await OpenAsync(database.Writer, options: new() { Views = { ["work"] = ["relname"] } });
        await using var fresh = Database.Open(database.Writer.Target, TimeSpan.FromMinutes(1));
        var results = await fresh.FetchAsync([.. fetches, watched.Fetch("work", [0], ["t"])], Cancellation);

        Assert.All(results.SkipLast(1), rows => Assert.Equal($"1|{Uuid}|1|1|M1|1|1", Line(Assert.Single(rows))));
        Assert.Equal("t|0", Line(results[^1][0]));
    }

    [Fact]
    public async Task Cancelling_a_probe_stops_its_statement_on_the_server()
    {
        await using var database = await OpenAsync(await TestDatabase.CreateAsync(Postgres, ""), timeoutSeconds: 600);
        async Task<bool> IsSleepingAsync() =>
            (await database.Writer.QueryAsync(
                "SELECT 1 FROM pg_stat_activity WHERE wait_event = 'PgSleep' AND datname = current_database()")).Count > 0;
        using var cancel = new CancellationTokenSource();

        var probe = database.Reader.HasRowsAsync("SELECT 1 FROM pg_sleep(600)", cancel.Token);
        await Poll.UntilAsync(IsSleepingAsync);
        await cancel.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => probe);
        await Poll.UntilAsync(async () => !await IsSleepingAsync());
    }

    [Fact]
    public async Task A_scan_is_not_bound_by_the_statement_timeout_of_fetches_or_of_the_role()
    {
        var writer = await TestDatabase.CreateAsync(Postgres, "CREATE VIEW slow AS SELECT 1 AS id FROM pg_sleep(1.2)");
        await writer.ExecuteAsync($"ALTER DATABASE {writer.Name} SET statement_timeout = '1s'");
        await using var database = await OpenAsync(writer, options: new() { Views = { ["slow"] = ["id"] } }, timeoutSeconds: 0.1);
        await using var snapshot = await database.Reader.OpenSnapshotAsync(Cancellation);

        Assert.Single(Scan(snapshot, database["slow"], [0]));
    }

    [Fact]
    public async Task A_revoked_right_is_a_changed_schema()
    {
        var writer = await TestDatabase.CreateAsync(Postgres, Numbers(1));
        await using var database = await OpenAsync(writer, await writer.CreateReaderAsync("SELECT ON number"));

        await writer.ExecuteAsync($"REVOKE SELECT ON number FROM {writer.Name}");

        Assert.Contains(
            "permission denied", await FailsAsync(Fault.SchemaChanged, () => database.FetchAsync("number", [0], ["1"])));
    }

    [Fact]
    public async Task A_large_tables_mark_follows_every_kind_of_write_and_a_partitions_too()
    {
        var writer = await TestDatabase.CreateAsync(Postgres, $"""
            {Numbers(LargeTableRows)}
            CREATE TABLE whole (id int) PARTITION BY RANGE (id); CREATE TABLE part PARTITION OF whole DEFAULT;
            INSERT INTO whole SELECT id FROM number;
            """);
        await using var database = await OpenAsync(writer, await writer.CreateReaderAsync("SELECT ON number, whole"));
        (string Table, string Write)[] writes =
        [
            ("number", "UPDATE number SET label = 'new' WHERE id = 1"), ("number", "INSERT INTO number VALUES (0, '')"),
            ("number", "DELETE FROM number WHERE id = 2"), ("number", "VACUUM FULL number"), ("number", "TRUNCATE number"),
            ("whole", "DELETE FROM part WHERE id = 1"), ("whole", "ALTER TABLE whole DETACH PARTITION part"),
        ];
        await Poll.UntilAsync(async () =>
            (await writer.QueryAsync("SELECT 1 FROM pg_stat_user_tables WHERE n_tup_ins > 0")).Count == 2);

        var settled = await database.MarksAsync();
        await writer.ExecuteAsync("VACUUM ANALYZE");
        Assert.Equal(settled, await database.MarksAsync());
        foreach (var (table, write) in writes)
        {
            var before = await database.MarkAsync(table);
            await writer.ExecuteAsync(write);
            await Poll.UntilAsync(async () => await database.MarkAsync(table) != before);
        }
    }

    [Fact]
    public async Task A_write_is_noticed_although_a_reset_or_a_crash_has_put_the_counters_back_to_zero()
    {
        await using var server = await PostgresServer.StartAsync("autovacuum = off");
        await using var database = await OpenAsync(await TestDatabase.CreateAsync(server, Numbers(LargeTableRows)));
        async Task AwaitCountAsync() => await Poll.UntilAsync(async () =>
            (await database.Writer.QueryAsync("SELECT 1 FROM pg_stat_user_tables WHERE n_tup_ins > 0")).Count > 0);
        Task ResetAsync() => database.Writer.ExecuteAsync("SELECT pg_stat_reset()");
        async Task CrashAsync()
        {
            await using var victim = (Npgsql.NpgsqlConnection)await database.Writer.ConnectAsync();
            await server.CrashAsync(victim.ProcessID);
        }

        await AwaitCountAsync();
        await ResetAsync();
        foreach (var (id, lose) in new Func<Task>[] { ResetAsync, CrashAsync, CrashAsync }.Index())
        {
            var before = await database.MarkAsync("number");
            await database.Writer.ExecuteAsync($"INSERT INTO number VALUES ({-id}, 'new')");
            await AwaitCountAsync();
            await lose();

            Assert.NotEqual(before, await database.MarkAsync("number"));
        }
    }

    [Fact]
    public async Task A_read_that_a_standby_ends_names_the_setting_that_prevents_it()
    {
        await using var primary = await PostgresServer.StartAsync();
        var writer = await TestDatabase.CreateAsync(primary, Numbers(100));
        await using var standby = await primary.StartStandbyAsync("max_standby_streaming_delay = 0");
        await using var database = await OpenAsync(writer, standby.Url(writer.Name) + "?target_session_attrs=standby");
        await using var snapshot = await database.Reader.OpenSnapshotAsync(Cancellation);

        await writer.ExecuteAsync("DELETE FROM number");
        await writer.ExecuteAsync("VACUUM (TRUNCATE false) number");
        await writer.ExecuteAsync("CREATE TABLE replayed ()");
        const string Replayed = "SELECT 1 FROM pg_tables WHERE tablename = 'replayed'";
        await Poll.UntilAsync(() => database.Reader.HasRowsAsync(Replayed, Cancellation));

        Assert.Contains(
            "hot_standby_feedback",
            await FailsAsync(Fault.DatabaseUnavailable, () => Task.FromResult(Scan(snapshot, database["number"], [0]))));
    }

    [Fact]
    public async Task A_server_that_counts_nothing_still_gives_marks_that_change()
    {
        var writer = await TestDatabase.CreateAsync(Postgres, Numbers(LargeTableRows));
        await writer.ExecuteAsync($"ALTER DATABASE {writer.Name} SET track_counts = off");
        await using var database = await OpenAsync(writer);
        var before = await database.MarkAsync("number");

        await writer.ExecuteAsync("UPDATE number SET label = 'new' WHERE id = 1");

        Assert.NotEqual(before, await database.MarkAsync("number"));
    }

    [Fact]
    public async Task A_stopped_or_frozen_server_is_unavailable_and_is_used_again_as_soon_as_it_is_back()
    {
        await using var server = await PostgresServer.StartAsync();
        await using var database = await OpenAsync(await TestDatabase.CreateAsync(server, Numbers(1)), timeoutSeconds: 3);
        Task<List<string>> FetchAsync() => database.FetchAsync("number", [0], ["1"]);
        await Task.WhenAll(FetchAsync(), FetchAsync(), FetchAsync());

        await server.RestartAsync();
        Assert.All(await Task.WhenAll(FetchAsync(), FetchAsync(), FetchAsync()), rows => Assert.Single(rows));

        await server.PauseAsync();
        var snapshot = FailsAsync(Fault.DatabaseUnavailable, () => database.Reader.OpenSnapshotAsync(Cancellation));
        Assert.Contains("in time", await FailsAsync(Fault.DatabaseUnavailable, FetchAsync));
        Assert.Contains("in time", await snapshot.WaitAsync(Poll.Deadline, Cancellation));
        await server.ResumeAsync();
        Assert.Single(await FetchAsync());

        await server.StopAsync();
        Assert.Contains("refused", await FailsAsync(Fault.DatabaseUnavailable, FetchAsync));
        await server.StartAgainAsync();
        Assert.Single(await FetchAsync());
    }

    [Fact]
    public async Task A_wrong_password_role_or_database_is_named_and_the_password_is_not()
    {
        const string Role = PostgresServer.PasswordRole;
        var server = await PostgresServer.SharedAsync();
        await using var writer = await TestDatabase.CreateAsync(server, $"""
            DO $$ BEGIN CREATE ROLE {Role} LOGIN PASSWORD 'p@ss/w:rd?'; EXCEPTION WHEN duplicate_object THEN NULL; END $$
            """);
        static async Task ConnectAsync(string target)
        {
            await using var database = Database.Open(target, TimeSpan.FromMinutes(1));
            await using var snapshot = await database.OpenSnapshotAsync(Cancellation);
        }

        Task<string> RefusalAsync(string name, string role) =>
            FailsAsync(Fault.DatabaseUnavailable, () => ConnectAsync(server.Url(name, role)));

        await ConnectAsync(server.Url(writer.Name, $"{Role}:p@ss/w:rd?"));
        await ConnectAsync(server.Url(writer.Name, $"{Role}:p%40ss%2Fw%3Ard%3F"));
        var wrongPassword = await RefusalAsync(writer.Name, $"{Role}:hunter2");
        Assert.Contains($"refused the password of user \"{Role}\"", wrongPassword);
        Assert.DoesNotContain("hunter2", wrongPassword);
        Assert.Contains("wants a password", await RefusalAsync(writer.Name, Role));
        Assert.Contains("role \"stranger\" does not exist", await RefusalAsync(writer.Name, "stranger"));
        Assert.Contains("no database named \"absent\"", await RefusalAsync("absent", "postgres"));
    }
}
