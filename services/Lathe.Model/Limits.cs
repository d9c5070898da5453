namespace Lathe.Model;

/// <summary>The fixed limits of the public API. The protos and docs/limits.md state the same numbers.</summary>
public static class Limits
{
    public const int QueryLength = 1_000;
    public const int QueryWords = 48;
    public const int Interpretations = 100;
    public const int QueryMatches = 200;
    public const int NetworksPerMatch = 100;
    public const int MatchSize = 6;
    public const int NetworkSize = 8;

    /// <summary>The filters and values in a plan, those of its nested plans included.</summary>
    public const int PlanParts = 400;
    public const int PlanDepth = 12;
    public const int RowsPerPage = 1_000;
    public const int RowsPerResponse = 20_000;
    public const int PagedRows = 100_000;

    /// <summary>How much of a cell is shown, in characters.</summary>
    public const int CellLength = 16_384;

    /// <summary>How much of a cell is read and indexed, in characters.</summary>
    public const int SearchedLength = 130_000;
}
