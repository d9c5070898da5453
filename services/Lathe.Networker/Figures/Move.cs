using System.Collections;
using Lathe.Index.Rows;

namespace Lathe.Networker.Figures;

internal enum MoveKind
{
    ToParent,

    /// <summary>To children that are only counted. The tuple gets their number in place of a row.</summary>
    ToCount,

    ToChildren,
}

/// <summary>A step of a scan over one join.</summary>
/// <param name="Allowed">The rows that it may reach; null for any.</param>
/// <param name="Earlier">The nodes that have their rows by then.</param>
internal sealed record Move(int From, int To, MoveKind Kind, bool IsOptional, JoinIndex Join, BitArray? Allowed, int[] Earlier);
