using Lathe.Indexer.Building.Spilling;

namespace Lathe.Indexer.Building;

/// <summary>The terms of a stretch of one column's rows.</summary>
/// <param name="Terms">In order, each as <see cref="TermBuilder.Spill"/> wrote it.</param>
internal sealed record TermRun(RecordSpool.Reader Terms, ColumnStatistics Statistics, bool IsIrregular);
