using Lathe.Index.Blocks;

namespace Lathe.Index.Stores;

internal static class BlockNames
{
    /// <summary>The ids among names found in a store. Whatever else someone put there is left alone.</summary>
    public static IEnumerable<BlockId> Parse(IEnumerable<string?> names)
    {
        foreach (var name in names)
        {
            if (BlockId.TryParse(name, out var id))
            {
                yield return id;
            }
        }
    }
}
