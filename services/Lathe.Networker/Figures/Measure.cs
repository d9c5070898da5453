using Lathe.Model.Plans;
using Lathe.Model.Schema;

namespace Lathe.Networker.Figures;

/// <summary>How to work out one figure.</summary>
/// <param name="Once">If set, only the first tuple of a group with each of its integers counts.</param>
internal sealed record Measure(Figure Figure, Operand Of, Operand? Once, bool IsOptional)
{
    /// <summary>Its operand is how many rows each tuple stands for. See <see cref="CountedNode"/>.</summary>
    public bool IsCounted { get; init; }

    /// <summary>Null if the index cannot work it out exactly.</summary>
    public static Measure? For(Figure figure, Plan plan, Operands operands, int? counted)
    {
        var row = operands.Row(figure.Node);
        var of = figure.Of is null ? row : operands.Of(figure.Of);
        var isExtreme = figure.Kind is FigureKind.Least or FigureKind.Greatest;
        var once = figure is { Kind: FigureKind.Count, Of: not null } ? of
            : !isExtreme && plan.CanRepeat(figure.Node) ? row
            : null;
        var isExact = figure.Kind == FigureKind.Count || of?.Kind == ValueKind.Moment
            ? of?.CanGroup
            : of?.Kind == ValueKind.Number;
        return isExact == true && !(once?.Range > long.MaxValue / Grouping.MostGroups)
            ? new Measure(figure, of!, once, !Branches.Of(plan).IsRequired(figure.Node)) { IsCounted = figure.Node == counted }
            : null;
    }
}
