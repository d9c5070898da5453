using Lathe.Model.Matches;
using Lathe.Model.Schema;

namespace Lathe.Model.Plans;

/// <summary>
/// A test of a row or a group. It holds or it does not: a missing value fails a comparison, and so passes its negation.
/// </summary>
public abstract record Filter
{
    /// <summary>All of the filters, or null if there are none.</summary>
    public static Filter? AllOf(IEnumerable<Filter?> filters)
    {
        var conjuncts = new List<Filter>();
        foreach (var filter in filters)
        {
            AddConjuncts(conjuncts, filter);
        }

        return conjuncts switch
        {
            [] => null,
            [var only] => only,
            _ => new All(conjuncts),
        };
    }

    public static Filter AnyOf(IEnumerable<Filter> filters) =>
        filters.SelectMany(filter => filter is Any any ? any.Filters : [filter]).ToList() switch
        {
            [var only] => only,
            var several => new Any(several),
        };

    /// <summary>The filters that must each hold for this one to.</summary>
    public static IEnumerable<Filter> Conjuncts(Filter? filter) => filter is null ? [] : AddConjuncts([], filter);

    public Filter Negated() => this is Not not ? not.Filter : new Not(this);

    /// <summary>This filter and those inside it, nested plans aside.</summary>
    public IEnumerable<Filter> Parts() => AddParts([]);

    /// <summary>The values that this very filter tests, not those of its parts.</summary>
    public IEnumerable<Value> Values() => this switch
    {
        Words words => [words.Column],
        TextPart part => [part.Column],
        IsNull test => [test.Column],
        Compare compare => [compare.Left, compare.Right],
        Among among => [among.Value],
        _ => [],
    };

    /// <summary>The columns that it or its parts read.</summary>
    public IEnumerable<ColumnValue> Columns() =>
        Parts().SelectMany(part => part.Values()).SelectMany(value => value.Parts()).OfType<ColumnValue>().Distinct();

    public IEnumerable<Plan> NestedPlans() => this is Among among
        ? [among.Plan]
        : Values().SelectMany(value => value.Parts()).OfType<Nested>().Select(nested => nested.Plan);

    /// <summary>The same filter with each of its simple tests replaced.</summary>
    public Filter Map(Func<Filter, Filter> replace) => this switch
    {
        Not not => new Not(not.Filter.Map(replace)),
        Any any => new Any([.. any.Filters.Select(part => part.Map(replace))]),
        All all => new All([.. all.Filters.Select(part => part.Map(replace))]),
        _ => replace(this),
    };

    public Filter Renumbered(Func<int, int> number) => Map(test => test switch
    {
        Words words => words with { Column = (ColumnValue)words.Column.Renumbered(number) },
        TextPart part => part with { Column = (ColumnValue)part.Column.Renumbered(number) },
        IsNull missing => new IsNull((ColumnValue)missing.Column.Renumbered(number)),
        Compare compare => new Compare(compare.Left.Renumbered(number), compare.Operator, compare.Right.Renumbered(number)),
        Among among => among with { Value = among.Value.Renumbered(number) },
        _ => test,
    });

    internal List<Filter> AddParts(List<Filter> parts)
    {
        parts.Add(this);
        var inside = this switch
        {
            Not not => [not.Filter],
            Any any => any.Filters,
            All all => all.Filters,
            _ => [],
        };
        for (var i = 0; i < inside.Count; i++)
        {
            inside[i].AddParts(parts);
        }

        return parts;
    }

    private static List<Filter> AddConjuncts(List<Filter> conjuncts, Filter? filter)
    {
        if (filter is All all)
        {
            foreach (var part in all.Filters)
            {
                AddConjuncts(conjuncts, part);
            }
        }
        else if (filter is not null)
        {
            conjuncts.Add(filter);
        }

        return conjuncts;
    }
}

/// <summary>The cell holds each of the phrases.</summary>
/// <param name="Keywords">The words as typed.</param>
public sealed record Words(ColumnValue Column, IReadOnlyList<string[]> Phrases, IReadOnlyList<string> Keywords) : Filter
{
    /// <summary>The cell holds nothing else, function words aside: "Rock", but not "Rock And Roll".</summary>
    public bool IsWhole { get; init; }

    public static Words Of(int node, ValueMatch match) => new(new ColumnValue(node, match.Column), match.Phrases, match.Keywords);

    public ValueMatch ToValueMatch() => new(Column.Column, Phrases, Keywords);
}

public enum Operator
{
    Equal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

public sealed record Compare(Value Left, Operator Operator, Value Right) : Filter
{
    /// <param name="order">How the left value compares with the right; null if either is missing.</param>
    public bool HoldsFor(int? order) => Operator switch
    {
        Operator.Less => order < 0,
        Operator.AtMost => order <= 0,
        Operator.Greater => order > 0,
        Operator.AtLeast => order >= 0,
        _ => order == 0,
    };
}

/// <summary>The cell has no value: it is NULL, or empty, or a placeholder among numbers.</summary>
public sealed record IsNull(ColumnValue Column) : Filter;

public enum TextPlace
{
    Anywhere,
    Start,
    End,
}

/// <summary>The cell has these characters, in either letter case.</summary>
public sealed record TextPart(ColumnValue Column, TextPlace Place, string Text) : Filter;

/// <summary>The value is one of those in the first column of another plan's answer.</summary>
public sealed record Among(Value Value, Plan Plan) : Filter;

public sealed record Not(Filter Filter) : Filter;

public sealed record Any(IReadOnlyList<Filter> Filters) : Filter;

public sealed record All(IReadOnlyList<Filter> Filters) : Filter;
