using Lathe.Index.Profiles;
using Lathe.Model.Schema;
using Lathe.Ranking;

namespace Lathe.Matcher.ValueMatches;

internal static class ColumnSignals
{
    /// <summary>The signal that counts pieces in this kind of column. Names and dates, where values belong, have none.</summary>
    public static Signal? Of(TableProfile table, int column) => table.Kinds[column] switch
    {
        ColumnKind.Label => Signal.InLabel,
        ColumnKind.Prose => Signal.InProse,
        ColumnKind.Code => Signal.InCode,
        ColumnKind.Id or ColumnKind.Number => Signal.InNumber,
        ColumnKind.Bookkeeping or ColumnKind.Copy => Signal.InCopy,
        _ => null,
    };
}
