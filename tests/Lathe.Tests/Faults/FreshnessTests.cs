using Lathe.Model;
using Lathe.Testing;
using Lathe.V1;

namespace Lathe.Tests.Faults;

/// <summary>The database changes under an Indexer that refreshes only when it is asked to.</summary>
public sealed class FreshnessTests(SharedRig shared) : IClassFixture<SharedRig>
{
    [Fact]
    public async Task A_request_rescans_only_what_changed_and_streams_its_progress()
    {
        var rig = await StartAsync();
        var before = (await rig.StateAsync()).IndexVersion;
        var idle = (await rig.BuildAsync())[^1];
        await rig.Database.ExecuteAsync("INSERT INTO book VALUES (10, 'Tehanu', 2, 'cellar')");
        Assert.Empty((await rig.SearchAsync("tehanu")).Interpretations);

        var steps = await rig.BuildAsync();

        Assert.Equal((0, before), (idle.TablesTotal, idle.Source.IndexVersion));
        Assert.Equal(
            [BuildPhase.Catalog, BuildPhase.Scanning, BuildPhase.Publishing, BuildPhase.Done],
            steps.Select(step => step.Phase).Distinct());
        Assert.Equal(
            ["public.book"], steps.Where(step => step.Phase == BuildPhase.Scanning).Select(step => step.Table).Distinct());
        var found = await rig.SearchAsync("leguin tehanu");
        Assert.Equal(["Tehanu"], found.Cells());
        Assert.Equal(steps[^1].Source.IndexVersion, found.IndexVersion);
        Assert.Equal(3, (await rig.BuildAsync(full: true))[^1].TablesTotal);
    }

    [Fact]
    public async Task A_check_that_finds_no_change_shortens_the_lag_and_keeps_the_version()
    {
        var rig = await StartAsync();
        var before = await rig.StateAsync();

        await rig.BuildAsync();

        var after = await rig.StateAsync();
        Assert.Equal(before.BuiltAt, after.BuiltAt);
        Assert.True(after.MatchedAt > before.MatchedAt);
    }

    [Theory]
    [InlineData(20, "Orsinia", "UPDATE book SET title = 'Renamed' WHERE id = 20")]
    [InlineData(21, "Malafrena", "UPDATE book SET author_id = 3 WHERE id = 21")]
    [InlineData(22, "Rocannon", "DELETE FROM book WHERE id = 22")]
    public async Task The_old_version_drops_a_row_that_no_longer_matches_or_joins(int id, string title, string change)
    {
        var rig = await StartAsync($"INSERT INTO book VALUES ({id}, '{title}', 2, 'cellar')");
        Assert.Equal([title], (await rig.SearchAsync($"leguin {title}")).Cells());

        await rig.Database.ExecuteAsync(change);
        var stale = (await rig.SearchAsync($"leguin {title}")).Interpretations[0];

        Assert.Equal((0, 1), (stale.Rows.Count, stale.DroppedRows));
    }

    [Fact]
    public async Task After_vacuum_full_a_keyless_row_is_not_mistaken_for_the_one_that_took_its_place()
    {
        var rig = await StartAsync("INSERT INTO review VALUES (1, 'tedious'), (2, 'majestic'), (2, 'baffling')");

        await rig.Database.ExecuteAsync("DELETE FROM review WHERE verdict = 'tedious'");
        await rig.Database.ExecuteAsync("VACUUM FULL review");

        Assert.Empty((await rig.SearchAsync("tedious")).Cells("verdict"));
        Assert.Equal(["majestic"], (await rig.SearchAsync("majestic")).Cells("verdict"));
        Assert.Equal(["baffling"], (await rig.SearchAsync("baffling silmarillion")).Cells("verdict"));
    }

    [Fact]
    public async Task A_dropped_column_gives_a_clear_state_and_then_a_rebuild()
    {
        var rig = await StartAsync("ALTER TABLE book ADD COLUMN binding text DEFAULT 'cloth'");
        await rig.Lathe.Indexer.Process.PauseAsync();
        await rig.Database.ExecuteAsync("ALTER TABLE book DROP COLUMN binding");

        var reading = (await rig.SearchAsync("cloth")).Interpretations[0];
        await Poll.UntilAsync(async () => (await rig.StateAsync()).State == IndexState.Stale);
        await rig.Lathe.Indexer.Process.ResumeAsync();

        Assert.Equal(ErrorReason.SchemaChanged, reading.RowsUnavailable?.Reason);
        await Poll.UntilAsync(async () => (await rig.StateAsync()).State == IndexState.Ready);
        Assert.Empty((await rig.SearchAsync("cloth")).Interpretations);
        await rig.UntilFoundAsync();
    }

    [Fact]
    public async Task No_search_fails_while_versions_are_switched()
    {
        var rig = await StartAsync();
        await using var load = new SearchLoad(rig.Matcher);

        // Each new row comes first in its table, so every ordinal moves.
        for (var id = -1; load.VersionsSeen < 8; id--)
        {
            await rig.Database.ExecuteAsync($"INSERT INTO author VALUES ({id}, 'Anonymous', NULL)");
            await rig.Database.ExecuteAsync($"INSERT INTO book VALUES ({id}, 'Untitled', {id}, NULL)");
            await rig.BuildAsync();
        }

        await load.FinishAsync();
    }

    [Fact]
    public async Task Pages_neither_overlap_nor_leave_a_gap_when_the_version_is_switched_between_them()
    {
        var rig = await StartAsync();
        var first = await rig.SearchAsync("chronicle");
        await rig.Database.ExecuteAsync("INSERT INTO book VALUES (50, 'Chronicle', 3, 'hall')");
        await rig.BuildAsync();
        Assert.NotEqual(first.IndexVersion, (await rig.SearchAsync()).IndexVersion);

        var request = new GetRowsRequest { PageToken = first.Interpretations[0].NextPageToken, Rows = 100 };
        var rest = await rig.Matcher.GetRowsAsync(request, cancellationToken: TestContext.Current.CancellationToken);

        Assert.Equal(first.IndexVersion, rest.IndexVersion);
        Assert.Equal(
            Enumerable.Range(1, Library.Volumes).Select(n => $"Chronicle {n}").Order(),
            first.Cells().Concat(Library.Cells(rest.Columns, rest.Rows)).Order());
    }

    [Fact]
    public async Task On_a_schedule_changes_are_found_everything_is_rebuilt_and_old_versions_expire()
    {
        await using var rig = await Rig.PrepareAsync(
            replicas: 1, postgres: null, "REFRESH_INTERVAL=500ms", "FULL_REBUILD_INTERVAL=4s", "OLD_VERSION_LIFETIME=2s");
        await rig.StartAsync();
        var first = await rig.SearchAsync("chronicle");

        await rig.Database.ExecuteAsync(
            "CREATE TABLE map (id integer PRIMARY KEY, title text); INSERT INTO map VALUES (1, 'Beleriand')");
        await rig.UntilFoundAsync("beleriand", "Beleriand");
        var changed = (await rig.StateAsync()).IndexVersion;
        await Poll.UntilAsync(async () => (await rig.StateAsync()).IndexVersion != changed);

        var page = new GetRowsRequest { PageToken = first.Interpretations[0].NextPageToken };
        await Poll.UntilAsync(
            async () => await Rig.FaultOfAsync(async () => await rig.Matcher.GetRowsAsync(page)) == Fault.VersionExpired);
        await Poll.UntilAsync(async () => await rig.Redis.KeysAsync($"lathe:block:*:{first.IndexVersion}") is []);
    }

    private async Task<Rig> StartAsync(string change = "SELECT 1")
    {
        var rig = await shared.StartAsync();
        await rig.Database.ExecuteAsync(change);
        await rig.BuildAsync();
        return rig;
    }
}
