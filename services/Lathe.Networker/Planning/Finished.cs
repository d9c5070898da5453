using Lathe.Model.Plans;
using Lathe.Networker.Probing;
using Lathe.Networker.Sql;

namespace Lathe.Networker.Planning;

/// <summary>A plan that is ready to be shown: with its columns chosen, and its tuples as far as the index knows them.</summary>
internal sealed record Finished(Plan Plan, Selection Selection)
{
    /// <summary>Whether its rows are just the selection's. If not, they must be worked out, by the index or by its SQL.</summary>
    public bool IsIndexed => IsPlain(Plan) && Selection.IsExact;

    /// <summary>A plan as a caller wrote it, or as a page token has it. Lathe chooses only what it leaves open.</summary>
    public static Finished AsGiven(Evaluator evaluator, Plan plan)
    {
        var (version, selection) = (evaluator.Index.Version, new Selection(evaluator, plan));
        plan = selection.IsEmpty ? WithoutEmptyFigure(plan) : plan;
        var shown = plan.Answer.Shown;
        return shown.Count == 0 || shown.Any(output => output.Value is RowValue)
            ? Projected(evaluator, plan, selection)
            : new Finished(plan with { Answer = plan.Answer with { Shown = Labels.Of(version, plan, shown) } }, selection);
    }

    /// <summary>A plan as it was ranked.</summary>
    public static Finished Of(Evaluator evaluator, Plan plan)
    {
        Selection? selection = null;

        // A table that only filters is still worth seeing, where it repeats no row.
        if (IsPlain(plan) && plan.Joins.Any(join => join.Kind == JoinKind.Exists))
        {
            var joined = plan.WithExistsAsInner();
            var tuples = new Selection(evaluator, joined);
            var branches = Branches.Of(plan);
            var repeats = !tuples.IsExact || tuples.Repeats([.. branches.Nodes.Where(branches.IsVisible)]);
            bool CountsAlike() =>
                tuples.Count() is { IsExact: true } count && count == (selection = new(evaluator, plan)).Count();
            if (!repeats && (tuples.IsWhole || CountsAlike()))
            {
                return Projected(evaluator, joined, tuples);
            }
        }

        selection ??= new Selection(evaluator, plan);
        return Projected(evaluator, selection.IsEmpty ? WithoutEmptyFigure(plan) : plan, selection);
    }

    /// <summary>Whether an answer's figures are given only if there are rows to work them out from.</summary>
    public static bool NeedsRows(Answer answer) => answer.Figures.Any(figure => answer.GroupFilter == HasRows(figure.Node));

    public Statement Sql(RowFilter rows) => Writer(rows).Select();

    public SqlWriter Writer(RowFilter rows) => new(rows, Plan, node => Selection.IsEmpty ? null : Selection.RowsOf(node));

    private static Finished Projected(Evaluator evaluator, Plan plan, Selection selection) =>
        new(Projection.Complete(evaluator.Index.Version, plan, IsPlain(plan) && selection.IsExact), selection);

    // That a related row is absent cannot be checked again by fetching rows by their keys.
    private static bool IsPlain(Plan plan) => plan.Answer is { IsGrouped: false, Order.Count: 0 }
        && plan.Answer.Shown.All(output => output.Value is NodeValue)
        && plan.Joins.All(join => join.Kind is JoinKind.Inner or JoinKind.Exists);

    // A count of nothing is 0, but an average of nothing is "none", and not a row with no value.
    private static Plan WithoutEmptyFigure(Plan plan) =>
        plan.Answer is { IsOneGroup: true, GroupFilter: null } answer && answer.Figures.All(one => one.Kind != FigureKind.Count)
            ? plan with { Answer = answer with { GroupFilter = HasRows(answer.Figures.First().Node) } }
            : plan;

    private static Compare HasRows(int node) => new(new Figure(FigureKind.Count, node), Operator.Greater, new NumberLiteral(0));
}
