using System.Text.Json.Serialization;
using Lathe.Index.Blocks;

namespace Lathe.Index.Columns;

/// <summary>A code for each row of a text column.</summary>
/// <param name="Texts">
/// The distinct texts in the order of their codes. Without them, a code says only whether a cell is NULL, empty or filled.
/// </param>
public sealed record TextCodes(PackedArray Rows, Blob? Texts, int TextBytes)
{
    public const int Null = 0;
    public const int Empty = 1;
    public const int FirstFilled = 2;

    [JsonIgnore]
    public IEnumerable<BlockList> Lists => Texts is null ? [Rows.List] : [Rows.List, Texts.List];
}
