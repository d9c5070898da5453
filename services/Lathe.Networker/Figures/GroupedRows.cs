using System.Runtime.CompilerServices;
using Lathe.Model.Plans;
using Lathe.Model.Schema;
using static Lathe.Index.Columns.IntegerColumn;

namespace Lathe.Networker.Figures;

/// <summary>Works out a plan's groups and their figures.</summary>
internal static class GroupedRows
{
    /// <param name="places">How many groups from the top of the order are needed.</param>
    public static Candidates? Of(Plan plan, Operands operands, Func<int?, int?, JoinScan?> newScan, int places, Buffers buffers)
    {
        // What is only shown of a row that is itself a group is fetched by its key.
        var answer = plan.Answer;
        var tested = answer.GroupFilter?.Parts().SelectMany(part => part.Values()).ToList() ?? [];
        var ordered = answer.Order.Select(key => key.Value).ToList();
        bool IsOfGroupedRow(Value value) =>
            value is ColumnValue or Lookup && answer.Groups.Contains(new RowValue(((NodeValue)value).Node));
        var keys = answer.PlainValues
            .Where(value => !IsOfGroupedRow(value) || tested.Contains(value) || ordered.Contains(value))
            .ToList();
        Operand? KeyOf(Value key) =>
            operands.Of(key) is { } operand && (operand.CanGroup || IsOfGroupedRow(key)) ? operand : null;
        var keyOperands = keys.Select(KeyOf).OfType<Operand>().ToArray();
        var figures = answer.Figures.ToList();
        var counted = CountedNode.Of(plan);
        var measures = figures.Select(figure => Measure.For(figure, plan, operands, counted)).OfType<Measure>().ToList();
        List<Value> known = [.. keys, .. figures];
        bool IsNumber(Value value) => value is Figure { Kind: FigureKind.Count } or NumberLiteral
            || (known.Contains(value) && operands.Of(value is Figure figure ? figure.Of! : value)?.Kind == ValueKind.Number);

        var isExact = keyOperands.Length == keys.Count && measures.Count == figures.Count
            && Grouping.CodesOf(keyOperands) is not null
            && tested.TrueForAll(IsNumber)
            && ordered.TrueForAll(value =>
                value is Figure || (keys.Contains(value) && Candidates.CanOrder(answer, operands.Of(value))))
            && answer.Shown.All(output => known.Contains(output.Value) || IsOfGroupedRow(output.Value));
        var onces = measures.Select(measure => measure.Once).OfType<Operand>().ToList();
        var root = RootFor(plan, operands, onces);
        if (!isExact || newScan(counted, root) is not { } scan)
        {
            return null;
        }

        // Threads do not share what they have seen, so a figure that must skip repeats takes one unless they share no group.
        var areWhole = scan.Root == root;
        var parts = scan.Into(
            () => new Grouping(keyOperands, measures, scan.RoughCount, areWhole, buffers), areWhole || onces.Count == 0);
        return parts?.Aggregate((all, part) => all.Merge(part)) is { HasRoom: true } groups
            ? Choose(answer, groups.AreMet, known.Zip(groups.Columns()).ToDictionary(), keys, places)
            : null;
    }

    /// <summary>The node whose rows are the groups, if repeats are best skipped by scanning from it.</summary>
    private static int? RootFor(Plan plan, Operands operands, List<Operand> onces)
    {
        long RowsOf(int node) => operands.Row(node).Greatest;
        return plan.Answer.Groups is [RowValue(var grouped)]
            && Repeats.WantWholeGroups(RowsOf(grouped), onces, Enumerable.Range(0, plan.Size).Max(RowsOf))
                ? grouped
                : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Candidates Choose(
        Answer answer, ReadOnlySpan<bool> areMet, Dictionary<Value, AnswerColumn> columns, List<Value> keys, int places)
    {
        var passes = answer.GroupFilter is null ? null : Test(answer.GroupFilter, columns);
        var rankOf = answer.Order is [var first, ..] ? columns[first.Value].Rank : null;
        var cutoff = new Cutoff(places, answer.Order is [{ IsDescending: true }, ..]);
        var (groups, total, needsValue) = (new List<int>(), 0, answer.Limit is not null);
        for (var group = 0; group < areMet.Length; group++)
        {
            if (!areMet[group] || passes?.Invoke(group) == false)
            {
                continue;
            }

            var rank = rankOf?.Invoke(group) ?? NoValue;
            if (needsValue && rank == NoValue)
            {
                continue;
            }

            total++;
            if (cutoff.Admits(rank))
            {
                cutoff.Add(rank);
                groups.Add(group);
            }
        }

        groups.RemoveAll(group => rankOf is not null && !cutoff.Admits(rankOf(group)));
        return new Candidates(groups, total, columns, keys);
    }

    private static Predicate<int> Test(Filter filter, Dictionary<Value, AnswerColumn> columns)
    {
        Func<int, decimal?> NumberOf(Value value) => value is NumberLiteral literal ? _ => literal.Number : columns[value].Number;
        List<Predicate<int>> Each(IEnumerable<Filter> filters) => [.. filters.Select(part => Test(part, columns))];
        return filter switch
        {
            Not not when Test(not.Filter, columns) is var test => group => !test(group),
            Any any when Each(any.Filters) is var tests => group => tests.Exists(test => test(group)),
            All all when Each(all.Filters) is var tests => group => tests.TrueForAll(test => test(group)),
            Compare compare when (NumberOf(compare.Left), NumberOf(compare.Right)) is var (left, right) =>
                group => compare.HoldsFor(right(group) is { } bound ? left(group)?.CompareTo(bound) : null),
            _ => throw new InvalidOperationException("A filter on groups can only compare."),
        };
    }
}
