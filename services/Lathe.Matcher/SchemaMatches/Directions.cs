using Lathe.Index.Versions;
using Lathe.Matcher.Queries;
using Lathe.Ranking;

namespace Lathe.Matcher.SchemaMatches;

/// <summary>
/// "From" and "to" choose between two columns or keys that are each other's opposite, as an origin and a destination are.
/// </summary>
internal static class Directions
{
    private static readonly HashSet<string> Starts =
        ["origin", "source", "src", "start", "departure", "depart", "dep", "sender", "pickup"];

    private static readonly HashSet<string> Ends =
        ["destination", "dest", "dst", "target", "end", "arrival", "arrive", "arr", "recipient", "receiver", "dropoff"];

    /// <summary>1 if the word is the direction of that name, -1 if it is the opposite one, and otherwise 0.</summary>
    public static int Agreement(string word, SchemaName name) => Of(word) * Of(name);

    /// <summary>For each "from" or "to" before a value, the keys that it may name.</summary>
    public static IEnumerable<SchemaCandidate> Keys(
        IndexVersion version, KeywordQuery query, KeywordSet values, Weights weights) =>
        from position in query.StopWords.Positions
        where Of(query.WordAt(position)) != 0 && values.Contains(position + 1)
        from key in version.Derived(FindKeys)
        where Agreement(query.WordAt(position), key) > 0
        select new SchemaCandidate(key, KeywordSet.Of(position), 1)
        {
            FunctionWord = query.WordAt(position),
            Signals = Signals.Of(Signal.DirectedKey, 1),
            Score = weights[Signal.DirectedKey],
        };

    private static SchemaName[] FindKeys(IndexVersion version) =>
    [
        .. SchemaNames.For(version).All
            .Where(name => name.IsKey && Of(name) != 0)
            .GroupBy(name => name.Table)
            .Where(table => table.DistinctBy(Of).Count() == 2)
            .SelectMany(table => table),
    ];

    private static int Of(string word) => word switch
    {
        "from" => -1,
        "to" => 1,
        _ => 0,
    };

    // In assigned_to, "to" is no direction.
    private static int Of(SchemaName name) =>
        name.Words.Any(Starts.Contains) ? -1
        : name.Words.Any(Ends.Contains) ? 1
        : Of(name.Words[0]);
}
