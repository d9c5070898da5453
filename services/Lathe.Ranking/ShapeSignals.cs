using Lathe.Index.Profiles;
using Lathe.Index.Versions;
using Lathe.Model.Matches;
using Lathe.Model.Schema;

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
            signals[Signal.FreeInKey] += IsInKey(shape, node) ? 1 : 0;
            MeasureSharing(version, shape, node, ref signals);
        }

        MeasurePairs(version, shape, ref signals);
        signals[Signal.Lopsided] = Symmetry.CountLopsided(shape);
        foreach (var edge in shape.Edges)
        {
            signals[Signal.RoleKey] += HasRole(version, edge.Key) ? 1 : 0;
            signals[shape.Places.Contains(edge.Child) ? Signal.ThinJoinOfWords : Signal.ThinJoin] += Thinness(version, edge.Key);
        }

        return signals;
    }

    /// <summary>A link's keys are its whole purpose, whatever they are called.</summary>
    public static bool HasRole(IndexVersion version, ForeignKey key) =>
        version.Profile.RoleColumnOf(key) is not null && !version.Profile[key.Child].IsLink;

    /// <summary>The least that a free node of a table takes from a score, wherever it stands.</summary>
    public static float LeastCostOfFree(IndexVersion version, int table, Weights weights)
    {
        var kind = SignalOfFree(version.Profile[table]);
        var mayBeInKey = version.Schema.Tables[table].Key.Count > 1 && kind != Signal.FreeLinks;
        var score = weights[kind]
            + (version.Profile.IsVariant(table) ? weights[Signal.VariantTable] : 0)
            + (kind == Signal.FreeTables ? Math.Max(0, weights[Signal.FreeInChain]) : 0)
            + (mayBeInKey ? Math.Max(0, weights[Signal.FreeInKey]) : 0);
        return Math.Max(0, -score);
    }

    /// <summary>The same for a join.</summary>
    public static float LeastCostOf(IndexVersion version, ForeignKey key, bool childMayHaveWords, Weights weights)
    {
        var ofThinness =
            Math.Max(weights[Signal.ThinJoin], weights[childMayHaveWords ? Signal.ThinJoinOfWords : Signal.ThinJoin]);
        return Math.Max(0, -((ofThinness * Thinness(version, key)) + (HasRole(version, key) ? weights[Signal.RoleKey] : 0)));
    }

    private static float Thinness(IndexVersion version, ForeignKey key) =>
        1 - ((float)version.Manifest.Joins[key.Id].ParentsInUse / Math.Max(1, version.Manifest.Tables[key.Parent].Rows));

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

    private static bool IsInKey(Shape shape, int node)
    {
        foreach (var below in shape.Edges)
        {
            if (below.Parent == node && below.Key.ParentColumns.Count > 1 && Array.Exists(shape.Edges, above =>
                above.Child == node && above.Key.ChildColumns.All(below.Key.ParentColumns.Contains)))
            {
                return true;
            }
        }

        return false;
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
