using Lathe.V1;

namespace Lathe.Cli.Output;

/// <summary>What a plan rules out. Its network lists those words and tables just as it lists the wanted ones.</summary>
internal sealed class Unwanted(Plan? plan)
{
    public bool Has(string table, ValueMatch match)
    {
        var uses = WordsIn(plan, isNegated: false)
            .Where(use => use.Table == table && use.Words.Column.Name == match.Column && use.Words.Terms.Equals(match.Terms))
            .ToList();
        return uses.Count > 0 && uses.TrueForAll(use => use.IsNegated);
    }

    /// <summary>Whether the node is the first one beyond a join that must find no row.</summary>
    public bool Has(int node, string table) =>
        plan?.Nodes.ElementAtOrDefault(node)?.Table == table && Absent(plan.Answer.Subject, arrivedBy: null).Contains(node);

    private static IEnumerable<Use> WordsIn(Plan? plan, bool isNegated) =>
        plan?.Nodes.SelectMany(node => WordsIn(node.Filter, node.Table, isNegated)) ?? [];

    private static IEnumerable<Use> WordsIn(Filter? filter, string table, bool isNegated) => filter switch
    {
        { Words: { } words } => [new Use(table, words, isNegated)],
        { Not: { } inner } => WordsIn(inner, table, !isNegated),
        { Among: { } among } => WordsIn(among.Plan, isNegated),
        _ => (filter?.Any ?? filter?.All)?.Of.SelectMany(part => WordsIn(part, table, isNegated)) ?? [],
    };

    private IEnumerable<int> Absent(int node, PlanJoin? arrivedBy) => plan!.Joins
        .Where(join => !ReferenceEquals(join, arrivedBy) && (join.From == node || join.To == node))
        .SelectMany(join =>
        {
            var next = join.From == node ? join.To : join.From;
            return join.Kind == JoinKind.NotExists ? Absent(next, join).Prepend(next) : Absent(next, join);
        });

    private sealed record Use(string Table, WordsFilter Words, bool IsNegated);
}
