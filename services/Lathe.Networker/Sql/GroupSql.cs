using Lathe.Model.Plans;

namespace Lathe.Networker.Sql;

/// <summary>
/// Writes a plan's groups and figures. Where a join could repeat a row within a group, an inner statement keeps the row's
/// value in its first copy only, so that no sum or count is multiplied.
/// </summary>
internal sealed class GroupSql(StatementParts statement, Plan plan, ValueSql values)
{
    /// <summary>An average is rounded to this many more places than its numbers have, so that equal averages tie.</summary>
    public const int MorePlacesOfAverage = 9;

    private readonly Branches _branches = Branches.Of(plan);

    public static bool HasFigure(Value value) => value.Parts().Any(part => part is Figure);

    /// <summary>Returns the FROM with its GROUP BY, and teaches the values how figures are now written.</summary>
    public string Write(string from)
    {
        var plain = plan.Answer.PlainValues.ToList();
        var keys = plain
            .SelectMany(each => each is RowValue row ? values.Identity(row.Node) : [values.Stored(each), values.Strict(each)])
            .Distinct()
            .ToList();
        var figures = plan.Answer.Figures.ToList();
        var mustNameKeys = !statement.Dialect.GroupsByExpressions
            && plain.Exists(value => value is Period or Arithmetic || values.StoredColumnOf(value)?.JsonKey is not null);
        if (!figures.Exists(NeedsFirstCopy) && !mustNameKeys)
        {
            var written = figures.ToDictionary(figure => (Value)figure, figure => Aggregate(figure, Argument(figure)));
            values.Replacement = written.GetValueOrDefault;
            return from + GroupBy(keys);
        }

        var names = keys.Select((_, place) => $"once.g{place + 1}").ToList();
        var replaced = new Dictionary<Value, string>();
        foreach (var value in plain.SelectMany(value => value is RowValue row ? KeyValues(row) : [value]))
        {
            replaced[value] = names[keys.IndexOf(value is RowValue row ? values.Identity(row.Node)[0] : values.Stored(value))];
        }

        var columns = keys.Select((key, place) => $"{key} AS g{place + 1}").ToList();
        foreach (var (place, figure) in figures.Index())
        {
            columns.Add($"{(NeedsFirstCopy(figure) ? InFirstCopy(figure, keys) : Argument(figure) ?? "1")} AS f{place + 1}");
            replaced[figure] = Aggregate(figure, $"once.f{place + 1}");
        }

        values.Replacement = replaced.GetValueOrDefault;
        return $"FROM ({StatementParts.Indented($"\nSELECT {string.Join(", ", columns)}\n{from}")}) AS once{GroupBy(names)}";
    }

    private static string GroupBy(List<string> keys) => keys.Count == 0 ? "" : $"\nGROUP BY {string.Join(", ", keys)}";

    private IEnumerable<Value> KeyValues(RowValue row) => values.TableOf(row.Node) is { HasKey: true } table
        ? table.Key.Select(column => new ColumnValue(row.Node, column))
        : [row];

    private bool NeedsFirstCopy(Figure figure) => plan.CanRepeat(figure.Node) && figure switch
    {
        { Kind: FigureKind.Sum or FigureKind.Average } => true,
        { Kind: FigureKind.Count, Of: null } => values.Identity(figure.Node).Count > 1,
        _ => false,
    };

    /// <summary>Null where it is enough to count the joined rows.</summary>
    private string? Argument(Figure figure) => figure switch
    {
        { Of: null } =>
            plan.CanRepeat(figure.Node) || !_branches.IsRequired(figure.Node) ? values.Identity(figure.Node)[0] : null,
        { Kind: FigureKind.Count } => values.Strict(figure.Of),
        _ => values.Ordered(figure.Of),
    };

    private string InFirstCopy(Figure figure, List<string> keys)
    {
        var copies = string.Join(", ", keys.Union(values.Identity(figure.Node)));
        return $"CASE WHEN ROW_NUMBER() OVER (PARTITION BY {copies}) = 1 THEN {Argument(figure)} END";
    }

    private string Aggregate(Figure figure, string? argument)
    {
        var countsDistinct = figure.Of is not null || (plan.CanRepeat(figure.Node) && !NeedsFirstCopy(figure));
        var sum = _branches.IsRequired(figure.Node) ? $"SUM({argument})" : $"COALESCE(SUM({argument}), 0)";
        return figure.Kind switch
        {
            FigureKind.Count => $"COUNT({(countsDistinct ? "DISTINCT " : "")}{argument ?? "*"})",
            FigureKind.Sum => statement.Dialect.Exact(sum, values.ScaleOf(figure.Of!)),
            FigureKind.Average when values.ScaleOf(figure.Of!) is { } scale =>
                $"ROUND({statement.Dialect.Average(argument!)}, {scale + MorePlacesOfAverage})",
            FigureKind.Average => statement.Dialect.Average(argument!),
            FigureKind.Least => $"MIN({argument})",
            _ => $"MAX({argument})",
        };
    }
}
