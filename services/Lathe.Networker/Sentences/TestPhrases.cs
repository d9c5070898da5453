using Lathe.Hosting.Configuration;
using Lathe.Index.Versions;
using Lathe.Model.Plans;
using Lathe.Model.Schema;
using Lathe.Networker.Planning;
using Lathe.Networker.Probing;
using Lathe.Text;

namespace Lathe.Networker.Sentences;

/// <summary>Says a plan's filters: "whose country is not “Germany”".</summary>
/// <param name="nameOf">What a value is called.</param>
internal sealed class TestPhrases(RowFilter rows, Plan plan, Func<Value, string> nameOf)
{
    private readonly IndexVersion _version = rows.Index.Version;

    /// <summary>Takes the words that name a node's row out of its filters, and returns them in quotation marks.</summary>
    public string? TakeName(int node, List<Filter> parts)
    {
        var naming = _version.Profile[plan.Nodes[node].Table].NamingColumns;
        bool IsName(Filter part) => part is Words words && naming.Contains(words.Column.Column);
        string Name(IEnumerable<Filter> some) => $"“{string.Join(' ', some.Cast<Words>().Select(Spelt))}”";
        if (parts.FindAll(IsName) is [_, ..] names)
        {
            parts.RemoveAll(IsName);
            return Name(names);
        }

        var either = parts.OfType<Any>().FirstOrDefault(any => any.Filters.SelectMany(Filter.Conjuncts).All(IsName));
        return either is not null && parts.Remove(either)
            ? Nouns.List(either.Filters.Select(part => Name(Filter.Conjuncts(part))), "or")
            : null;
    }

    public IEnumerable<string> Clauses(int node, List<Filter> parts, bool isOne) =>
        Ranges(parts).Select(part => Clause(node, part, isOne));

    /// <summary>A filter as "total is more than 15".</summary>
    /// <param name="lead">What goes before each further value's name.</param>
    public string Statement(Filter filter, string lead) =>
        filter switch
        {
            _ when Predicate(filter, isNegated: false) is var (value, text) => $"{nameOf(value)} {text}",
            Any any => string.Join($" or{lead}", any.Filters.Select(part => Statement(part, lead))),
            All all => string.Join($" and{lead}", Ranges([.. all.Filters]).Select(part => Statement(part, lead))),
            _ => $"rows do not satisfy “{Statement(filter.Negated(), lead)}”",
        };

    /// <summary>Pairs each lower bound with the upper one that follows it.</summary>
    private static List<Filter> Ranges(List<Filter> parts)
    {
        var paired = new List<Filter>();
        foreach (var part in parts)
        {
            if (paired is [.., Compare low] && new All([low, part]) is var range && LiteralPhrases.IsRange(range))
            {
                paired[^1] = range;
            }
            else
            {
                paired.Add(part);
            }
        }

        return paired;
    }

    private static string Flag(string name, bool isSet, bool isOne) =>
        name.Split(' ') switch
        {
            ["has", _, ..] => $"{(isSet ? "with" : "without")} {name[4..]}",
            var words =>
                $"that {(isOne ? "is" : "are")} {(isSet ? "" : "not ")}{string.Join(' ', words.Where(word => word is not ("is" or "flag")).DefaultIfEmpty("flagged"))}",
        };

    /// <summary>"Shipped", for a moment called shipped_on.</summary>
    private string? Event(ColumnValue column) =>
        _version.TypingOf(plan.Nodes[column.Node].Table, column.Column).Kind == ValueKind.Moment
            ? Nouns.EventOf(ColumnOf(column))
            : null;

    private string Clause(int node, Filter filter, bool isOne)
    {
        var (are, isNegated) = (isOne ? "is" : "are", filter is Not);
        var inner = isNegated ? filter.Negated() : filter;
        List<Filter> unwanted = [.. Filter.Conjuncts(inner)];
        return inner switch
        {
            _ when filter == LiveRows.TestOf(_version, plan.Nodes[node].Table, node) => $"that {are} not deleted",
            Compare { Left: ColumnValue flag, Operator: Operator.Equal, Right: NumberLiteral { Number: 0 or 1 } set }
                when ColumnOf(flag).Type == ColumnType.Boolean => Flag(nameOf(flag), (set.Number == 1) != isNegated, isOne),
            IsNull test when Event(test.Column) is { } happened => $"that {are} {(isNegated ? "" : "not ")}{happened}",
            _ when Predicate(filter, isNegated: false) is (ColumnValue column, ['i', 's', ' ', .. var when])
                    && Event(column) is { } happened => when.StartsWith("not ", StringComparison.Ordinal)
                ? $"not {happened} {when[4..]}"
                : $"{happened} {when}",
            IsNull test => $"with {(isNegated ? "a" : "no")} {Identifiers.Role(nameOf(test.Column))}",
            Among { Value: RowValue } among =>
                $"that {are} {(isNegated ? "not " : "")}among ({Sentence.Nested(rows, among.Plan)})",
            _ when isNegated && TakeName(node, unwanted) is { } name && unwanted.Count == 0 => $"other than {name}",
            _ when Predicate(filter, isNegated: false) is not null => $"whose {Statement(filter, " whose ")}",
            Any any when isNegated => string.Join(" and ", any.Filters.Select(part => Clause(node, part.Negated(), isOne))),
            Any any => $"either {string.Join(" or ", any.Filters.Select(part => Clause(node, part, isOne)))}",
            _ when isNegated => $"other than those {string.Join(" and ", Clauses(node, unwanted, isOne: false))}",
            _ => string.Join(" and ", Clauses(node, unwanted, isOne)),
        };
    }

    /// <summary>A test of one value, as the value and the words that follow its name. Null if it tests several.</summary>
    private (Value Value, string Text)? Predicate(Filter filter, bool isNegated)
    {
        var (be, does) = isNegated ? ("is not", "does not ") : ("is", "");
        var s = isNegated ? "" : "s";
        switch (filter)
        {
            case Not not:
                return Predicate(not.Filter, !isNegated);
            case Words words when KindOf(words.Column) == ColumnKind.Prose && !words.IsWhole:
                return (words.Column, $"{does}mention{s} “{Spelt(words)}”");
            case Words words when KindOf(words.Column) == ColumnKind.Date && ColumnOf(words.Column).Type == ColumnType.Date:
                return (
                    words.Column,
                    words.Phrases is [[var term]] && Dates.PeriodOf(term) is var (start, end)
                        ? $"{be} {LiteralPhrases.Period(start, end)}"
                        : $"{be} in {Spelt(words)}"
                );
            case Words words when ColumnOf(words.Column).Type is ColumnType.Integer or ColumnType.Decimal:
                return (words.Column, $"{be} {Spelt(words)}");
            case Words words:
                var isWhole = words.IsWhole || rows.AreAllWhole(plan.Nodes[words.Column.Node].Table, words);
                return (words.Column, $"{(isWhole ? be : $"{does}include{s}")} “{Spelt(words)}”");
            case TextPart part:
                var verb = part.Place switch
                {
                    TextPlace.Start => $"start{s} with",
                    TextPlace.End => $"end{s} with",
                    _ => $"contain{s}",
                };
                return (part.Column, $"{does}{verb} “{part.Text}”");
            case IsNull test:
                return (test.Column, $"{be} missing");
            case Among { Value: not RowValue } among:
                return (among.Value, $"{be} among ({Sentence.Nested(rows, among.Plan)})");
            case Compare compare:
                return (compare.Left, $"{be} {Comparison(compare)}");
            case All { Filters: [Compare low, Compare high] } range when LiteralPhrases.IsRange(range):
                return (low.Left, $"{be} {LiteralPhrases.Range(low, high, IsYear(low.Left))}");
            case Any any:
                var parts = any.Filters.Select(part => Predicate(part, isNegated: false)).ToList();
                var isOneValue = parts.TrueForAll(part =>
                    part is not null
                    && part.Value.Value == parts[0]!.Value.Value
                    && part.Value.Text.StartsWith("is ", StringComparison.Ordinal)
                    && !part.Value.Text.StartsWith("is not", StringComparison.Ordinal)
                );
                return isOneValue
                    ? (parts[0]!.Value.Value, $"{be} {Nouns.List(parts.Select(part => part!.Value.Text[3..]), "or")}")
                    : null;
            default:
                return null;
        }
    }

    private string Comparison(Compare compare)
    {
        var isYear = IsYear(compare.Left);
        var right = compare.Right switch
        {
            NumberLiteral { Number: var flag }
                when compare.Left is ColumnValue column && ColumnOf(column).Type == ColumnType.Boolean => flag == 0
                ? "false"
                : "true",
            NumberLiteral literal => LiteralPhrases.Of(literal.Number, isYear),
            MomentLiteral literal => LiteralPhrases.Of(literal.Moment),
            TextLiteral literal => $"“{literal.Text}”",
            Nested nested => Sentence.Nested(rows, nested.Plan),
            var other => $"the {nameOf(other)}",
        };
        return LiteralPhrases.Of(compare.Operator, isYear || compare.Right is MomentLiteral, compare.Right is NumberLiteral)
            + right;
    }

    private string Spelt(Words words)
    {
        var table = plan.Nodes[words.Column.Node].Table;
        if (words.IsWhole && rows.TextsOf(table, words, most: 1) is [var only])
        {
            return only;
        }

        var isProse = KindOf(words.Column) == ColumnKind.Prose;
        string Spelling(string term) =>
            isProse ? term : _version.Values.Find(term, table, words.Column.Column)?.Spellings.FirstOrDefault() ?? term;
        string Written(string[] phrase) => string.Join(phrase.All(Tokenizer.IsUnspaced) ? "" : " ", phrase.Select(Spelling));
        return string.Join(' ', words.Phrases.Select(Written));
    }

    private bool IsYear(Value value) =>
        value is Period
        || (
            value is ColumnValue column
            && (
                KindOf(column) == ColumnKind.Date
                || Identifiers.Split(ColumnOf(column).Name) is ["year"] or [.., "birth", "year"] or ["year", "of", ..]
            )
        );

    private ColumnKind KindOf(ColumnValue column) => _version.Profile[plan.Nodes[column.Node].Table].Kinds[column.Column];

    private Column ColumnOf(ColumnValue column) => _version.Schema.Tables[plan.Nodes[column.Node].Table].Columns[column.Column];
}
