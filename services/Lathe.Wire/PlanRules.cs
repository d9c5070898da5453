using Lathe.Index.Versions;
using Lathe.Model.Plans;
using Lathe.Model.Schema;
using Lathe.Text;

namespace Lathe.Wire;

/// <summary>What a whole plan must satisfy to have a meaning, beyond the names and types of its parts.</summary>
public static class PlanRules
{
    /// <summary>Null for what cannot be compared or ordered, such as a row or a JSON document.</summary>
    public static ValueKind? KindOf(IndexVersion version, Value value, Func<int, int> tableOf) => value switch
    {
        ColumnValue(var node, var column) =>
            version.Schema.Tables[tableOf(node)].Columns[column].IsComparable
                ? version.TypingOf(tableOf(node), column).Kind
                : null,
        Figure { Kind: FigureKind.Least or FigureKind.Greatest, Of: { } of } => KindOf(version, of, tableOf),
        Figure or Arithmetic or NumberLiteral or Period { Unit: PeriodUnit.Year } => ValueKind.Number,
        Period or TextLiteral => ValueKind.Text,
        MomentLiteral => ValueKind.Moment,
        Nested(var plan) => KindOf(version, plan.Answer.Shown[0].Value, node => plan.Nodes[node].Table),
        _ => null,
    };

    /// <summary>The database would see and return a masked column's secrets, so only the index may test or show one.</summary>
    public static void CheckMasking(DatabaseSchema schema, Plan plan, bool isIndexed, string place = "plan")
    {
        void CheckValues(IEnumerable<Value> values, string where)
        {
            foreach (var value in values.SelectMany(value => value.Parts()))
            {
                var column = value switch
                {
                    ColumnValue own => schema.Tables[plan.Nodes[own.Node].Table].Columns[own.Column],
                    Lookup lookup => schema.Tables[lookup.Key.Parent].Columns[lookup.Column],
                    _ => null,
                };
                var fault = $"\"{column?.Name}\" holds secrets, so it can only be searched for words and shown in plain rows.";
                PlanReader.Require(column?.HoldsSecrets != true, where, fault);
            }
        }

        void CheckFilter(Filter? filter, string where)
        {
            foreach (var part in filter?.Parts() ?? [])
            {
                CheckValues(isIndexed && part is Words ? [] : part.Values(), where);
                foreach (var nested in part.NestedPlans())
                {
                    CheckMasking(schema, nested, isIndexed: false, $"{where}, in a nested plan");
                }
            }
        }

        foreach (var (number, node) in plan.Nodes.Index())
        {
            CheckFilter(node.Filter, $"{place}.nodes[{number}].filter");
        }

        CheckFilter(plan.Answer.GroupFilter, $"{place}.answer.groupFilter");
        CheckValues(isIndexed ? [] : plan.Answer.Values, $"{place}.answer");
    }

    internal static void Check(IndexVersion version, Plan plan, string place, bool isNested)
    {
        var (answer, branches) = (plan.Answer, Branches.Of(plan));
        foreach (var (number, node) in plan.Nodes.Index())
        {
            var values = node.Filter?.Parts().SelectMany(part => part.Values()).SelectMany(value => value.Parts()) ?? [];
            var isOwn =
                values.All(value => value is not (Figure or Lookup) && (value is not NodeValue own || own.Node == number));
            PlanReader.Require(
                isOwn, $"{place}.nodes[{number}].filter", "it may use only this node's own columns, and no figure.");
            var isMisplaced = number != branches.Root && branches.JoinAbove(number).Kind == JoinKind.Optional
                && !(branches.IsRequired(branches.Above(number)) && branches.IsVisible(branches.Above(number)));
            PlanReader.Require(!isMisplaced, $"{place}.joins", "an optional join can lie only behind inner joins.");
        }

        void Require(bool condition, string part, string fault) => PlanReader.Require(condition, $"{place}.answer{part}", fault);
        bool CanCompare(Value value) => value.Nodes().Any() && KindOf(version, value, node => plan.Nodes[node].Table) is not null;
        Require(
            answer.Values.SelectMany(value => value.Nodes()).All(branches.IsVisible), "", "it uses a node that only filters.");
        Require(
            answer.Groups.All(group => group is RowValue || (CanCompare(group) && !group.Parts().OfType<Figure>().Any())),
            ".groups",
            "each must be a row, a period, or a column that can be compared.");
        Require(
            answer.Order.All(key => CanCompare(key.Value)),
            ".order",
            "each key must be a column, a period or a figure that can be compared.");
        Require(
            !answer.Groups.Concat(answer.Order.Select(key => key.Value)).SelectMany(value => value.Parts()).OfType<Nested>()
                .Any(),
            "",
            "a nested plan can only be in a filter.");
        Require(answer.Limit is null || answer.Order.Count > 0, ".limit", "it needs an order.");
        Require(answer.GroupFilter is null || answer.IsGrouped, ".groupFilter", "it needs groups or a figure.");
        Require(
            answer.GroupFilter?.Parts().All(part => part is Compare or Not or Any or All) != false,
            ".groupFilter",
            "it can only compare.");
        Require(answer.Shown.All(output => output.Value.Nodes().Any() && !output.Value.Parts().OfType<Nested>().Any()), ".shown",
            "each must be made of the nodes' columns.");
        Require(!answer.IsGrouped || answer.Shown.Count > 0, ".shown", "a grouped answer must say what to show.");
        Require(
            !answer.IsGrouped || answer.Shown.All(output => output.Value is not ColumnValue || CanCompare(output.Value)),
            ".shown",
            "a column beside a figure must be one that can be compared.");
        Require(!isNested || answer.Shown.Count == 1, ".shown", "a nested plan must show one value.");
    }
}
