using Lathe.Index.Profiles;
using Lathe.Index.Versions;
using Lathe.Model.Plans;
using Lathe.Model.Schema;
using Lathe.Networker.Probing;
using Lathe.Text;

namespace Lathe.Networker.Sentences;

/// <summary>Says a plan in plain words: what is given, of which rows, and in what order.</summary>
internal sealed class Sentence
{
    private readonly IndexVersion _version;
    private readonly Plan _plan;
    private readonly Answer _answer;
    private readonly RowPhrases _rows;

    private Sentence(RowFilter filter, Plan plan)
    {
        (_version, _plan, _answer) = (filter.Index.Version, plan, plan.Answer);
        _rows = new RowPhrases(filter, plan);
    }

    public static string Of(RowFilter filter, Plan plan) =>
        Nested(filter, plan) is var text ? char.ToUpperInvariant(text[0]) + text[1..] : "";

    /// <summary>The same sentence with no capital letter, to stand inside another.</summary>
    public static string Nested(RowFilter filter, Plan plan) => new Sentence(filter, plan).Whole();

    private string Whole() =>
        _answer switch
        {
            { IsGrouped: false } => Asked() + Arranged(_rows.Describe(_answer.Subject)),
            { Groups: [RowValue row, ..] } when row.Node == _answer.Subject => RowsWithFigures(),
            _ when _answer.Figures.Any() => Figures() + Order(),
            _ => $"each different {Nouns.List(_answer.Groups.Select(Name))} of {_rows.Describe(_answer.Subject)}{Order()}",
        };

    private string Asked()
    {
        var asked = AskedColumns.Of(_version.Profile, _plan).ConvertAll(Name);
        return asked.Count == 0 ? "" : $"the {Nouns.List(asked)} of ";
    }

    private string Figures()
    {
        var figures = _answer.Shown.Select(output => output.Value).OfType<Figure>().ToList();
        var sameRows = figures.Count > 0 && figures.TrueForAll(figure => figure.Node == _answer.Subject);
        var text = sameRows
            ? $"the {Nouns.List(figures.Select(Measure))} of {_rows.Describe(_answer.Subject)}"
            : $"the {Nouns.List(_answer.Figures.Select(Name))}, over {_rows.Describe(_answer.Subject)}";
        return _answer.Groups.Count == 0
            ? text
            : $"{text}, for each {Nouns.List(_answer.Groups.Select(Name))}{Having(", where the ")}";
    }

    private string RowsWithFigures()
    {
        var others = _answer.Groups.Skip(1).Select(Name).ToList();
        var tested = _answer.GroupFilter?.Parts().SelectMany(part => part.Values()) ?? [];
        var ranked = _answer.Limit is null ? [] : _answer.Order.Select(key => key.Value);
        var shown = _answer.Figures.Except(tested.Concat(ranked)).Select(Name).ToList();
        var each = shown.Count == 0 ? "" : $", each with its {Nouns.List(shown)}";
        var split = others.Count == 0 ? "" : $" for each {Nouns.List(others)}";
        var none =
            _plan.Joins.Any(join => join.Kind == JoinKind.Optional) ? " (including those with none)"
            : shown.Count > 0 ? " (leaving out those with none)"
            : "";
        var rows = _rows.Describe(_answer.Subject);
        var isPlain = rows == Nouns.Several(_version, _version.Schema.Tables[_plan.Nodes[_answer.Subject].Table]);
        return Arranged(rows + (isPlain || _answer.GroupFilter is null ? "" : " and") + Having(" whose ") + each + split) + none;
    }

    private string Having(string lead) =>
        _answer.GroupFilter is { } filter
            ? lead + new TestPhrases(_rows.Filter, _plan, Name).Statement(filter, lead.TrimStart(','))
            : "";

    // "The 3 customers with the highest total" can be said only where no condition would come between.
    private string Arranged(string rows)
    {
        var table = _version.Schema.Tables[_plan.Nodes[_answer.Subject].Table];
        if (_answer is not { Limit: { } limit, Order: [var first, ..] } || rows != Nouns.Several(_version, table))
        {
            return rows + Order();
        }

        var kept = limit == 1 ? Nouns.One(_version, table) : $"{limit} {rows}";
        return $"the {kept} with the {Extreme(first)} {Name(first.Value)}, and any that tie";
    }

    private string Order()
    {
        if (_answer.Order.Count == 0)
        {
            return "";
        }

        var keys = _answer.Order.Select(key => $"{Name(key.Value)}, {Direction(key)}");
        var first = _answer.Order[0];
        return _answer.Limit switch
        {
            null when first.Value is Figure && _answer.Figures.Count() == 1 && _answer.Order.Count == 1 =>
                $", {Direction(first)}",
            null when _answer.Groups.Contains(first.Value) && _answer.Order.Count == 1 => $", {Direction(first)}",
            null => $", by {string.Join(", then by ", keys)}",
            1 => $": the one with the {Extreme(first)} {Name(first.Value)}, and any that tie",
            var limit => $": the {limit} with the {Extreme(first)} {Name(first.Value)}, and any that tie",
        };
    }

    private string Direction(Ordering key) =>
        KindOf(key.Value) == ValueKind.Text ? (key.IsDescending ? "Z to A" : "A to Z") : $"{Extreme(key)} first";

    private string Extreme(Ordering key) =>
        KindOf(key.Value) switch
        {
            ValueKind.Moment => key.IsDescending ? "latest" : "earliest",
            ValueKind.Text => key.IsDescending ? "last" : "first",
            _ => key.IsDescending ? "highest" : "lowest",
        };

    private ValueKind KindOf(Value value) =>
        value switch
        {
            ColumnValue column when _version.Profile[_plan.Nodes[column.Node].Table].Kinds[column.Column] == ColumnKind.Date =>
                ValueKind.Moment,
            ColumnValue column => _version.TypingOf(_plan.Nodes[column.Node].Table, column.Column).Kind,
            Figure { Kind: FigureKind.Least or FigureKind.Greatest, Of: { } of } => KindOf(of),
            Period => ValueKind.Moment,
            _ => ValueKind.Number,
        };

    private string Name(Value value) =>
        value switch
        {
            Figure figure when figure.Node == _answer.Subject && figure.Of is not null => Measure(figure),
            Figure figure => $"{Measure(figure)} of {_rows.Measured(figure.Node)}",
            ColumnValue column when column.Node != _answer.Subject => _rows.OwnedName(column),
            Period period => $"{period.Unit.ToString().ToLowerInvariant()} of {Name(period.Column)}",
            _ => _rows.BareName(value),
        };

    private string Measure(Figure figure)
    {
        var measured = figure.Of is null ? "" : _rows.BareName(figure.Of);
        return figure.Kind switch
        {
            FigureKind.Count => figure.Of is null ? "number" : $"number of different {Plural.Several(measured)}",
            FigureKind.Sum => measured.Contains("total", StringComparison.Ordinal) ? $"combined {measured}" : $"total {measured}",
            FigureKind.Average => $"average {measured}",
            _ => $"{Extreme(new Ordering(figure, figure.Kind == FigureKind.Greatest))} {measured}",
        };
    }
}
