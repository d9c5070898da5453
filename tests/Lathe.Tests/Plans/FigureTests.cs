using System.Globalization;
using Lathe.Databases;
using Lathe.Model.Plans;

namespace Lathe.Tests.Plans;

public sealed class FigureTests
{
    private static readonly string Till = $"""
        CREATE TABLE sale (id integer PRIMARY KEY, price numeric(10,2), quantity integer);
        INSERT INTO sale VALUES {string.Join(", ", Enumerable.Range(0, 300).Select(id => $"({id}, 0.{(id % 3) + 1}, {id / 3})"))};
        """;

    public static TheoryData<Engine> Engines => PlanRunner.EachEngine;

    [Theory]
    [MemberData(nameof(Engines))]
    public async Task No_join_multiplies_a_sum_or_a_count(Engine engine)
    {
        for (var seed = 10; seed < 14; seed++)
        {
            var tables = new RandomTables(seed);
            await using var runner = await PlanRunner.OpenAsync(engine, tables.Script);
            var names = RandomTables.Names;
            var joins = tables.Keys.Take(3).Select((key, number) => new Join(key.Child, key.Parent, runner.Schema.ForeignKeys.Single(
                declared => declared.Child == runner.Table(names[key.Child])
                    && declared.ChildColumns[0] == runner.Column(0, names[key.Child], RandomTables.ColumnOf(number)).Column)));
            foreach (var (measured, grouped) in from one in Enumerable.Range(0, 4) from other in Enumerable.Range(-1, 5) select (one, other))
            {
                Value[] groups = grouped < 0 ? [] : [runner.Column(grouped, names[grouped], "id")];
                var price = runner.Column(measured, names[measured], "price");
                Value[] shown = [.. groups, new Figure(FigureKind.Count, measured), new Figure(FigureKind.Sum, measured, price)];
                var answer = Showing(shown) with { Groups = groups };

                var reading = await runner.RunAsync(new Plan([.. names.Select(name => new Node(runner.Table(name)))], [.. joins], answer));

                var expected = (grouped < 0 ? [-1] : tables.Rows[grouped].Select(row => row.Id))
                    .Select(id => (Id: id, Rows: tables.Rows[measured].FindAll(row => TakesPart(tables, measured, row, -1, (grouped, id)))))
                    .Where(group => group.Rows.Count > 0 || grouped < 0)
                    .Select(group => (group.Id, group.Rows.Count, group.Rows.TrueForAll(row => row.Price is null) ? null : group.Rows.Sum(row => row.Price)));
                Assert.Equal(expected, Numbers(reading).Select(row => (grouped < 0 ? -1 : (int)row[0]!, (int)row[^2]!, row[^1])).Order());
            }
        }
    }

    [Theory]
    [MemberData(nameof(Engines))]
    public async Task Money_is_exact(Engine engine)
    {
        await using var till = await PlanRunner.OpenAsync(engine, Till);
        var amount = new Arithmetic(Price(till), Operation.Multiply, till.Column(0, "sale", "quantity"));

        var reading = await till.RunAsync(Sales(null, Showing(new Figure(FigureKind.Sum, 0, Price(till)), new Figure(FigureKind.Sum, 0, amount))));

        Assert.Equal([60m, 2970m], Assert.Single(Numbers(reading)));
    }

    [Theory]
    [MemberData(nameof(Engines))]
    public async Task A_count_of_nothing_is_0_and_an_average_of_nothing_is_none(Engine engine)
    {
        await using var till = await PlanRunner.OpenAsync(engine, Till);
        var dear = new Compare(Price(till), Operator.Greater, new NumberLiteral(5));

        var count = await till.RunAsync(Sales(dear, Showing(new Figure(FigureKind.Count, 0))));
        var average = await till.RunAsync(Sales(dear, Showing(new Figure(FigureKind.Average, 0, Price(till)))));

        Assert.Equal([0m], Assert.Single(Numbers(count)));
        Assert.Equal((0, 0, false), (average.Rows.Count, average.RowCount, average.RowCountIsLowerBound));
        Assert.Empty(await till.SelectAsync(average.Sql));
    }

    [Theory]
    [MemberData(nameof(Engines))]
    public async Task Ties_are_kept_and_an_order_holds_across_pages(Engine engine)
    {
        await using var till = await PlanRunner.OpenAsync(engine, Till);
        var quantity = till.Column(0, "sale", "quantity");
        var most = Showing(quantity, till.Column(0, "sale", "id")) with { Order = [new Ordering(quantity, IsDescending: true)] };

        var top = await till.RunAsync(Sales(null, most with { Limit = 4 }));
        var all = await till.AllRowsAsync(await till.RunAsync(Sales(null, most), rows: 7), size: 50);

        Assert.Equal([99m, 99, 99, 98, 98, 98], Numbers(top).Select(row => row[0]));
        Assert.Equal(Enumerable.Range(0, 300).Reverse().Select(id => $"{id / 3}"), all.Select(row => row[0]));
        Assert.Equal(300, all.DistinctBy(row => row[1]).Count());
    }

    private static Answer Showing(params Value[] values) => new(0, [.. values.Select(value => new Output(value))]);

    private static Plan Sales(Filter? filter, Answer answer) => new([new Node(0, filter)], [], answer);

    private static ColumnValue Price(PlanRunner till) => till.Column(0, "sale", "price");

    private static List<decimal?[]> Numbers(V1.Interpretation reading) => PlanRunner.Cells(reading.Rows).ConvertAll(row =>
        Array.ConvertAll(row, cell => cell is null ? (decimal?)null : decimal.Parse(cell, CultureInfo.InvariantCulture)));

    /// <summary>Whether a row has a partner in each neighbouring table, and so on. No row is ever repeated here.</summary>
    private static bool TakesPart(RandomTables tables, int table, StoredRow row, int from, (int Table, int Id) group) =>
        (table != group.Table || row.Id == group.Id) && Enumerable.Range(0, 3).All(key => tables.Keys[key] switch
        {
            var (child, parent) when child == table && parent != from =>
                row.Parents[key] is { } id && TakesPart(tables, parent, tables.Rows[parent][id], table, group),
            var (child, parent) when parent == table && child != from =>
                tables.Rows[child].Exists(other => other.Parents[key] == row.Id && TakesPart(tables, child, other, table, group)),
            _ => true,
        });
}
