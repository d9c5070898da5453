using System.Text.Json.Serialization;
using Lathe.Index.Blocks;

namespace Lathe.Index.Columns;

/// <summary>An integer for each row of a column of numbers or moments, and what each page's integers mean.</summary>
/// <param name="Listed">The pages of a short column.</param>
/// <param name="Packed">Those of a long one, which would swell the manifest, as four integers each.</param>
public sealed record NumberPages(PackedArray Rows, IReadOnlyList<NumberPage>? Listed, PackedArray? Packed)
{
    private const int NoScale = -1;

    [JsonIgnore]
    public IEnumerable<BlockList> Lists => Packed is null ? [Rows.List] : [Rows.List, Packed.List];

    public static NumberPages Write(PackedArray rows, IReadOnlyList<NumberPage> pages, BlockSink sink)
    {
        if (pages.Count <= BlockList.MostDirect)
        {
            return new NumberPages(rows, pages, Packed: null);
        }

        var packed = new PackedWriter(sink);
        foreach (var page in pages)
        {
            packed.Add(page.Least);
            packed.Add(page.Greatest);
            packed.Add(page.Scale ?? NoScale);

            // A gap is never the greatest integer, so that can stand for none.
            packed.Add(page.Gap ?? page.Greatest);
        }

        return new NumberPages(rows, Listed: null, packed.Finish());
    }

    internal IReadOnlyList<NumberPage> Read(BlockReader blocks)
    {
        if (Packed is null)
        {
            return Listed!;
        }

        var packed = new PackedReader(Packed, blocks);
        var pages = new List<NumberPage>();
        for (var at = 0; at < packed.Count; at += 4)
        {
            var (least, greatest, scale, gap) = (packed[at], packed[at + 1], packed[at + 2], packed[at + 3]);
            pages.Add(new NumberPage(least, greatest, scale == NoScale ? null : (int)scale, gap == greatest ? null : gap));
        }

        return pages;
    }
}
