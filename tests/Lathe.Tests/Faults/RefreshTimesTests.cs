using Lathe.Hosting.Configuration;
using Lathe.Index.Blocks;
using Lathe.Index.Stores;
using Lathe.Indexer.Refreshing;

namespace Lathe.Tests.Faults;

public sealed class RefreshTimesTests
{
    private static readonly DateTimeOffset Noon = new(2030, 1, 1, 12, 0, 0, TimeSpan.Zero);
    private static readonly VersionPointer Fresh = new(BlockId.Of([]), [], Noon, Problem: null);

    private readonly RefreshTimes _times = new(new LatheOptions { RefreshInterval = TimeSpan.FromSeconds(60) });

    [Fact]
    public void An_indexer_checks_at_its_start_and_then_goes_by_the_last_check_of_any_indexer()
    {
        Assert.Equal(0, SecondsUntilDue(Fresh));

        _times.Checked(isSetback: false, Noon);

        Assert.Equal(60, SecondsUntilDue(Fresh));
        Assert.Equal(105, SecondsUntilDue(Fresh with { CheckedAt = Noon.AddSeconds(45) }));
        Assert.Equal(1, SecondsUntilDue(Fresh with { CheckedAt = Noon.AddYears(1) }));
        Assert.Equal(20, SecondsUntilDue(Fresh with { Retired = [new(BlockId.Of([1]), Noon.AddSeconds(20))] }));
    }

    [Fact]
    public void Failures_are_retried_at_doubling_intervals_until_one_succeeds()
    {
        var pauses = new List<int>();
        foreach (var isSetback in Enumerable.Repeat(true, 7).Append(false))
        {
            _times.Checked(isSetback, Noon);
            pauses.Add(SecondsUntilDue(Fresh with { Problem = "down" }));
        }

        Assert.Equal([1, 2, 4, 8, 16, 32, 32, 1], pauses);
    }

    [Fact]
    public void After_a_long_refresh_the_database_rests_nine_times_as_long_unless_a_search_asks()
    {
        var slow = Fresh with { Took = TimeSpan.FromSeconds(30), Retired = [new(BlockId.Of([1]), Noon.AddSeconds(20))] };

        _times.Checked(isSetback: false, Noon);

        Assert.Equal(270, SecondsUntilDue(slow));
        Assert.Equal(1, SecondsUntilDue(slow, isRequested: true));
        Assert.Equal(60, SecondsUntilDue(Fresh with { Took = TimeSpan.FromSeconds(2) }));
    }

    [Fact]
    public void A_build_that_keeps_failing_late_rests_too()
    {
        var pauses = new List<int>();
        foreach (var isSetback in new[] { true, true, false })
        {
            _times.Checked(isSetback, Noon, scannedInVain: TimeSpan.FromSeconds(isSetback ? 50 : 0));
            pauses.Add(SecondsUntilDue(Fresh with { Problem = "full" }));
        }

        Assert.Equal([1, 450, 1], pauses);
    }

    private int SecondsUntilDue(VersionPointer stored, bool isRequested = false) =>
        Enumerable.Range(0, 1000).First(seconds => _times.IsDue(stored, isRequested, Noon.AddSeconds(seconds)));
}
