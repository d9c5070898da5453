namespace Lathe.Model.Plans;

/// <summary>What a plan gives: rows, groups or figures, perhaps in order.</summary>
/// <param name="Subject">The node that the answer is about. The kinds of join are as seen from it.</param>
public sealed record Answer(int Subject, IReadOnlyList<Output> Shown)
{
    /// <summary>
    /// One row of the answer stands for one combination of these, and of any other value shown beside a figure.
    /// </summary>
    public IReadOnlyList<Value> Groups { get; init; } = [];

    public Filter? GroupFilter { get; init; }

    /// <summary>Rows with no value come last.</summary>
    public IReadOnlyList<Ordering> Order { get; init; } = [];

    /// <summary>Keeps this many rows from the top of the order, and those that tie with the last of them.</summary>
    public int? Limit { get; init; }

    public IEnumerable<Value> Values => Shown.Select(output => output.Value)
        .Concat(Groups)
        .Concat(Order.Select(ordering => ordering.Value))
        .Concat(GroupFilter?.Parts().SelectMany(part => part.Values()) ?? []);

    public IEnumerable<Figure> Figures => Values.SelectMany(value => value.Parts()).OfType<Figure>().Distinct();

    public bool IsGrouped => Groups.Count > 0 || Figures.Any();

    /// <summary>What it reads outside any figure. In a grouped answer, these tell the groups apart.</summary>
    public IEnumerable<Value> PlainValues => Values.SelectMany(PlainParts).Distinct();

    /// <summary>Nothing but figures, over all the rows together.</summary>
    public bool IsOneGroup => IsGrouped && !PlainValues.Any();

    public Answer Renumbered(Func<int, int> number) => this with
    {
        Subject = number(Subject),
        Shown = [.. Shown.Select(output => output with { Value = output.Value.Renumbered(number) })],
        Groups = [.. Groups.Select(group => group.Renumbered(number))],
        GroupFilter = GroupFilter?.Renumbered(number),
        Order = [.. Order.Select(key => key with { Value = key.Value.Renumbered(number) })],
    };

    private static IEnumerable<Value> PlainParts(Value value) => value switch
    {
        Arithmetic both when both.Parts().OfType<Figure>().Any() => PlainParts(both.Left).Concat(PlainParts(both.Right)),
        _ when value is Figure || !value.Nodes().Any() => [],
        _ => [value],
    };
}

/// <summary>A column of the answer.</summary>
/// <param name="IsMatched">Words of the query matched it or asked for it.</param>
public sealed record Output(Value Value, bool IsMatched = true)
{
    public string Label { get; init; } = "";
}

public sealed record Ordering(Value Value, bool IsDescending);
