using Lathe.Matcher.Queries;

namespace Lathe.Matcher.Paper;

/// <summary>The minimal covers of the paper's QMGen, found without trying every combination.</summary>
internal static class QmGen
{
    /// <summary>
    /// Each cover is a list of positions in <paramref name="matches"/>, and comes once. Smaller covers come first.
    /// </summary>
    public static IEnumerable<int[]> MinimalCovers(
        IReadOnlyList<KeywordSet> matches,
        KeywordSet query,
        int maxSize,
        CancellationToken cancellation)
    {
        // Matches of the same keywords are interchangeable, so covers are sought among the few different sets.
        var rivals = Enumerable.Range(0, matches.Count).ToLookup(position => matches[position]);
        KeywordSet[] sets = [.. rivals.Select(group => group.Key)];
        return Enumerable.Range(1, Math.Min(maxSize, query.Count))
            .SelectMany(size => Extend([], query, sets, size, cancellation))
            .SelectMany(cover => cover.Aggregate<KeywordSet, IEnumerable<int[]>>(
                [[]], (chosen, set) => chosen.SelectMany(_ => rivals[set], (before, next) => (int[])[.. before, next])));
    }

    /// <summary>
    /// The paper's MinimalCover, mended: a cover is not minimal if the other matches still cover what one does.
    /// </summary>
    private static bool IsMinimal(KeywordSet[] cover) => cover.Index().All(member =>
        !cover.Where((_, position) => position != member.Index).Aggregate(member.Item, (own, other) => own - other).IsEmpty);

    // Some set must cover the first keyword that is left. Once a set has been tried for it, the later branches do without
    // that set, which is why no cover comes twice.
    private static IEnumerable<KeywordSet[]> Extend(
        KeywordSet[] chosen, KeywordSet left, KeywordSet[] available, int size, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (chosen.Length == size - 1)
        {
            return available.Where(set => (left - set).IsEmpty).Select(set => (KeywordSet[])[.. chosen, set]).Where(IsMinimal);
        }

        var widest = available.Select(set => (set & left).Count).DefaultIfEmpty().Max();
        if (widest * (size - chosen.Length) < left.Count)
        {
            return [];
        }

        return available.Index()
            .Where(option => option.Item.Contains(left.First) && !(left - option.Item).IsEmpty)
            .SelectMany(option => Extend(
                [.. chosen, option.Item],
                left - option.Item,
                [.. available.Where((set, position) => position > option.Index || !set.Contains(left.First))],
                size,
                cancellation));
    }
}
