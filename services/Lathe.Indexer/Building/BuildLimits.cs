namespace Lathe.Indexer.Building;

/// <summary>What bounds a build's memory. The index comes out the same whatever they are.</summary>
internal sealed record BuildLimits
{
    public string ScratchFolder { get; init; } = Path.GetTempPath();

    /// <summary>How much is kept in memory before a temporary file is begun, so that a small build needs none.</summary>
    public long HeldBytes { get; init; } = 32 << 20;

    /// <summary>The text whose terms are collected at one time. A table's columns share it.</summary>
    public int RunCharacters { get; init; } = 8 << 20;

    /// <summary>The rows of a join that are looked up, or put in order, at one time.</summary>
    public int JoinRows { get; init; } = 1 << 20;
}
