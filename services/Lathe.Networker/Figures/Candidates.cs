using Lathe.Model.Plans;

namespace Lathe.Networker.Figures;

/// <summary>The numbered rows or groups of an answer that may be on the wanted page or before it.</summary>
/// <param name="Total">How many the answer has before its limit.</param>
/// <param name="Identity">The values that tell any two apart. They order those that tie, so that pages do not overlap.</param>
internal sealed record Candidates(List<int> Rows, long Total, Dictionary<Value, AnswerColumn> Columns, List<Value> Identity)
{
    /// <summary>Coarse moments will do for the top few, as long as no two of those then fall in one second.</summary>
    public static bool CanOrder(Answer answer, Operand? key) =>
        key is { CanOrder: true } && (!key.IsCoarse || answer is { Limit: not null, Order.Count: 1 });

    /// <summary>
    /// A page in the answer's order, and how many rows the answer has. Null if the index cannot tell the order.
    /// </summary>
    public (List<int> Rows, long Total)? Page(Answer answer, int offset, int size)
    {
        var order = By(answer.Order);
        var sorted =
            Rows.Order(Comparer<int>.Create(By([.. answer.Order, .. Identity.Select(value => new Ordering(value, false))])));
        if (answer.Limit is not { } limit)
        {
            return ([.. sorted.Skip(offset).Take(size)], Total);
        }

        var all = sorted.ToList();
        var kept = all.TakeWhile((row, place) => place < limit || order(all[limit - 1], row) == 0).ToList();
        var isInDoubt = Columns[answer.Order[0].Value].Operand is { IsCoarse: true }
            && kept.Zip(kept.Skip(1)).Any(pair => order(pair.First, pair.Second) == 0);
        return isInDoubt ? null : ([.. kept.Skip(offset).Take(size)], kept.Count);
    }

    private Comparison<int> By(IEnumerable<Ordering> order)
    {
        var keys = order.Select(key => (Column: Columns[key.Value], key.IsDescending)).ToArray();
        return (first, second) =>
        {
            foreach (var (column, isDescending) in keys)
            {
                if (column.Compare(first, second, isDescending) is var sign and not 0)
                {
                    return sign;
                }
            }

            return 0;
        };
    }
}
