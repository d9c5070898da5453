using Lathe.Model.Plans;
using Lathe.Model.Schema;
using Lathe.Networker.Probing;

namespace Lathe.Networker.Planning;

/// <summary>Where some cells are just the words typed, those are mostly what is meant: "Rock", and not "Rock And Roll" too.</summary>
internal sealed class WholeCells(RowFilter rows)
{
    private const int MostTexts = 8;

    public IEnumerable<Sketch> Variants(Sketch sketch, Parts parts)
    {
        string? narrowed = null;
        var tests = sketch.Tests.Select(test => test with
        {
            Filter = test.Filter.Map(part =>
            {
                var table = parts.Network.Nodes[test.Node].Table;
                if (test.IsDefined || part is not Words words || Whole(table, words) is not { } whole)
                {
                    return part;
                }

                var place = test.Node == sketch.Answer.Subject ? "subject" : "other";
                narrowed = Narrows(table, words, whole) ? $"{parts.KindOf(words.Column)}-{place}" : narrowed;
                return whole;
            }),
        }).ToList();
        return narrowed is null
            ? [sketch with { Tests = tests }]
            : [(sketch with { Tests = tests }).Choosing("cells", "whole", narrowed), sketch.Choosing("cells", "any", narrowed)];
    }

    /// <summary>For keywords. The subject's own name is left alone, since "star wars films" asks for all of them.</summary>
    public Plan InFilters(Plan plan)
    {
        var profile = rows.Index.Version.Profile;
        Filter Narrow(Filter part) => part is Words { Column: var (node, column) } words
            && plan.Nodes[node].Table is var table
            && (node != plan.Answer.Subject || profile[table].Kinds[column] != ColumnKind.Name)
            && Whole(table, words) is { } whole
            && Narrows(table, words, whole)
                ? whole
                : part;
        return plan with { Nodes = [.. plan.Nodes.Select(node => node with { Filter = node.Filter?.Map(Narrow) })] };
    }

    private Words? Whole(int table, Words words) =>
        words with { IsWhole = true } is var whole && rows.TextsOf(table, whole, MostTexts) is [_, ..] ? whole : null;

    private bool Narrows(int table, Words words, Words whole) =>
        rows.RowsOf(table, whole).Rows!.Length < rows.RowsOf(table, words).Rows!.Length;
}
