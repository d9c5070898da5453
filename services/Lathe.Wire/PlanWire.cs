using System.Globalization;
using Lathe.Model.Plans;
using Lathe.Model.Schema;
using V1 = Lathe.V1;

namespace Lathe.Wire;

/// <summary>Plans and their parts, as protobuf. <see cref="PlanReader"/> reads them back.</summary>
/// <param name="tableOf">The table of each node that the parts speak of.</param>
public sealed class PlanWire(DatabaseSchema schema, Func<int, int> tableOf)
{
    public static V1.Plan ToWire(Plan plan, DatabaseSchema schema)
    {
        var (parts, answer) = (new PlanWire(schema, node => plan.Nodes[node].Table), plan.Answer);
        var wire = new V1.Plan
        {
            Nodes =
            {
                plan.Nodes.Select(node => new V1.PlanNode
                {
                    Schema = schema.Tables[node.Table].Schema,
                    Table = schema.Tables[node.Table].Name,
                    Filter = parts.ToWire(node.Filter),
                }),
            },
            Joins =
            {
                plan.Joins.Select(join => new V1.PlanJoin
                {
                    From = join.Child,
                    To = join.Parent,
                    ForeignKey = join.Key.Name,
                    Kind = (V1.JoinKind)(join.Kind + 1),
                }),
            },
            Answer = new V1.Answer
            {
                Subject = answer.Subject,
                Shown =
                {
                    answer.Shown.Select(output => new V1.Output
                    {
                        Value = parts.ToWire(output.Value),
                        Label = output.Label,
                        Matched = output.IsMatched,
                    }),
                },
                Groups = { answer.Groups.Select(group => parts.ToWire(group)!) },
                GroupFilter = parts.ToWire(answer.GroupFilter),
                Order =
                {
                    answer.Order.Select(key =>
                        new V1.Ordering { Value = parts.ToWire(key.Value), Descending = key.IsDescending }),
                },
            },
        };
        if (answer.Limit is { } limit)
        {
            wire.Answer.Limit = limit;
        }

        return wire;
    }

    /// <summary>Empty if each term stands alone.</summary>
    public static IEnumerable<int> PhraseLengths(IReadOnlyList<string[]> phrases) =>
        phrases.Any(phrase => phrase.Length > 1) ? phrases.Select(phrase => phrase.Length) : [];

    public V1.Filter? ToWire(Filter? filter) => filter switch
    {
        Words words => new()
        {
            Words = new()
            {
                Column = ToWire(words.Column),
                Terms = { words.Phrases.SelectMany(phrase => phrase) },
                PhraseLengths = { PhraseLengths(words.Phrases) },
                Keywords = { words.Keywords },
                Whole = words.IsWhole,
            },
        },
        Compare(var left, var comparison, var right) => new()
        {
            Compare = new() { Left = ToWire(left), Operator = (V1.Operator)(comparison + 1), Right = ToWire(right) },
        },
        IsNull test => new() { IsNull = ToWire(test.Column) },
        TextPart part => new()
        {
            TextPart = new() { Column = ToWire(part.Column), Place = (V1.TextPlace)(part.Place + 1), Text = part.Text },
        },
        Among among => new() { Among = new() { Value = ToWire(among.Value), Plan = ToWire(among.Plan, schema) } },
        Not not => new() { Not = ToWire(not.Filter) },
        Any any => new() { Any = new() { Of = { any.Filters.Select(part => ToWire(part)!) } } },
        All all => new() { All = new() { Of = { all.Filters.Select(part => ToWire(part)!) } } },
        _ => null,
    };

    public V1.PlanValue? ToWire(Value? value) => value switch
    {
        ColumnValue column => new() { Column = ToWire(column) },
        Lookup(var node, var key, var column) => new()
        {
            Column = new() { Node = node, Name = schema.Tables[key.Parent].Columns[column].Name, Via = key.Name },
        },
        RowValue row => new() { Row = row.Node },
        NumberLiteral literal => new() { Number = literal.Number.ToString(CultureInfo.InvariantCulture) },
        TextLiteral literal => new() { Text = literal.Text },
        MomentLiteral(var moment) => new()
        {
            Moment = moment.ToString(moment.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture),
        },
        Period period => new() { Period = new() { Column = ToWire(period.Column), Unit = (V1.PeriodUnit)(period.Unit + 1) } },
        Arithmetic(var left, var operation, var right) => new()
        {
            Arithmetic = new() { Left = ToWire(left), Operation = (V1.Operation)(operation + 1), Right = ToWire(right) },
        },
        Figure figure =>
            new() { Figure = new() { Kind = (V1.FigureKind)(figure.Kind + 1), Node = figure.Node, Of = ToWire(figure.Of) } },
        Nested nested => new() { Plan = ToWire(nested.Plan, schema) },
        _ => null,
    };

    private V1.ColumnValue ToWire(ColumnValue column) =>
        new() { Node = column.Node, Name = schema.Tables[tableOf(column.Node)].Columns[column.Column].Name };
}
