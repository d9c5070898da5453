using System.Diagnostics;
using Lathe.Index.Versions;
using Lathe.Matcher.Queries;
using Lathe.Matcher.QueryMatches;
using Lathe.Model.Matches;
using Lathe.Ranking;

namespace Lathe.Matcher.Paper;

/// <summary>The paper's first two phases: VKMGen and SKMGen, then QMGen and QMRank.</summary>
internal static class PaperMatcher
{
    private const int MostCovers = 50_000;

    public static Matching Match(IndexVersion version, KeywordQuery typed, Setup setup, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        var meaningful = typed.Keywords.Where(keyword => !keyword.IsStopWord || typed.StopWords == typed.All);
        var query = new KeywordQuery(typed.Text, [.. meaningful.DistinctBy(keyword => keyword.Joined)]);
        var rank = new QmRank(version);
        var values = VkmGen.Generate(version, query, cancellation)
            .Select(match => (Match: match, Score: rank.ValueScore(match)))
            .OrderByDescending(scored => scored.Score)
            .ToList();
        var names = SkmGen.Generate(version, query, setup.SchemaThreshold, cancellation);
        var keywordMatchingTime = clock.Elapsed;

        KeywordSet[] keywords =
        [
            .. values.Select(value => value.Match.Keywords),
            .. names.Select(name => KeywordSet.Of(name.Keyword)),
        ];
        var covers = QmGen
            .MinimalCovers(keywords, query.All, setup.MaxMatchSize, cancellation)
            .Take(MostCovers)
            .Select(positions =>
            {
                var chosen = positions.Where(position => position < values.Count).Select(position => values[position]).ToList();
                var named = positions.Select(position => position - values.Count).Where(position => position >= 0);
                var cover = new Cover([.. chosen.Select(value => value.Match)], [.. named.Select(position => names[position])]);
                var score = chosen.Aggregate(QmRank.SchemaScore(cover.Names), (product, value) => product * value.Score);
                return (Cover: cover, Score: score / cover.MergedSize);
            })
            .ToList();
        var best = covers
            .OrderByDescending(scored => scored.Score)
            .Take(setup.QueryMatches)
            .Select(scored => new QueryMatch(scored.Cover.Merge(query), scored.Score))
            .ToList();

        return new Matching(
            names.Select(name => name.ToKeywordMatch()).Concat(values.Select(value => value.Match.ToKeywordMatch(query))),
            best)
        {
            UnknownWords =
            [
                .. keywords.Aggregate(query.All, (left, set) => left - set).Positions.Select(position => query[position]),
            ],
            KeywordMatchCount = keywords.Length,
            QueryMatchCount = covers.Count,
            KeywordMatchingTime = keywordMatchingTime,
            QueryMatchingTime = clock.Elapsed - keywordMatchingTime,
            IsTruncated = covers.Count == MostCovers,
        };
    }

    private sealed record Cover(ValueKeywordMatch[] Values, SchemaKeywordMatch[] Names)
    {
        public int MergedSize => Values.Length + TablesOnlyNamed.Count();

        private IEnumerable<int> TablesOnlyNamed =>
            Names.Select(name => name.Table).Except(Values.Select(value => value.Hits[0].Table));

        /// <summary>
        /// The paper's MergeKeywordMatches. Its "arbitrary" value-keyword match is the table's first in the query.
        /// </summary>
        public List<KeywordMatch> Merge(KeywordQuery query)
        {
            var matches = Values.OrderBy(value => value.Keywords.First)
                .Select(value => value.ToKeywordMatch(query) with { Excluded = value.Exclusions(query) })
                .Concat(TablesOnlyNamed.Select(KeywordMatch.Free))
                .ToList();
            foreach (var table in Names.GroupBy(name => name.Table))
            {
                var position = matches.FindIndex(match => match.Table == table.Key);
                matches[position] = matches[position] with { Names = [.. table.Select(name => name.Name)] };
            }

            return matches;
        }
    }
}
