using Lathe.Databases;
using Lathe.Model.Matches;
using Lathe.Networker.Networks;
using Lathe.Ranking;
using Lathe.Tests.Indexing;

namespace Lathe.Tests.Networks;

public sealed class ShapeBandTests : IDisposable
{
    private const int MaxSize = 5;
    private const int MostShapes = 100;

    private readonly MemoryIndex index = new();

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 12)];

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public void Dispose() => index.Dispose();

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task The_bands_hold_the_best_of_all_shapes_in_order(int seed)
    {
        var version = await index.BuildAsync(new RandomDatabase(seed, Engine.Sqlite).Script);
        var (random, weights, compared) = (new Random(seed), Weights.Default, 0);
        double CostOf(Shape shape) => -weights.Score(ShapeSignals.Of(version, shape));
        for (var round = 0; round < 9; round++)
        {
            int[] tables = [.. Enumerable.Range(0, 1 + (round % 3)).Select(_ => random.Next(version.Schema.Tables.Count))];
            var all = new CjnGen(version, tables, long.MaxValue, Cancellation).UpTo(MaxSize);

            var band = ShapeBand.First(version, tables, MaxSize, weights, Cancellation);
            List<MeasuredShape> banded = [.. band.Shapes];
            while (band.LeastCostBeyond is { } least)
            {
                band = band.Next(Cancellation);
                Assert.All(band.Shapes, one => Assert.True(CostOf(one.Shape) > least - 0.001));
                banded.AddRange(band.Shapes);
            }

            Assert.Equal(
                all.Select(CostOf).Order().Take(MostShapes),
                banded.Select(one => CostOf(one.Shape)),
                (expected, actual) => Math.Abs(expected - actual) < 0.001);
            compared += banded.Count;
        }

        Assert.True(compared >= 3);
    }
}
