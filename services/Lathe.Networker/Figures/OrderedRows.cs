using Lathe.Model.Plans;
using static Lathe.Index.Columns.IntegerColumn;

namespace Lathe.Networker.Figures;

/// <summary>
/// Finds the tuples at the top of an order. One scan learns how high they must rank, and a second collects them.
/// </summary>
internal static class OrderedRows
{
    private const int MostKept = 2_000_000;

    /// <param name="places">How many tuples from the top of the order are needed.</param>
    public static Candidates? Of(Plan plan, Operands operands, Func<JoinScan?> newScan, int places)
    {
        var answer = plan.Answer;
        List<Value> rows = [.. Enumerable.Range(0, plan.Size).Select(node => new RowValue(node))];
        var values = answer.Order.Select(key => key.Value).Union(rows).ToList();
        Operand[] kept = [.. values.Select(operands.Of).OfType<Operand>()];
        var isExact = kept.Length == values.Count && answer.Order.All(key => Candidates.CanOrder(answer, operands.Of(key.Value)));
        if (!isExact || newScan() is not { } scan
            || scan.Into(() => new Ranker(kept[0], new Cutoff(places, answer.Order[0].IsDescending))) is not { } rankers)
        {
            return null;
        }

        // Whether the index answers must not depend on the page, since the database puts ties in another order.
        var total = rankers.Sum(ranker => ranker.Count);
        var cutoff = rankers.Select(ranker => ranker.Cutoff).Aggregate((all, part) => all.Merge(part));
        if ((answer.Limit is null && total > MostKept)
            || scan.Into(() => new Collector(kept, cutoff, needsValue: answer.Limit is not null)) is not { } collectors
            || collectors.Sum(collector => collector.Integers[0].Count) > MostKept)
        {
            return null;
        }

        var columns = values.Index().ToDictionary(value => value.Item, value =>
        {
            long[] integers = [.. collectors.SelectMany(collector => collector.Integers[value.Index])];
            return AnswerColumn.Of(kept[value.Index], tuple => integers[tuple]);
        });
        return new Candidates(
            [.. Enumerable.Range(0, collectors.Sum(collector => collector.Integers[0].Count))], total, columns, rows);
    }

    private sealed class Ranker(Operand key, Cutoff cutoff) : IBatchSink
    {
        public Cutoff Cutoff => cutoff;

        public long Count { get; private set; }

        public bool Add(Batch batch)
        {
            Span<long> ranks = stackalloc long[batch.Count];
            key.Read(batch, ranks);
            foreach (var rank in cutoff.AdmitsAny(ranks) ? ranks : [])
            {
                cutoff.Add(rank);
            }

            Count += batch.Count;
            return true;
        }
    }

    /// <param name="operands">The first key of the order comes first.</param>
    private sealed class Collector(Operand[] operands, Cutoff cutoff, bool needsValue) : IBatchSink
    {
        private readonly List<int> _admitted = [];

        public List<long>[] Integers { get; } = [.. operands.Select(_ => new List<long>())];

        public bool Add(Batch batch)
        {
            Span<long> values = stackalloc long[batch.Count];
            operands[0].Read(batch, values);
            if (!cutoff.AdmitsAny(values))
            {
                return true;
            }

            _admitted.Clear();
            for (var i = 0; i < values.Length; i++)
            {
                if (cutoff.Admits(values[i]) && !(needsValue && values[i] == NoValue))
                {
                    _admitted.Add(i);
                }
            }

            for (var column = 0; column < operands.Length && _admitted.Count > 0; column++)
            {
                operands[column].Read(batch, values);
                foreach (var tuple in _admitted)
                {
                    Integers[column].Add(values[tuple]);
                }
            }

            return Integers[0].Count <= MostKept;
        }
    }
}
