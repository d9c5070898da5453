using Lathe.Model.Plans;
using Lathe.Model.Schema;
using static Lathe.Index.Columns.IntegerColumn;

namespace Lathe.Networker.Figures;

/// <summary>Works out a plan's groups and their figures.</summary>
internal static class GroupedRows
{
    /// <param name="places">How many groups from the top of the order are needed.</param>
    public static Candidates? Of(Plan plan, Operands operands, Func<JoinScan?> newScan, int places)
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
        var measures = figures.Select(figure => Measure.For(figure, plan, operands)).OfType<Measure>().ToList();
        List<Value> known = [.. keys, .. figures];
        bool IsNumber(Value value) => value is Figure { Kind: FigureKind.Count } or NumberLiteral
            || (known.Contains(value) && operands.Of(value is Figure figure ? figure.Of! : value)?.Kind == ValueKind.Number);

        var isExact = keyOperands.Length == keys.Count && measures.Count == figures.Count
            && Grouping.CodesOf(keyOperands) is not null
            && tested.TrueForAll(IsNumber)
            && ordered.TrueForAll(value =>
                value is Figure || (keys.Contains(value) && Candidates.CanOrder(answer, operands.Of(value))))
            && answer.Shown.All(output => known.Contains(output.Value) || IsOfGroupedRow(output.Value));
        if (!isExact || newScan() is not { } scan)
        {
            return null;
        }

        // Threads do not share what they have seen, so a figure that must skip repeats takes one.
        var parts =
            scan.Into(() => new Grouping(keyOperands, measures, scan.RoughCount), measures.TrueForAll(one => one.Once is null));
        return parts?.Aggregate((all, part) => all.Merge(part)) is { Count: <= Grouping.MostGroups } groups
            ? Choose(answer, groups.Count, known.Zip(groups.Columns()).ToDictionary(), keys, places)
            : null;
    }

    private static Candidates Choose(
        Answer answer, int count, Dictionary<Value, AnswerColumn> columns, List<Value> keys, int places)
    {
        var passes = answer.GroupFilter is null ? null : Test(answer.GroupFilter, columns);
        var rank = answer.Order is [var first, ..] ? columns[first.Value].Rank : null;
        var groups = Enumerable.Range(0, count)
            .Where(group => passes?.Invoke(group) != false && (answer.Limit is null || rank!(group) != NoValue))
            .ToList();
        var total = groups.Count;
        if (rank is not null)
        {
            var cutoff = new Cutoff(places, answer.Order[0].IsDescending);
            groups.ForEach(group => cutoff.Add(rank(group)));
            groups = groups.FindAll(group => cutoff.Admits(rank(group)));
        }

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
