namespace Lathe.Index.Blocks;

/// <summary>
/// Stores a block and returns <see cref="BlockId.Of"/> its content. It may keep the array, and any thread may call it.
/// </summary>
public delegate BlockId BlockSink(byte[] content);

/// <summary>Returns a block's content as stored, or null if it is not there.</summary>
public delegate byte[]? BlockSource(BlockId id);
