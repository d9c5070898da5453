using System.Text.Json.Serialization;
using Lathe.Index.Blocks;
using Lathe.Model.Schema;

namespace Lathe.Index.Columns;

/// <summary>A column's value in each row, for conditions and figures. Numbers and moments have pages; text has codes.</summary>
/// <param name="Missing">The rows that are NULL or one of <see cref="Typing.Blanks"/>; for text, NULL or empty.</param>
/// <param name="Least">A number, or seconds since 1970. Zero for text, and when every row is missing.</param>
/// <param name="DistinctTexts">Set only if the texts are stored.</param>
public sealed record TypedColumn(Typing Typing, int Missing, double Least, double Greatest, int? DistinctTexts)
{
    public NumberPages? Numbers { get; init; }

    public TextCodes? Codes { get; init; }

    [JsonIgnore]
    public IEnumerable<BlockList> Lists => Codes?.Lists ?? Numbers!.Lists;
}
