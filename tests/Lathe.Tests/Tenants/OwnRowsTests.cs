using Lathe.Index.Tenants;

namespace Lathe.Tests.Tenants;

public sealed class OwnRowsTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(20)]
    [InlineData(2_000)]
    public void Rows_are_found_among_others_and_placed_as_a_search_would(int count)
    {
        var random = new Random(count);
        int[] Some(int most) => [.. Enumerable.Range(0, most).Select(_ => random.Next(5_000)).Distinct().Order()];
        var (own, others, found) = (new OwnRows(Some(count)), Some(3_000), new List<int>());

        for (var at = own.NextIn(others, 0); at < others.Length; at = own.NextIn(others, at + 1))
        {
            found.Add(others[at]);
        }

        Assert.Equal(others.Intersect(own.Rows), found);
        Assert.All(Enumerable.Range(-1, 5_100), row => Assert.Equal(Array.IndexOf(own.Rows, row), own.PlaceOf(row)));
    }
}
