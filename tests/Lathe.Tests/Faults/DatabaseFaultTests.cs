using Lathe.Model;
using Lathe.Testing;
using Lathe.Tests.Cli;
using Lathe.V1;

namespace Lathe.Tests.Faults;

public sealed class DatabaseFaultTests
{
    private static readonly string WithoutRows = SearchLoad.WithoutRows(ErrorReason.DatabaseUnavailable);

    [Fact]
    public async Task While_postgres_is_down_or_frozen_readings_come_without_rows()
    {
        await using var postgres = await PostgresServer.StartAsync();
        await using var rig = await Rig.PrepareAsync(replicas: 1, postgres, "REFRESH_INTERVAL=1s", "STATEMENT_TIMEOUT=1s");

        // Down before there is any index: the state says why, and the Indexer keeps trying.
        await postgres.StopAsync();
        await rig.Redis.StartAgainAsync();
        await rig.Lathe.LaunchAsync();
        await Poll.UntilAsync(async () => (await rig.Matcher.ListSourcesAsync(new())).Sources is [{ State: IndexState.Failed }]);
        Assert.Contains("PostgreSQL", (await rig.StateAsync()).Message);
        Assert.Equal(Fault.IndexNotReady, await Rig.FaultOfAsync(() => rig.SearchAsync()));
        await postgres.StartAgainAsync();
        await rig.UntilFoundAsync();

        await using var load = new SearchLoad(rig.Matcher);
        await postgres.StopAsync();
        await Poll.UntilAsync(() => load.HasSeen(WithoutRows));
        await Poll.UntilAsync(async () => (await rig.StateAsync()).State == IndexState.Stale);
        var token = (await rig.SearchAsync()).Interpretations[0].FirstPageToken;
        Assert.Equal(
            Fault.DatabaseUnavailable,
            await Rig.FaultOfAsync(async () => await rig.Matcher.GetRowsAsync(new() { PageToken = token })));
        await postgres.StartAgainAsync();
        await load.UntilServedAsync();

        await postgres.PauseAsync();
        var frozen = (await rig.SearchAsync()).Interpretations[0];
        await postgres.ResumeAsync();

        Assert.Equal((ErrorReason.DatabaseUnavailable, 1), (frozen.RowsUnavailable?.Reason, frozen.RowCount));
        Assert.Contains(Library.Answer, Assert.Single(await rig.Database.QueryAsync(frozen.Sql)));
        await load.FinishAsync(WithoutRows);
        await Poll.UntilAsync(async () => (await rig.StateAsync()).State == IndexState.Ready);
    }

    [Fact]
    public async Task The_command_answers_from_its_index_while_postgres_is_away_unless_the_settings_have_changed()
    {
        await using var postgres = await PostgresServer.StartAsync();
        await using var database = await TestDatabase.CreateAsync(postgres, Library.Script);
        using var cli = new LatheCli();
        var open = cli.Write("open.json", $$"""{ "sources": { "a": { "database": "{{database.Target}}" } } }""");
        var strict = cli.Write(
            "strict.json", $$"""{ "sources": { "a": { "database": "{{database.Target}}", "exclude": ["author"] } } }""");
        await cli.SucceedAsync("index", "--config", open);

        await postgres.PauseAsync();
        (cli.Variables["LATHE__REQUEST_TIMEOUT"], cli.Variables["LATHE__STATEMENT_TIMEOUT"]) = ("1s", "1s");
        var frozen = await cli.SearchAsync("--config", open, Library.Query);
        cli.Variables.Remove("LATHE__REQUEST_TIMEOUT");
        await postgres.ResumeAsync();
        await postgres.StopAsync();
        var cached = await cli.SucceedAsync("search", "--config", open, Library.Query);
        var refused = await cli.RunAsync("search", "--config", strict, Library.Query);

        Assert.Equal(ErrorReason.DatabaseUnavailable, frozen.Interpretations[0].RowsUnavailable?.Reason);
        Assert.Contains("SELECT", cached.Output);
        Assert.Contains("The rows are unavailable.", cached.Output);
        Assert.Matches("^warning: Cannot connect .* Answering from the index of", cached.Errors);
        LatheCli.AssertFailed(refused, 1, "Cannot connect");
    }
}
