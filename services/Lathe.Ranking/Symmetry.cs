using Lathe.Model.Matches;

namespace Lathe.Ranking;

/// <summary>Two values of one table mostly play the same part, so they are joined to the rest in the same way.</summary>
internal static class Symmetry
{
    /// <summary>The pairs of nodes with words, of one table, whose joins do not mirror each other.</summary>
    public static int CountLopsided(Shape shape)
    {
        var count = 0;
        for (var second = 1; second < shape.Places.Length; second++)
        {
            for (var first = 0; first < second; first++)
            {
                var (one, other) = (shape.Places[first], shape.Places[second]);
                count += shape.Tables[one] == shape.Tables[other] && !AreMirrored(shape, one, other) ? 1 : 0;
            }
        }

        return count;
    }

    private static bool AreMirrored(Shape shape, int one, int other)
    {
        foreach (var third in shape.Places)
        {
            if (shape.Tables[third] != shape.Tables[one])
            {
                // One row, such as a match or a route, has a key for each.
                var (these, those) = (KeysBetween(shape, one, third), KeysBetween(shape, other, third));
                return these.SequenceEqual(those) || (these.Count == those.Count && these[..^1].SequenceEqual(those[..^1]));
            }
        }

        // With nothing else asked for, they may as well be an actor and a director.
        return true;
    }

    private static List<int> KeysBetween(Shape shape, int from, int to)
    {
        var keys = new List<int>();
        bool Reaches(int node, int before)
        {
            foreach (var edge in shape.Edges)
            {
                if (node != to && edge.Touches(node) && !edge.Touches(before) && Reaches(edge.OtherEnd(node), node))
                {
                    keys.Add(edge.Key.Id);
                    return true;
                }
            }

            return node == to;
        }

        Reaches(from, before: -1);
        return keys;
    }
}
