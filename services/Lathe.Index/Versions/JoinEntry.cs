using System.Text.Json.Serialization;
using Lathe.Index.Blocks;

namespace Lathe.Index.Versions;

/// <summary>The join index of one foreign key.</summary>
/// <param name="Parents">For each child, its parent's ordinal, or -1.</param>
/// <param name="Starts">For each parent, where its children begin in <paramref name="Children"/>; then their count.</param>
/// <param name="Children">The children's ordinals, by parent and then ascending.</param>
/// <param name="ParentsInUse">How many parents have a child.</param>
/// <param name="Coincidence">The chance that two children taken at random have the same parent.</param>
public sealed record JoinEntry(
    PackedArray Parents, PackedArray Starts, PackedArray Children, int ParentsInUse, double Coincidence, long Bytes)
{
    /// <summary>No two children have the same parent.</summary>
    [JsonIgnore]
    public bool IsUnique => ParentsInUse == Children.Count;

    /// <summary>The mean number of children of a parent that has any.</summary>
    [JsonIgnore]
    public double FanOut => (double)Children.Count / Math.Max(1, ParentsInUse);

    [JsonIgnore]
    public IEnumerable<BlockList> Lists => [Parents.List, Starts.List, Children.List];
}
