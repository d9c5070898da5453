using Lathe.Index.Blocks;
using Lathe.Index.Values;
using Lathe.Index.Versions;
using Lathe.Indexer.Building.Spilling;
using Lathe.Model.Schema;
using Lathe.Text.Secrets;

namespace Lathe.Indexer.Building;

/// <summary>
/// Builds one column's postings. Its rows are cut into runs, which bounds the memory and lets several workers share it.
/// </summary>
internal sealed class ColumnBuilder(
    DatabaseSchema schema, Table table, Column column, int runCharacters, Workers workers, Scratch scratch)
{
    private readonly List<Task<TermRun>> _runs = [];
    private (RunBuilder Builder, ColumnFeed Feed)? _run;
    private int _characters;
    private int _sampled;
    private bool _hasUnreadText;
    private bool _hasMaskedCells;

    public Column Column => column;

    /// <summary>The column's dictionary entries in order, once it is finished. They can be read once.</summary>
    public IEnumerable<TermEntry> Terms { get; private set; } = [];

    public void Add(int row, ReadOnlySpan<char> cell)
    {
        (_run ??= BeginRun()).Feed.Add(row, cell);
        _hasUnreadText |= cell.Length > Model.Limits.SearchedLength;
        _hasMaskedCells |= column.Masking is not null && cell.Contains(SecretMask.Mask, StringComparison.Ordinal);
        _characters += cell.Length + 1;
        if (_characters >= runCharacters)
        {
            EndRun();
        }
    }

    public Task<ColumnEntry> FinishAsync(int rows, BlockSink sink, CancellationToken cancellation)
    {
        EndRun();
        var finished = Task.WhenAll(_runs);
        _runs.Clear();
        return workers.After(finished, () =>
        {
            var (runs, postings) = (finished.Result, new BlobWriter(sink));
            Terms = RunMerge.Write(runs, table.Id, column.Id, postings, scratch, cancellation);
            return ColumnStatistics.ToEntry([.. runs.Select(run => run.Statistics)], rows) with
            {
                Postings = postings.Finish(),
                IsIrregular = runs.Any(run => run.IsIrregular),
                HasUnreadText = _hasUnreadText,
                HasMaskedCells = _hasMaskedCells,
            };
        });
    }

    private (RunBuilder, ColumnFeed) BeginRun()
    {
        var statistics = new ColumnStatistics(Volatile.Read(ref _sampled));
        var builder = new RunBuilder(column, schema.KnowsUnicodeWords, schema.RowPolicy?.Owns(table.Id) == true, statistics);
        return (builder, new ColumnFeed(builder.Add, workers));
    }

    private void EndRun()
    {
        if (_run is var (builder, feed))
        {
            (_run, _characters) = (null, 0);
            _runs.Add(feed.FinishAsync(() =>
            {
                var run = builder.Finish(scratch);
                Interlocked.Add(ref _sampled, run.Statistics.Sampled);
                return run;
            }));
        }
    }
}
