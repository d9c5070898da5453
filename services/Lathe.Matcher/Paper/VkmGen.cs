using System.Runtime.InteropServices;
using Lathe.Index.Rows;
using Lathe.Index.Values;
using Lathe.Index.Versions;
using Lathe.Matcher.Queries;
using Lathe.Matcher.ValueMatches;
using Lathe.Model.Matches;

namespace Lathe.Matcher.Paper;

/// <summary>
/// A value-keyword match as the paper defines it: the rows that hold exactly these keywords in exactly these columns.
/// </summary>
/// <param name="Others">The table's other occurrences of the query's keywords, which these rows lack.</param>
internal sealed record ValueKeywordMatch(IReadOnlyList<Hit> Hits, IReadOnlyList<Hit> Others, int RowCount)
{
    public KeywordSet Keywords { get; } = Hit.KeywordsOf(Hits);

    public KeywordMatch ToKeywordMatch(KeywordQuery query) => new(Hits[0].Table, ByColumn(Hits, query), []);

    /// <summary>
    /// Those of <see cref="Others"/> that have to be ruled out, because some row has them as well as all of <see cref="Hits"/>.
    /// </summary>
    public IReadOnlyList<ValueMatch> Exclusions(KeywordQuery query)
    {
        var rows = Hits.Select(hit => hit.Postings.Rows).Aggregate(SortedRows.Intersect);
        return ByColumn(Others.Where(other => SortedRows.Intersect(rows, other.Postings.Rows).Length > 0), query);
    }

    private static List<ValueMatch> ByColumn(IEnumerable<Hit> hits, KeywordQuery query) =>
        [
            .. hits.GroupBy(hit => hit.Column)
                .Select(column => new ValueMatch(
                    column.Key,
                    [.. column.Select(hit => hit.Form.Phrase)],
                    [.. column.Select(hit => query[hit.Form.Keywords.First].Text)])),
        ];
}

/// <summary>
/// The paper's VKMGen. In place of VKMInter's recursion it groups rows by which keywords they hold in which columns,
/// which gives the same disjoint sets in one pass.
/// </summary>
internal static class VkmGen
{
    public static List<ValueKeywordMatch> Generate(IndexVersion version, KeywordQuery query, CancellationToken cancellation)
    {
        var iaf = Iaf.For(version);
        var hits = query.All.Positions.SelectMany(position =>
            LiteralForms
                .Of(query, position)
                .SelectMany(form => Hit.Of(form, version.Values))
                .Where(hit => iaf.IsAttribute(hit.Table, hit.Column))
                .DistinctBy(hit => (hit.Table, hit.Column)));
        return
        [
            .. hits.GroupBy(hit => hit.Table)
                .OrderBy(table => table.Key)
                .SelectMany(table => Partition([.. table], cancellation)),
        ];
    }

    private static IEnumerable<ValueKeywordMatch> Partition(List<Hit> hits, CancellationToken cancellation)
    {
        var none = new Group([]);
        var groups = new List<Group>();
        var groupOfRow = new Dictionary<int, Group>();
        foreach (var hit in hits)
        {
            cancellation.ThrowIfCancellationRequested();
            var successors = new Dictionary<Group, Group>();
            foreach (var row in hit.Postings.Rows)
            {
                ref var group = ref CollectionsMarshal.GetValueRefOrAddDefault(groupOfRow, row, out _);
                group ??= none;
                if (!successors.TryGetValue(group, out var successor))
                {
                    groups.Add(successors[group] = successor = new Group([.. group.Hits, hit]));
                }

                group.Rows--;
                successor.Rows++;
                group = successor;
            }
        }

        return groups
            .Where(group => group.Rows > 0)
            .Select(group => new ValueKeywordMatch(group.Hits, [.. hits.Except(group.Hits)], group.Rows));
    }

    private sealed class Group(Hit[] hits)
    {
        public Hit[] Hits => hits;

        public int Rows { get; set; }
    }
}
