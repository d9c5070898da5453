using Lathe.Index.Profiles;
using Lathe.Index.Versions;
using Lathe.Model.Matches;
using Lathe.Model.Plans;

namespace Lathe.Ranking;

/// <summary>The signals that a network's shape alone decides.</summary>
public static class ShapeSignals
{
    // Sharing one of this many rows, or more, is no coincidence.
    private const float ManyRows = 64;

    public static Signals Of(IndexVersion version, Shape shape)
    {
        var signals = new Signals();
        var profile = version.Profile;
        for (var node = 0; node < shape.Tables.Length; node++)
        {
            var table = shape.Tables[node];
            signals[Signal.VariantTable] += profile.IsVariant(table) ? 1 : 0;
            if (shape.Places.Contains(node))
            {
                continue;
            }

            signals[SignalOfFree(profile[table])]++;
            signals[Signal.FreeInChain] += SignalOfFree(profile[table]) == Signal.FreeTables && IsInChain(shape, node) ? 1 : 0;
            MeasureSharing(version, shape, node, ref signals);
        }

        MeasurePairs(version, shape, ref signals);
        foreach (var edge in shape.Edges)
        {
            var join = version.Manifest.Joins[edge.Key.Id];
            signals[Signal.RoleKey] += HasRole(version, edge) ? 1 : 0;
            signals[Signal.ThinJoin] += shape.Places.Contains(edge.Child)
                ? 0
                : 1 - ((float)join.ParentsInUse / Math.Max(1, join.Starts.Count - 1));
        }

        return signals;
    }

    /// <summary>A link's keys are its whole purpose, whatever they are called.</summary>
    public static bool HasRole(IndexVersion version, Join edge) =>
        version.Profile.RoleColumnOf(edge.Key) is not null && !version.Profile[edge.Key.Child].IsLink;

    private static Signal SignalOfFree(TableProfile table) => table switch
    {
        { IsLink: true } => Signal.FreeLinks,
        { NamingColumns.Count: 0 } => Signal.FreeFacts,
        _ => Signal.FreeTables,
    };

    private static bool IsInChain(Shape shape, int node)
    {
        var (isChild, isParent) = (false, false);
        foreach (var edge in shape.Edges)
        {
            (isChild, isParent) = (isChild || edge.Child == node, isParent || edge.Parent == node);
        }

        return isChild && isParent;
    }

    // Two cast rows mirror each other if each leads from the film to a person, and not one to a person and one to a role.
    private static void MeasurePairs(IndexVersion version, Shape shape, ref Signals signals)
    {
        Span<long> neighbours = stackalloc long[shape.Tables.Length];
        foreach (var edge in shape.Edges)
        {
            neighbours[edge.Child] += HashOf(shape.Tables[edge.Parent]);
            neighbours[edge.Parent] += HashOf(shape.Tables[edge.Child]);
        }

        for (var second = 1; second < shape.Tables.Length; second++)
        {
            for (var first = 0; first < second; first++)
            {
                if (shape.Tables[first] == shape.Tables[second]
                    && !(shape.Places.Contains(first) && shape.Places.Contains(second))
                    && !(IsNameless(first) && neighbours[first] == neighbours[second]))
                {
                    signals[Signal.RepeatedTable]++;
                }
            }
        }

        bool IsNameless(int node) => version.Profile[shape.Tables[node]].NamingColumns.Count == 0;

        static long HashOf(int table) => (table + 1L) * (table + 1L) * (table + 1L) * 1_000_003 % 2_147_483_647;
    }

    private static void MeasureSharing(IndexVersion version, Shape shape, int node, ref Signals signals)
    {
        var (children, coincidence) = (0, float.MaxValue);
        foreach (var edge in shape.Edges)
        {
            if (edge.Parent == node && version.Manifest.Joins[edge.Key.Id] is { IsUnique: false } join)
            {
                children++;
                coincidence = Math.Min(coincidence, (float)Math.Min(ManyRows * join.Coincidence, join.FanOut));
            }
        }

        if (children > 1)
        {
            signals[Signal.SharedLookup] += Math.Max(0, MathF.Log2(coincidence));
        }
    }
}
