using Lathe.Index.Profiles;
using Lathe.Index.Versions;
using Lathe.Matcher.Cues;
using Lathe.Model;
using Lathe.Model.Plans;

namespace Lathe.Matcher.Definitions;

/// <summary>
/// A definition as it enters other plans: some rows of one table, or one figure over them. Like a cue, it calls its table node 0.
/// </summary>
/// <param name="Filter">Which rows; null for all of them.</param>
/// <param name="Figure">Null if the phrase stands for the rows themselves.</param>
/// <param name="Text">The definition in words, for people.</param>
internal sealed record Meaning(int Table, Filter? Filter, Figure? Figure, string Text)
{
    public static Meaning Of(IndexVersion version, Plan plan, string text)
    {
        var (answer, subject) = (plan.Answer, new RowValue(plan.Answer.Subject));
        if (answer is { IsOneGroup: true, Shown: [{ Value: Figure figure }], Limit: null } && OnlyNeedsRows(answer, figure))
        {
            return Over(plan with { Answer = new Answer(subject.Node, []) }, figure.Node, figure, text);
        }

        // Groups may pick rows out, as in "customers with more than 5 orders", but they may not be the answer.
        var picksRows = answer.Groups.SequenceEqual([subject]) && (answer.GroupFilter is not null || answer.Limit is not null);
        var rows = plan with { Answer = answer with { Order = answer.Limit is null ? [] : answer.Order } };
        return (answer.IsGrouped, AskedColumns.Of(version.Profile, plan)) switch
        {
            (false, []) => Over(rows, subject.Node, null, text),
            (true, _) when picksRows => Over(rows, subject.Node, null, text),

            // "Amount of payments" lists a column. As the meaning of a phrase, it is that column's sum.
            (false, [var column])
                when ColumnTraits.Of(version)[plan.Nodes[column.Node].Table][column.Column] is { IsAmount: true } =>
                Over(rows, column.Node, new Figure(FigureKind.Sum, column.Node, column), text),
            _ => throw new LatheException(
                Fault.InvalidRequest, "it must give some rows of one table, or one figure with no groups."),
        };
    }

    // Nesting keeps a definition's joins apart from the question's. One table's filter needs none, and the index can test it.
    private static Meaning Over(Plan rows, int node, Figure? figure, string text) => new(
        rows.Nodes[node].Table,
        rows is { Nodes: [var only], Answer: { IsGrouped: false, Limit: null } }
            ? only.Filter
            : new Among(new RowValue(0), rows with { Answer = rows.Answer with { Shown = [new Output(new RowValue(node))] } }),
        (Figure?)figure?.Renumbered(_ => 0),
        text);

    // The Networker adds this test to a figure that has no rows to be worked out from.
    private static bool OnlyNeedsRows(Answer answer, Figure figure) => answer.GroupFilter is null
        || answer.GroupFilter == new Compare(new Figure(FigureKind.Count, figure.Node), Operator.Greater, new NumberLiteral(0));
}
