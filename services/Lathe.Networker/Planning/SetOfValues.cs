using Lathe.Model.Plans;
using Lathe.Model.Schema;

namespace Lathe.Networker.Planning;

/// <summary>An answer that is the values of one column, such as countries, and so can be compared with another such set.</summary>
internal static class SetOfValues
{
    public static ColumnValue? Of(Sketch sketch, Parts parts) =>
        !sketch.Answer.Figures.Any()
        && sketch.Answer.Order.Count == 0
        && sketch.Answer.Shown.Select(output => output.Value).OfType<ColumnValue>().ToList() is [var column]
        && parts.IsShared(column)
        && parts.KindOf(column) != ColumnKind.Other
            ? column
            : null;

    /// <summary>With each value once, and nothing beside it.</summary>
    public static Sketch Once(Sketch sketch, ColumnValue column) =>
        sketch with { Answer = sketch.Answer with { Shown = [new Output(column)], Groups = [column] } };
}
