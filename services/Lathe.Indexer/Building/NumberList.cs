namespace Lathe.Indexer.Building;

/// <summary>A list that grows in chunks, so that tens of millions of numbers never need twice their memory.</summary>
internal sealed class NumberList
{
    private const int ChunkShift = 13;
    private const int ChunkMask = (1 << ChunkShift) - 1;

    private readonly List<long[]> _chunks = [];

    public int Count { get; private set; }

    public long this[int index] => _chunks[index >> ChunkShift][index & ChunkMask];

    public void Add(long number)
    {
        if ((Count & ChunkMask) == 0)
        {
            _chunks.Add(new long[1 << ChunkShift]);
        }

        _chunks[^1][Count++ & ChunkMask] = number;
    }
}
