using Lathe.Databases;
using Lathe.Model;
using Lathe.Networker.Probing;
using Lathe.Networker.Results;

namespace Lathe.Networker.Api;

/// <summary>
/// Fills presentations with their rows. Lathe is a guest in the database: rows that the index found are fetched by key in one
/// round trip, and of the plans that the database must run, only one may read a large table.
/// </summary>
internal sealed class RowFilling(Evaluator evaluator, IDatabase database, CancellationToken cancellation)
{
    // Going through more rows than this for a reading that is not the first would only hold the first one up.
    private const int MostRowsForLaterReadings = 1_000_000;

    /// <param name="meanwhile">Work to do while the database does its own.</param>
    public async Task FetchAsync(List<Presentation> pages, Action meanwhile)
    {
        bool IsQuick(Presentation page) =>
            page.Finished.Plan.Nodes.All(node => evaluator.Index.RowCount(node.Table) <= MostRowsForLaterReadings);
        pages.FindAll(page => page == pages[0] || IsQuick(page)).ForEach(page => page.WorkOut());

        await ReadAsync(pages.FindAll(page => page.NeedsNoFetch), BytesForEach(pages), meanwhile: () => { });
        await ReadAsync(
            pages.FindAll(page => page is { Request: not null, NeedsNoFetch: false }), BytesForEach(pages), meanwhile);
    }

    /// <param name="failed">Hears of a plan that the database could not run. It may throw.</param>
    public async Task ComputeAsync(List<Presentation> pages, Action<Presentation, LatheException> failed)
    {
        LatheException? failure = null;
        foreach (var page in pages.Where(page => page.Request is null))
        {
            if (page.Size == 0)
            {
                page.Defer(fault: null);
            }
            else if (page != pages[0] && ComputedRows.ReadsLargeTable(evaluator.Index, page.Finished.Plan))
            {
                page.Defer(Fault.NotRun, "This reading was not run, to spare the database. Its rows can be asked for.");
            }
            else if ((failure ??= await TryComputeAsync(page, BytesForEach(pages))) is { } error)
            {
                // After one failure, each further plan would only wait as long again.
                failed(page, error);
            }
        }
    }

    public static bool IsDatabaseFault(LatheException error) => error.Fault is Fault.DatabaseUnavailable or Fault.SchemaChanged;

    private static int BytesForEach(List<Presentation> pages) => RowReader.MostBytes / Math.Max(1, pages.Count);

    private async Task ReadAsync(List<Presentation> pages, int bytes, Action meanwhile)
    {
        var requests = pages.ConvertAll(page => page.Request!);
        var results = await new RowReader(evaluator.Index).ReadAsync(requests, bytes, database, meanwhile, cancellation);
        foreach (var (page, rows) in pages.Zip(results))
        {
            page.Add(rows);
        }
    }

    private async Task<LatheException?> TryComputeAsync(Presentation page, int bytes)
    {
        try
        {
            var writer = page.Finished.Writer(evaluator.Filter);
            var named = new NamedCells(evaluator.Index.Version, page.Finished.Plan);
            page.Add(await ComputedRows.ReadAsync(writer, named, database, page.Offset, page.Size, bytes, cancellation));
            return null;
        }
        catch (LatheException error) when (IsDatabaseFault(error))
        {
            return error;
        }
    }
}
