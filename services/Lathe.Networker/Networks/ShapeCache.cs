using System.Collections.Concurrent;
using Lathe.Index.Versions;
using Lathe.Model.Matches;
using Lathe.Ranking;

namespace Lathe.Networker.Networks;

/// <summary>
/// The likelier ways to join a list of tables. They depend only on the schema and the weights, so each version keeps them.
/// </summary>
internal sealed class ShapeCache(IndexVersion version)
{
    private const int MostLists = 1_024;

    private readonly ConcurrentDictionary<(Weights, string), ShapeBand> _lists = new();

    public static ShapeCache For(IndexVersion version) => version.Derived(static version => new ShapeCache(version));

    public ShapeBand Of(IReadOnlyList<KeywordMatch> matches, int maxSize, Weights weights, CancellationToken cancellation)
    {
        int[] tables = [.. matches.Select(match => match.Table)];
        var key = (weights, $"{maxSize}:{string.Join(',', tables)}");
        if (_lists.TryGetValue(key, out var known))
        {
            return known;
        }

        if (_lists.Count >= MostLists)
        {
            _lists.Clear();
        }

        return _lists[key] = ShapeBand.First(version, tables, maxSize, weights, cancellation);
    }
}
