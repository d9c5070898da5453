using Lathe.Model.Plans;
using Lathe.Model.Schema;

namespace Lathe.Tests.Plans;

/// <summary>Valid plans over <see cref="RandomTables"/>, with every kind of join, filter, group, figure and order.</summary>
internal sealed class RandomPlans(DatabaseSchema schema, int seed)
{
    private static readonly string[] NumberColumns = ["quantity", "price", "weight", "width"];
    private static readonly string[] MomentColumns = ["born", "seen", "noted", "created_at", "updated_at"];
    private static readonly string[] AllColumns = ["name", "name", "active", .. NumberColumns, .. MomentColumns];

    private readonly Random _random = new(seed);
    private List<int> _tables = [];

    public Plan Next()
    {
        var plan = Tree(_random.Next(1, 5), mayNest: true);
        int[] visible = [.. Enumerable.Range(0, plan.Size).Where(Branches.Of(plan).IsVisible)];
        return plan with { Answer = _random.Next(2) == 0 ? Rows(visible) : Groups(visible) };
    }

    private Plan Tree(int size, bool mayNest, int? first = null)
    {
        _tables = [first ?? _random.Next(schema.Tables.Count)];
        var joins = new List<Join>();
        while (_tables.Count < size)
        {
            var (above, added) = (_random.Next(_tables.Count), _tables.Count);
            var key = Pick([.. schema.ForeignKeys.Where(key => key.Child == _tables[above] || key.Parent == _tables[above])]);
            var branches = new Branches(added, joins, 0);
            var kind = _random.Next(3) == 0 ? JoinKind.Inner : Pick(Enum.GetValues<JoinKind>());
            kind = kind != JoinKind.Optional || (branches.IsRequired(above) && branches.IsVisible(above)) ? kind : JoinKind.Inner;
            var isChild = key.Parent == _tables[above] && (key.Child != key.Parent || _random.Next(2) == 0);
            _tables.Add(isChild ? key.Child : key.Parent);
            joins.Add(isChild ? new Join(added, above, key, kind) : new Join(above, added, key, kind));
        }

        var nodes = _tables.Select((table, node) => new Node(table, _random.Next(size + 1) == 0 ? Test(node, 2, mayNest) : null));
        return new Plan([.. nodes], joins, new Answer(0, []));
    }

    private Filter Test(int node, int depth, bool mayNest) => _random.Next(depth == 0 ? 4 : 0, mayNest ? 20 : 18) switch
    {
        0 or 1 => new Not(Test(node, depth - 1, mayNest)),
        2 => new Any([Test(node, depth - 1, mayNest), Test(node, depth - 1, mayNest)]),
        3 => new All([Test(node, depth - 1, mayNest), Test(node, depth - 1, mayNest)]),
        4 or 5 => new Words(Column(node, "name"), Pick<string[][]>([[["amber"]], [["cedar"]], [["amber", "birch"]]]), ["typed"])
        {
            IsWhole = _random.Next(3) == 0,
        },
        6 or 7 or 8 => Comparison(Column(node, NumberColumns), Number()),
        9 or 10 or 11 => Comparison(Column(node, MomentColumns), new MomentLiteral(Pick(RandomTables.Moments))),
        12 => new IsNull(Column(node, AllColumns)),
        13 => new TextPart(Column(node, "name"), Pick(Enum.GetValues<TextPlace>()), Pick(["AM", "r", "%", "h_", ""])),
        14 => new Compare(Column(node, "name"), Operator.Equal, new TextLiteral(Pick(RandomTables.Texts))),
        15 => new Compare(Column(node, "active"), Operator.Equal, new NumberLiteral(_random.Next(2))),
        16 => Comparison(Measure(node), _random.Next(2) == 0 ? Number() : Measure(node)),
        17 => Comparison(new Period(Column(node, MomentColumns), PeriodUnit.Year), new NumberLiteral(Pick([2000, 2024]))),
        18 => Comparison(Column(node, NumberColumns), new Nested(Inner(null, () => NumberFigure(0)))),
        _ when _random.Next(2) == 0 => new Among(new RowValue(node), Inner(_tables[node], () => new RowValue(0))),
        _ => new Among(Column(node, "quantity"), Inner(null, () => Column(0, "quantity"))),
    };

    private Plan Inner(int? table, Func<Value> shown)
    {
        var outer = _tables;
        var plan = Tree(_random.Next(1, 3), mayNest: false, table) with { Answer = new Answer(0, [new Output(shown())]) };
        _tables = outer;
        return plan;
    }

    private Answer Rows(int[] visible)
    {
        var keys = Some(-1, 2, () => _random.Next(4) == 0 ? Measure(Pick(visible)) : Column(Pick(visible), AllColumns));
        var shown = _random.Next(4) == 0 ? [] : Some(1, 3, () => Detail(Pick(visible))).Union(keys);
        return Ordered(new Answer(0, [.. shown.Select(value => new Output(value))]), keys);
    }

    private Answer Groups(int[] visible)
    {
        var groups = Some(0, 2, () => _random.Next(5) switch
        {
            0 or 1 => new RowValue(Pick(visible)),
            2 => new Period(Column(Pick(visible), MomentColumns), Pick(Enum.GetValues<PeriodUnit>())),
            _ => Column(Pick(visible), _random.Next(2) == 0 ? AllColumns : ["name", "quantity", "active"]),
        });
        var figures = Some(groups.Count == 0 ? 1 : 0, 2, () => _random.Next(8) switch
        {
            0 => new Figure(Pick([FigureKind.Least, FigureKind.Greatest]), visible[^1], Column(visible[^1], MomentColumns)),
            1 => new Figure(FigureKind.Count, visible[^1], Column(visible[^1], AllColumns)),
            _ => NumberFigure(Pick(visible)),
        });
        var answer = new Answer(0, [.. groups.Concat(figures).Select(value => new Output(value))])
        {
            Groups = groups,
            GroupFilter = _random.Next(10) switch
            {
                0 or 1 => Comparison(NumberFigure(Pick(visible)), Number()),
                2 => new Not(
                    new Any([Comparison(NumberFigure(0), NumberFigure(Pick(visible))), Comparison(NumberFigure(0), Number())])),
                _ => null,
            },
        };
        Value[] keys = [.. groups.Concat(figures).Where(value => value is not RowValue)];
        return Ordered(answer, keys.Length == 0 ? [] : Some(0, 2, () => Pick(keys)));
    }

    private Answer Ordered(Answer answer, List<Value> keys) => answer with
    {
        Order = [.. keys.Select(key => new Ordering(key, _random.Next(2) == 0))],
        Limit = keys.Count > 0 && _random.Next(2) == 0 ? _random.Next(1, 5) : null,
    };

    private Value Detail(int node) =>
        schema.ForeignKeys.FirstOrDefault(key => key.Child == _tables[node]) is { } key && _random.Next(5) == 0
            ? new Lookup(node, key, Column(node, "name").Column)
            : Column(node, ["id", .. AllColumns]);

    private Figure NumberFigure(int node) => Pick(Enum.GetValues<FigureKind>()) is var kind && kind == FigureKind.Count
        ? new Figure(kind, node)
        : new Figure(kind, node, Measure(node));

    private Value Measure(int node) => _random.Next(3) == 0
        ? new Arithmetic(
            Column(node, NumberColumns),
            Pick(Enum.GetValues<Operation>()),
            _random.Next(3) == 0 ? Number() : Column(node, NumberColumns))
        : Column(node, NumberColumns);

    private Compare Comparison(Value left, Value right) => new(left, Pick(Enum.GetValues<Operator>()), right);

    private NumberLiteral Number() => new(Pick(RandomTables.Numbers));

    private ColumnValue Column(int node, params string[] names)
    {
        var name = Pick(names);
        return new ColumnValue(node, schema.Tables[_tables[node]].Columns.Single(column => column.Name == name).Id);
    }

    private List<Value> Some(int least, int most, Func<Value> next) =>
        [.. Enumerable.Range(0, Math.Max(0, _random.Next(least, most + 1))).Select(_ => next()).Distinct()];

    private T Pick<T>(T[] items) => items[_random.Next(items.Length)];
}
