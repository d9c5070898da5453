using Lathe.Index.Profiles;
using Lathe.Model.Plans;
using Lathe.Text;

namespace Lathe.Networker.Probing;

/// <summary>Hashes by which plans that would give the same answer are recognised. </summary>
internal static class Fingerprints
{
    /// <summary>The same tests of the same columns, whichever node they are on.</summary>
    public static long OfFilter(Filter? filter) => OfFilter(filter, words => Mix(OfPhrases(words), words.IsWhole ? 1 : 0));

    /// <summary>The same words in the same column, whether or not they are to be the whole cell.</summary>
    public static long OfPhrases(Words words)
    {
        long hash = words.Column.Column;
        for (var i = 0; i < words.Phrases.Count; i++)
        {
            hash = Mix(hash, 1);
            foreach (var term in words.Phrases[i])
            {
                hash = Mix(hash, term);
            }
        }

        return hash;
    }

    /// <summary>The same joins, tests and figures. Function words, and the columns shown of a row, do not count.</summary>
    public static long OfConditions(Plan plan)
    {
        long[] nodes = [.. plan.Nodes.Select(node => Mix(node.Table, OfFilter(node.Filter, WithoutStopWords)))];
        long Branch(int node, int from) => plan.JoinsAt(node)
            .Where(join => !join.Touches(from))
            .Aggregate(nodes[node], (hash, join) =>
                hash + Mix(
                    Branch(join.OtherEnd(node), node) + (join.Kind is JoinKind.Inner or JoinKind.Exists ? 0 : (int)join.Kind),
                    join.Child == node ? join.Key.Id : ~join.Key.Id));

        return Mix(Enumerable.Range(0, plan.Size).Min(root => Branch(root, from: -1)), OfAnswer(plan));
    }

    /// <summary>The very same nodes and joins, in the same order.</summary>
    public static long OfNodes(Plan plan) => plan.Joins.Aggregate(
        plan.Nodes.Aggregate(0L, (hash, node) => Mix(Mix(hash, node.Table), OfFilter(node.Filter))),
        (hash, join) => Mix(
            Mix(Mix(hash, join.Key.Id), (join.Child * plan.Size) + join.Parent),
            join.Kind == JoinKind.Inner ? -1 : Mix((int)join.Kind, plan.Answer.Subject)));

    /// <summary>The same conditions, and the same columns asked for.</summary>
    public static long OfPlan(Plan plan) => plan.Answer.Shown.Aggregate(
        Mix(
            OfConditions(plan),
            Mix(plan.Nodes[plan.Answer.Subject].Table, plan.Joins.Count(join => join.Kind == JoinKind.Exists))),
        (hash, output) => hash + OfValue(output.Value, plan));

    /// <summary>The same rows, joined through the same link tables, whichever of the links' own rows do it.</summary>
    public static long OfRows(Plan plan, IEnumerable<int[]> tuples, SchemaProfile profile)
    {
        var branches = Branches.Of(plan);
        var isShown = plan.Nodes
            .Select((node, number) => branches.IsRequired(number)
                && (!profile[node.Table].IsLink || node.Filter is not null))
            .ToArray();

        // Where a table has two keys to another, which row is at which end is part of what the rows say.
        var directed = plan.Joins
            .Where(join => plan.Joins.Count(other => other.Child == join.Child && other.Key.Parent == join.Key.Parent) > 1)
            .ToArray();
        var hashes = new HashSet<long>();
        foreach (var tuple in tuples)
        {
            var hash = directed.Aggregate(0L, (sum, join) => sum + Mix(~join.Key.Id, tuple[join.Parent]));
            for (var node = 0; node < tuple.Length; node++)
            {
                hash += Mix(plan.Nodes[node].Table, isShown[node] ? tuple[node] : -1);
            }

            hashes.Add(hash);
        }

        var unseen = plan.Joins.Any(join => join.Kind == JoinKind.Optional) ? OfNodes(plan) : 0;
        return hashes.Aggregate(unseen, (sum, hash) => sum + Mix(hash, 1));
    }

    // The finalizer of SplitMix64.
    public static long Mix(long a, long b)
    {
        var bits = ((ulong)a * 0x9E3779B97F4A7C15) + (ulong)b + 0x632BE59BD9B4E019;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return (long)(bits ^ (bits >> 31));
    }

    private static long Mix(long hash, string text) => Mix(hash, text.GetHashCode(StringComparison.Ordinal));

    /// <summary>The same groups, figures and order.</summary>
    public static long OfAnswer(Plan plan)
    {
        var answer = plan.Answer;
        var figures = answer.Shown.Select(output => output.Value).OfType<Figure>();
        var hash = answer.Groups.Concat(figures).Distinct().Aggregate(0L, (sum, value) => sum + OfValue(value, plan));
        hash = answer.Order.Aggregate(hash, (sum, key) => Mix(sum, OfValue(key.Value, plan) + (key.IsDescending ? 1 : 0)));
        return Mix(hash + OfFilter(answer.GroupFilter, WithoutStopWords, plan), answer.Limit ?? 0);
    }

    private static long WithoutStopWords(Words words)
    {
        var terms = words.Phrases.SelectMany(phrase => phrase).ToList();
        return terms.Where(term => !StopWords.Contains(term) || terms.TrueForAll(other => StopWords.Contains(other)))
            .Aggregate(words.IsWhole ? 1L : 0L, (sum, term) => sum + Mix(words.Column.Column, term));
    }

    private static long OfFilter(Filter? filter, Func<Words, long> ofWords, Plan? plan = null) => filter switch
    {
        Words words => ofWords(words),
        Compare compare => Mix(Mix(OfValue(compare.Left, plan), (int)compare.Operator), OfValue(compare.Right, plan)),
        IsNull test => Mix(-1, test.Column.Column),
        TextPart part => Mix(Mix(~(int)part.Place, part.Column.Column), part.Text),
        Among among => Mix(OfValue(among.Value, plan), OfPlan(among.Plan)),
        Not not => Mix(-5, OfFilter(not.Filter, ofWords, plan)),
        Any any => Mix(-6, any.Filters.Aggregate(0L, (sum, part) => sum + OfFilter(part, ofWords, plan))),
        All all => all.Filters.Aggregate(0L, (sum, part) => sum + OfFilter(part, ofWords, plan)),
        _ => 0,
    };

    /// <param name="plan">If given, the tables of the value's nodes count too.</param>
    private static long OfValue(Value? value, Plan? plan) => Mix(
        value is NodeValue { Node: var node } && plan is not null ? plan.Nodes[node].Table : -1,
        value switch
        {
            ColumnValue column => Mix(1, column.Column),
            Figure figure => Mix(2 + (int)figure.Kind, OfValue(figure.Of, plan)),
            Period period => Mix(10 + (int)period.Unit, OfValue(period.Column, plan)),
            Arithmetic both => Mix(OfValue(both.Left, plan) + (int)both.Operation, OfValue(both.Right, plan)),
            NumberLiteral literal => Mix(20, literal.Number.ToString(System.Globalization.CultureInfo.InvariantCulture)),
            TextLiteral literal => Mix(21, literal.Text),
            MomentLiteral literal => Mix(22, literal.Moment.Ticks),
            Nested nested => OfPlan(nested.Plan),
            _ => 0,
        });
}
