using System.Buffers.Binary;

namespace Lathe.Index.Blocks;

/// <summary>
/// The blocks of an array or a blob. A long list is itself kept in blocks, the manifest's second level, so that opening a
/// version reads little however many rows it has.
/// </summary>
/// <param name="Ids">The blocks themselves or, if <paramref name="IsIndirect"/>, those that list them.</param>
public readonly record struct BlockList(IReadOnlyList<BlockId> Ids, bool IsIndirect)
{
    public const int MostDirect = 64;

    private const int IdsPerBlock = 1024;
    private const int IdSize = 16;

    /// <summary>The most blocks that it can stand for.</summary>
    internal long Capacity => Ids.Count * (IsIndirect ? IdsPerBlock : 1L);

    public static BlockList Write(IReadOnlyList<BlockId> blocks, BlockSink sink) => blocks.Count <= MostDirect
        ? new BlockList(blocks, IsIndirect: false)
        : new BlockList([.. blocks.Chunk(IdsPerBlock).Select(ids => sink(Pack(ids)))], IsIndirect: true);

    internal BlockId At(int index, BlockReader reader) =>
        IsIndirect ? IdAt(reader.Read(Ids[index / IdsPerBlock]), index % IdsPerBlock) : Ids[index];

    /// <summary>The blocks of both levels.</summary>
    internal IEnumerable<BlockId> All(BlockReader reader) => IsIndirect
        ? Ids.Concat(Ids.Select(reader.Read).SelectMany(
            list => Enumerable.Range(0, list.Length / IdSize).Select(place => IdAt(list, place))))
        : Ids;

    private static BlockId IdAt(byte[] list, int place) => (place + 1) * IdSize <= list.Length
        ? new BlockId(BinaryPrimitives.ReadUInt128BigEndian(list.AsSpan(place * IdSize)))
        : throw BlockReader.Damaged("a list of blocks ends too soon");

    private static byte[] Pack(BlockId[] ids)
    {
        var list = new byte[ids.Length * IdSize];
        for (var i = 0; i < ids.Length; i++)
        {
            BinaryPrimitives.WriteUInt128BigEndian(list.AsSpan(i * IdSize), ids[i].Hash);
        }

        return list;
    }
}
