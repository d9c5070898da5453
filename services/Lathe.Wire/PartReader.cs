using System.Globalization;
using Lathe.Index.Versions;
using Lathe.Model;
using Lathe.Model.Plans;
using Lathe.Model.Schema;
using Lathe.Text;
using V1 = Lathe.V1;

namespace Lathe.Wire;

/// <summary>Reads the filters and values of a plan or a cue, and checks their names and types.</summary>
/// <param name="tables">The table of each node.</param>
internal sealed class PartReader(PlanReader plans, IReadOnlyList<Table> tables)
{
    private static readonly string[] MomentFormats = ["yyyy-MM-dd", "s"];

    private IndexVersion Version => plans.Version;

    /// <summary>Cuts terms into phrases, and checks both.</summary>
    public static List<string[]> Phrases(IReadOnlyList<string> terms, IReadOnlyList<int> lengths, string place)
    {
        var areTerms = terms.Count is > 0 and <= Limits.QueryLength
            && terms.All(term => term.Length is > 0 and <= Tokenizer.MaxTermLength);
        Require(areTerms, place, "it needs terms, none of them empty or longer than an index term.");
        lengths = lengths.Count > 0 ? lengths : [.. Enumerable.Repeat(1, terms.Count)];
        var addUp = lengths.All(length => length > 0) && lengths.Sum(length => (long)length) == terms.Count;
        Require(addUp, place, "its phrase lengths must add up to the terms.");
        var phrases = new List<string[]>();
        foreach (var length in lengths)
        {
            phrases.Add([.. terms.Skip(phrases.Sum(phrase => phrase.Length)).Take(length)]);
        }

        return phrases;
    }

    public int Node(int node, string place) =>
        (uint)node < tables.Count ? node : throw PlanReader.Invalid(place, $"there is no node {node}.");

    public Filter Read(V1.Filter? wire, string place, int depth)
    {
        plans.Spend(place, ++depth);
        List<Filter> Each(V1.Filters some, string name)
        {
            Require(some.Of.Count > 0, $"{place}.{name}", "it needs at least one filter.");
            return [.. some.Of.Select((part, at) => Read(part, $"{place}.{name}.of[{at}]", depth))];
        }

        return wire?.KindCase switch
        {
            V1.Filter.KindOneofCase.Words => Words(wire.Words, $"{place}.words"),
            V1.Filter.KindOneofCase.Compare => Compare(wire.Compare, $"{place}.compare", depth),
            V1.Filter.KindOneofCase.IsNull => new IsNull(Column(wire.IsNull, $"{place}.isNull")),
            V1.Filter.KindOneofCase.TextPart => TextPart(wire.TextPart, $"{place}.textPart"),
            V1.Filter.KindOneofCase.Among => Among(wire.Among, $"{place}.among", depth),
            V1.Filter.KindOneofCase.Not => new Not(Read(wire.Not, $"{place}.not", depth)),
            V1.Filter.KindOneofCase.Any => new Any(Each(wire.Any, "any")),
            V1.Filter.KindOneofCase.All => new All(Each(wire.All, "all")),
            _ => throw PlanReader.Invalid(place, "a filter is missing."),
        };
    }

    public Value Read(V1.PlanValue? wire, string place, int depth)
    {
        plans.Spend(place, ++depth);
        return wire?.KindCase switch
        {
            V1.PlanValue.KindOneofCase.Column when wire.Column.Via != "" => Lookup(wire.Column, $"{place}.column"),
            V1.PlanValue.KindOneofCase.Column => Column(wire.Column, $"{place}.column"),
            V1.PlanValue.KindOneofCase.Row => new RowValue(Node(wire.Row, $"{place}.row")),
            V1.PlanValue.KindOneofCase.Number =>
                decimal.TryParse(wire.Number, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
                    ? new NumberLiteral(number)
                    : throw PlanReader.Invalid($"{place}.number", "it is no decimal number."),
            V1.PlanValue.KindOneofCase.Text => new TextLiteral(Text(wire.Text, $"{place}.text")),
            V1.PlanValue.KindOneofCase.Moment =>
                DateTime.TryParseExact(
                    wire.Moment, MomentFormats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var moment)
                    ? new MomentLiteral(moment)
                    : throw PlanReader.Invalid($"{place}.moment", "it must be like 2024-05-04 or 2024-05-04T09:30:00."),
            V1.PlanValue.KindOneofCase.Period => new Period(
                Typed(Column(wire.Period.Column, $"{place}.period.column"), ValueKind.Moment, $"{place}.period.column"),
                Choice<PeriodUnit>((int)wire.Period.Unit, $"{place}.period.unit")),
            V1.PlanValue.KindOneofCase.Arithmetic => new Arithmetic(
                Number(wire.Arithmetic.Left, $"{place}.arithmetic.left", depth),
                Choice<Operation>((int)wire.Arithmetic.Operation, $"{place}.arithmetic.operation"),
                Number(wire.Arithmetic.Right, $"{place}.arithmetic.right", depth)),
            V1.PlanValue.KindOneofCase.Figure => Figure(wire.Figure, $"{place}.figure", depth),
            V1.PlanValue.KindOneofCase.Plan => plans.Read(wire.Plan, $"{place}.plan", depth)
                is { Answer: { IsOneGroup: true, Shown: [{ Value: Model.Plans.Figure }] } } plan
                ? new Nested(plan)
                : throw PlanReader.Invalid($"{place}.plan", "it must give one figure, with no groups."),
            _ => throw PlanReader.Invalid(place, "a value is missing."),
        };
    }

    private static void Require(bool condition, string place, string fault) => PlanReader.Require(condition, place, fault);

    /// <summary>A protobuf enum begins with UNSPECIFIED, which the model's enums lack.</summary>
    private static T Choice<T>(int wire, string place)
        where T : struct, Enum =>
        Enum.IsDefined(typeof(T), wire - 1)
            ? (T)(object)(wire - 1)
            : throw PlanReader.Invalid(place, "it is missing or unknown.");

    private static string Text(string text, string place) =>
        text.Length <= Limits.QueryLength
            ? text
            : throw PlanReader.Invalid(place, $"it has more than {Limits.QueryLength} characters.");

    private static int ColumnIn(Table table, string name, string place) =>
        table.Columns.FirstOrDefault(column => column.Name == name)?.Id
        ?? throw PlanReader.Invalid(place, $"the index has no column \"{name}\" in \"{table.Name}\".");

    private ColumnValue Column(V1.ColumnValue? wire, string place)
    {
        Require(wire is { Via: "" }, place, "it needs a column of a node.");
        return new ColumnValue(Node(wire!.Node, $"{place}.node"), ColumnIn(tables[wire.Node], wire.Name, place));
    }

    private Lookup Lookup(V1.ColumnValue wire, string place)
    {
        var key = Version.Graph.KeysOf(tables[Node(wire.Node, $"{place}.node")].Id).FirstOrDefault(key => key.Name == wire.Via)
            ?? throw PlanReader.Invalid($"{place}.via", $"\"{tables[wire.Node].Name}\" has no foreign key \"{wire.Via}\".");
        return new Lookup(wire.Node, key, ColumnIn(Version.Schema.Tables[key.Parent], wire.Name, place));
    }

    private Words Words(V1.WordsFilter wire, string place)
    {
        var column = Column(wire.Column, $"{place}.column");
        var isIndexed = Version.Manifest.Tables[tables[column.Node].Id].Columns[column.Column].Indexing != ColumnIndexing.None;
        Require(isIndexed, $"{place}.column", $"the words of \"{wire.Column.Name}\" are not in the index.");
        return new Words(column, Phrases(wire.Terms, wire.PhraseLengths, place), wire.Keywords) { IsWhole = wire.Whole };
    }

    private TextPart TextPart(V1.TextPart wire, string place)
    {
        var column = Column(wire.Column, $"{place}.column");
        Require(tables[column.Node].Columns[column.Column].Type == ColumnType.Text, $"{place}.column", "it must hold text.");
        return new TextPart(
            column, Choice<TextPlace>(Math.Max(1, (int)wire.Place), $"{place}.place"), Text(wire.Text, $"{place}.text"));
    }

    private Compare Compare(V1.Comparison wire, string place, int depth)
    {
        var (left, right) = (Read(wire.Left, $"{place}.left", depth), Read(wire.Right, $"{place}.right", depth));
        Require(
            left.Nodes().Any() && KindOf(left) is not null,
            $"{place}.left",
            "it must be a column, a period or a figure that can be compared.");
        var isTextOfText = right is TextLiteral && left is ColumnValue(var node, var column)
            && tables[node].Columns[column].Type == ColumnType.Text;
        return new Compare(
            left,
            Choice<Operator>((int)wire.Operator, $"{place}.operator"),
            isTextOfText ? right : Typed(right, KindOf(left)!.Value, $"{place}.right"));
    }

    private Among Among(V1.Among wire, string place, int depth)
    {
        var (value, plan) = (Read(wire.Value, $"{place}.value", depth), plans.Read(wire.Plan, $"{place}.plan", depth));
        var isAlike = (value, plan.Answer.Shown) switch
        {
            (RowValue row, [{ Value: RowValue other }]) => tables[row.Node].Id == plan.Nodes[other.Node].Table,
            (ColumnValue(var node, var column), [{ Value: ColumnValue other }]) =>
                tables[node].Columns[column].CanEqual(Version.Schema.Tables[plan.Nodes[other.Node].Table].Columns[other.Column]),
            _ => false,
        };
        return isAlike
            ? new Among(value, plan)
            : throw PlanReader.Invalid(place, "the plan must show one row or column of the value's kind.");
    }

    private Figure Figure(V1.Figure wire, string place, int depth)
    {
        var (kind, node) = (Choice<FigureKind>((int)wire.Kind, $"{place}.kind"), Node(wire.Node, $"{place}.node"));
        if (wire.Of is null && kind == FigureKind.Count)
        {
            return new Figure(kind, node);
        }

        var of = Read(wire.Of, $"{place}.of", depth);
        var isOwn = of.Nodes().Any() && of.Nodes().All(other => other == node)
            && !of.Parts().Any(part => part is Model.Plans.Figure or Nested);
        Require(isOwn && KindOf(of) is not null, $"{place}.of", "it must be made of the node's own columns.");
        Require(kind == FigureKind.Count || KindOf(of) != ValueKind.Text, $"{place}.of", "text can only be counted.");
        return new Figure(
            kind, node, kind is FigureKind.Sum or FigureKind.Average ? Typed(of, ValueKind.Number, $"{place}.of") : of);
    }

    private Value Number(V1.PlanValue? wire, string place, int depth) => Typed(Read(wire, place, depth), ValueKind.Number, place);

    private T Typed<T>(T value, ValueKind kind, string place)
        where T : Value =>
        KindOf(value) == kind ? value : throw PlanReader.Invalid(place, $"it must be a {kind.ToString().ToLowerInvariant()}.");

    private ValueKind? KindOf(Value value) => PlanRules.KindOf(Version, value, node => tables[node].Id);
}
