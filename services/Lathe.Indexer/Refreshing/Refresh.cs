using Lathe.Index.Blocks;
using Lathe.Indexer.Building;

namespace Lathe.Indexer.Refreshing;

internal enum RefreshDepth
{
    /// <summary>Scan the tables that seem to have changed, or all of them if a block is missing.</summary>
    Changes,

    /// <summary>The same, after reading every block back to see that none is corrupt.</summary>
    Audit,

    /// <summary>Scan every table.</summary>
    Full,
}

/// <summary>An order to bring an index up to date.</summary>
/// <param name="Patience">How long to wait while another process holds the lease.</param>
internal sealed record Refresh(RefreshDepth Depth, TimeSpan Patience, Action<ScanProgress> Progress);

/// <param name="IsNew">False if the version in use was up to date.</param>
internal sealed record Refreshed(BlockId Version, bool IsNew);
