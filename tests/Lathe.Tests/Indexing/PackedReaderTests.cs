using Lathe.Index.Blocks;

namespace Lathe.Tests.Indexing;

public sealed class PackedReaderTests
{
    [Fact]
    public void Values_of_every_width_are_the_same_read_together_as_they_were_written()
    {
        var random = new Random(1);
        using var cache = new BlockCache(1 << 20);
        for (var bits = 0; bits <= 62; bits++)
        {
            var values = new long[PackedArray.PageLength + random.Next(200, 300)];
            var blocks = new Dictionary<BlockId, byte[]>();
            var writer = new PackedWriter(content => BlockId.Of(blocks[BlockId.Of(content)] = content));
            foreach (ref var value in values.AsSpan())
            {
                writer.Add(value = random.NextInt64(1L << bits) - 5);
            }

            var reader = new PackedReader(writer.Finish(), new BlockReader(blocks.GetValueOrDefault, cache));
            foreach (var start in new[] { 0, 3, PackedArray.PageLength - 50, values.Length - 101 })
            {
                int[] run = [.. Enumerable.Range(start, 101)];
                int[] shuffled = [run[0], .. run[1..^1].Reverse(), run[^1]];
                foreach (var indexes in new[] { run, shuffled, [-1, .. run] })
                {
                    var read = new long[indexes.Length];

                    reader.Gather(indexes, read, none: -9);

                    Assert.Equal(indexes.Select(index => index < 0 ? -9 : values[index]), read);
                }
            }
        }
    }
}
