using Lathe.Index.Scoring;
using Lathe.Index.Versions;

namespace Lathe.Networker.Networks;

/// <summary>The signals that a network's shape alone decides.</summary>
internal static class ShapeSignals
{
    // Sharing one of this many rows, or more, is no coincidence.
    private const float ManyRows = 128;

    public static Signals Of(IndexVersion version, Shape shape)
    {
        var signals = new Signals();
        var profile = version.Profile;
        for (var node = 0; node < shape.Tables.Length; node++)
        {
            var table = shape.Tables[node];
            if (shape.Places.Contains(node))
            {
                continue;
            }

            signals[profile[table].IsLink ? Signal.FreeLinks : Signal.FreeTables]++;
            signals[Signal.RepeatedTable] += !profile[table].IsLink && shape.Tables.AsSpan().Count(table) > 1 ? 1 : 0;
            MeasureSharing(version, shape, node, ref signals);
        }

        foreach (var edge in shape.Edges)
        {
            var join = version.Manifest.Joins[edge.Key.Id];
            signals[Signal.RoleKey] += HasRole(version, edge) ? 1 : 0;
            signals[Signal.SparseKey] += 1 - ((float)join.Children.Count / Math.Max(1, join.Parents.Count));
        }

        return signals;
    }

    /// <summary>A link's keys are its whole purpose, whatever they are called.</summary>
    public static bool HasRole(IndexVersion version, Edge edge) =>
        version.Profile.RoleColumnOf(edge.Key) is not null && !version.Profile[edge.Key.Child].IsLink;

    private static void MeasureSharing(IndexVersion version, Shape shape, int node, ref Signals signals)
    {
        var (children, coincidence) = (0, float.MaxValue);
        foreach (var edge in shape.Edges)
        {
            if (edge.Parent == node && version.Manifest.Joins[edge.Key.Id] is { IsUnique: false } join)
            {
                children++;
                coincidence = Math.Min(coincidence, Math.Min(ManyRows / join.ParentsInUse, (float)join.FanOut));
            }
        }

        if (children > 1)
        {
            signals[Signal.SharedParent]++;
            signals[Signal.SharedLookup] += Math.Max(0, MathF.Log2(coincidence));
        }
    }
}
