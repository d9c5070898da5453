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
            var joins = tables.Keys.Take(3).Select((key, number) =>
            {
                var column = runner.Column(0, names[key.Child], RandomTables.ColumnOf(number)).Column;
                return new Join(key.Child, key.Parent, runner.Schema.ForeignKeys.Single(
                    declared => declared.Child == runner.Table(names[key.Child]) && declared.ChildColumns[0] == column));
            });
            foreach (var (measured, grouped) in Enumerable.Range(0, 20).Select(pair => (pair % 4, (pair / 4) - 1)))
            {
                Value[] groups = grouped < 0 ? [] : [runner.Column(grouped, names[grouped], "id")];
                var price = runner.Column(measured, names[measured], "price");
                Value[] shown = [.. groups, new Figure(FigureKind.Count, measured), new Figure(FigureKind.Sum, measured, price)];
                var answer = Showing(shown) with { Groups = groups };

                var plan = new Plan([.. names.Select(name => new Node(runner.Table(name)))], [.. joins], answer);

                var (indexed, fresh) = (await runner.RunAsync(plan), await runner.RunAsync(plan, fresh: true));

                var expected = (grouped < 0 ? [-1] : tables.Rows[grouped].Select(row => row.Id))
                    .Select(id =>
                        (Id: id, Rows: tables.Rows[measured].FindAll(row => TakesPart(tables, measured, row, -1, (grouped, id)))))
                    .Where(group => group.Rows.Count > 0 || grouped < 0)
                    .Select(group => (group.Id, group.Rows.Count, Total(group.Rows)));
                Assert.NotNull(indexed.AsOf);
                Assert.All([indexed, fresh], reading => Assert.Equal(
                    expected, Numbers(reading).Select(row => (grouped < 0 ? -1 : (int)row[0]!, (int)row[^2]!, row[^1])).Order()));
            }
        }
    }

    [Theory]
    [MemberData(nameof(Engines))]
    public async Task Money_is_exact(Engine engine)
    {
        await using var till = await PlanRunner.OpenAsync(engine, Till);
        var amount = new Arithmetic(Price(till), Operation.Multiply, till.Column(0, "sale", "quantity"));

        var plan = Sales(null, Showing(new Figure(FigureKind.Sum, 0, Price(till)), new Figure(FigureKind.Sum, 0, amount)));

        Assert.Equal(["60.00", "2970.00"], PlanRunner.Cells((await till.RunAsync(plan)).Rows).Single().AsEnumerable());
        Assert.Equal([60m, 2970m], Assert.Single(Numbers(await till.RunAsync(plan, fresh: true))));
    }

    [Theory]
    [MemberData(nameof(Engines))]
    public async Task A_figure_is_as_of_the_index_unless_it_is_asked_for_fresh_and_so_are_its_further_pages(Engine engine)
    {
        await using var till = await PlanRunner.OpenAsync(engine, Till);
        var plan = Sales(null, Showing(Price(till), new Figure(FigureKind.Count, 0)) with { Groups = [Price(till)] });
        await till.Database.Writer.ExecuteAsync("DELETE FROM sale WHERE quantity >= 40");

        var (indexed, fresh) = (await till.RunAsync(plan, rows: 1), await till.RunAsync(plan, rows: 1, fresh: true));

        Assert.Equal((true, false), (indexed.AsOf is not null, fresh.AsOf is not null));
        Assert.Equal(["100", "100", "100"], (await till.AllRowsAsync(indexed, size: 1)).Select(row => row[1]));
        Assert.Equal(["40", "40", "40"], (await till.AllRowsAsync(fresh, size: 1)).Select(row => row[1]));
    }

    [Fact]
    public async Task Figures_over_many_pages_and_threads_are_those_of_the_SQL()
    {
        await using var till = await PlanRunner.OpenAsync(Engine.PostgreSql, """
            CREATE TABLE shop (id int PRIMARY KEY, name text);
            CREATE TABLE sale (id int PRIMARY KEY, price numeric, points bigint, shop_id int REFERENCES shop);
            INSERT INTO shop SELECT i, 'Shop ' || i FROM generate_series(0, 40) AS i;
            INSERT INTO sale SELECT i, CASE WHEN i < 20000 THEN i % 97 WHEN i > 52000 THEN NULLIF(i % 89, 3) * 0.125 END,
              2000000000000000000 - i, i / 2000 FROM generate_series(1, 70000) AS i;
            """);
        var price = Price(till);
        Value[] figures =
        [
            new Figure(FigureKind.Count, 0), new Figure(FigureKind.Sum, 0, till.Column(0, "sale", "points")),
            .. Enum.GetValues<FigureKind>().Where(kind => kind != FigureKind.Count).Select(kind => new Figure(kind, 0, price)),
        ];
        var name = till.Column(1, "shop", "name");
        Plan Joined(Answer answer, JoinKind kind = JoinKind.Inner) => new(
            [new Node(till.Table("sale")), new Node(till.Table("shop"))],
            [new Join(0, 1, till.Schema.ForeignKeys[0], kind)],
            answer);
        Plan[] plans =
        [
            Joined(Showing(figures)),
            Joined(Showing([name, .. figures]) with { Subject = 1, Groups = [new RowValue(1)] }, JoinKind.Optional),
            Joined(Showing(name, figures[0]) with { Subject = 1, Groups = [new RowValue(1)] }, JoinKind.Optional),
            Joined(Showing(name, figures[0], new Figure(FigureKind.Count, 1)) with { Groups = [name] }),
            Joined(Showing(figures[0]), JoinKind.Exists),
            Joined(Showing(name, new Figure(FigureKind.Count, 0, till.Column(0, "sale", "id"))) with { Groups = [name] }),
            Joined(Showing(price, new Figure(FigureKind.Count, 0, till.Column(0, "sale", "id"))) with { Groups = [price] }),
            Joined(Showing(price, new Figure(FigureKind.Count, 1)) with { Groups = [price] }),
            Joined(Showing(name, price) with { Order = [new Ordering(price, IsDescending: false)], Limit = 500 }),
        ];

        foreach (var plan in plans)
        {
            var reading = await till.RunAsync(plan, rows: 100);

            Assert.NotNull(reading.AsOf);
            Assert.Equal(
                AgreementTests.Lines(await till.SelectAsync(reading.Sql)).Order(),
                AgreementTests.Lines(await till.AllRowsAsync(reading, size: 400)).Order());
        }
    }

    [Fact]
    public async Task Repeats_are_skipped_among_many_groups_that_each_have_few_of_many_rows()
    {
        await using var club = await PlanRunner.OpenAsync(Engine.PostgreSql, """
            CREATE TABLE room (id int PRIMARY KEY); CREATE TABLE guest (id int PRIMARY KEY, credit numeric);
            CREATE TABLE stay (id int PRIMARY KEY, room_id int REFERENCES room, guest_id int REFERENCES guest);
            INSERT INTO room SELECT generate_series(0, 2500);
            INSERT INTO guest SELECT i, NULLIF(i % 23, 4) * 0.5 - 3 FROM generate_series(0, 9000) AS i;
            INSERT INTO stay SELECT i, i * 7 % 2477, NULLIF(i % 2477 * 3 + i % 11, 5) FROM generate_series(1, 62000) AS i;
            """);
        var credit = club.Column(2, "guest", "credit");
        Value[] shown =
        [
            club.Column(0, "room", "id"), new Figure(FigureKind.Count, 2), new Figure(FigureKind.Sum, 2, credit),
            new Figure(FigureKind.Average, 2, credit),
        ];
        Join To(int node, string table, JoinKind kind) =>
            new(1, node, club.Schema.ForeignKeys.Single(key => key.Parent == club.Table(table)), kind);

        foreach (var (kind, limit) in new[] { (JoinKind.Inner, 40), (JoinKind.Optional, 900) })
        {
            var reading = await club.RunAsync(new Plan(
                [new Node(club.Table("room")), new Node(club.Table("stay")), new Node(club.Table("guest"))],
                [To(0, "room", JoinKind.Inner), To(2, "guest", kind)],
                Showing(shown) with { Groups = [new RowValue(0)], Order = [new Ordering(shown[3], true)], Limit = limit }));

            Assert.NotNull(reading.AsOf);
            Assert.Equal(
                AgreementTests.Lines(await club.SelectAsync(reading.Sql)).Order(),
                AgreementTests.Lines(await club.AllRowsAsync(reading, size: 1_000)).Order());
        }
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

    private static decimal? Total(List<StoredRow> rows) =>
        rows.Exists(row => row.Price is not null) ? rows.Sum(row => row.Price) : null;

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
