namespace Lathe.Model.Schema;

/// <summary>A foreign key as seen from one of its ends.</summary>
/// <param name="ToParent">Whether it leads from the table that holds the key to the one referred to.</param>
public readonly record struct Step(ForeignKey Key, bool ToParent)
{
    public int Target => ToParent ? Key.Parent : Key.Child;
}

/// <summary>The paper's schema graph, with one edge for each foreign key, self-references included.</summary>
public sealed class SchemaGraph
{
    public const int Unreachable = 1_000;

    private readonly Step[][] _steps;
    private readonly int[]?[] _distances;

    public SchemaGraph(DatabaseSchema schema)
    {
        var outgoing = schema.ForeignKeys.ToLookup(key => key.Child, key => new Step(key, ToParent: true));
        var incoming = schema.ForeignKeys.ToLookup(key => key.Parent, key => new Step(key, ToParent: false));
        _steps = [.. schema.Tables.Select(table => outgoing[table.Id].Concat(incoming[table.Id]).ToArray())];
        _distances = new int[]?[schema.Tables.Count];
    }

    public IReadOnlyList<Step> StepsFrom(int table) => _steps[table];

    public IEnumerable<ForeignKey> KeysOf(int table) => _steps[table].Where(step => step.ToParent).Select(step => step.Key);

    public IEnumerable<ForeignKey> KeysTo(int table) => _steps[table].Where(step => !step.ToParent).Select(step => step.Key);

    /// <summary>For each table, the fewest joins between it and this one.</summary>
    public int[] DistancesFrom(int table) => _distances[table] ??= Explore(table);

    /// <summary>The fewest joins between two different rows of one table.</summary>
    public int DistanceToItself(int table) => _steps[table] switch
    {
        [] => Unreachable,
        var steps => Array.Exists(steps, step => step.Target == table) ? 1 : 2,
    };

    private int[] Explore(int start)
    {
        var distances = new int[_steps.Length];
        Array.Fill(distances, Unreachable);
        distances[start] = 0;
        var queue = new Queue<int>([start]);
        while (queue.TryDequeue(out var table))
        {
            foreach (var step in _steps[table].Where(step => distances[step.Target] == Unreachable))
            {
                distances[step.Target] = distances[table] + 1;
                queue.Enqueue(step.Target);
            }
        }

        return distances;
    }
}
