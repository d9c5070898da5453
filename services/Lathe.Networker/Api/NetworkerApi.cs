using System.Diagnostics;
using Lathe.Databases;
using Lathe.Hosting.Security;
using Lathe.Index.Blocks;
using Lathe.Index.Stores;
using Lathe.Index.Versions;
using Lathe.Model;
using Lathe.Model.Matches;
using Lathe.Networker.Networks;
using Lathe.Networker.Paper;
using Lathe.Networker.Planning;
using Lathe.Networker.Probing;
using Lathe.Networker.Sql;
using Lathe.Ranking;
using Lathe.Wire;
using V1 = Lathe.V1;

namespace Lathe.Networker.Api;

/// <summary>The Networker's calls, for its gRPC service and for the <c>lathe</c> command alike.</summary>
internal sealed class NetworkerApi(PublishedIndexes indexes, Func<string, IDatabase> databaseOf)
{
    private const int MostPrunedShown = 50;

    public RankingModel Model { get; init; } = RankingModel.Default;

    private Access Access { get; init; } = Access.WithoutClaims;

    /// <summary>The same calls, on one caller's behalf. Without this, a source under a row policy gives nothing.</summary>
    public NetworkerApi For(Access access) => new(indexes, databaseOf) { Model = Model, Access = access };

    public async Task<V1.GenerateNetworksResponse> GenerateNetworksAsync(
        V1.GenerateNetworksRequest request, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        var setup = RequestLimits.ReadSetup(request.Ranking, request.Setup);
        var (top, rows) = RequestLimits.TopAndRows(request.HasTop, request.Top, request.HasRows, request.Rows);
        RequestLimits.Check(request.QueryMatches.Count, Limits.QueryMatches, "query matches", Fault.TooManyResults);
        var source = await indexes.ResolveAsync(request.Source, cancellation);
        var version = Access.ViewOf(source, await OpenAsync(source, request.IndexVersion, cancellation));
        var queryMatches = request.QueryMatches.Select(MatchReader.For(version).Read).ToList();

        var evaluator = EvaluatorOf(version, cancellation);
        var prober = new Prober(
            evaluator, setup.SqlProbing ? new SqlProbe(evaluator.Filter, databaseOf(source), cancellation).HasRowsAsync : null);
        var ranked = setup.Ranking == RankingMethod.Paper
            ? await PaperRanker.RankAsync(version, queryMatches, setup, top, prober, cancellation)
            : await new EvidenceRanker(version, setup, Model, prober, cancellation).RankAsync(queryMatches, top);
        var generationTime = clock.Elapsed;

        var pages = ranked.Readings.ConvertAll(reading =>
            new Presentation(evaluator, reading.Finish(evaluator), offset: 0, rows, isPatient: false, request.Fresh));
        await FillAsync(source, evaluator, pages, cancellation);
        foreach (var (page, reading) in pages.Zip(ranked.Readings))
        {
            ReadingWire.Add(page.Result, reading, version.Schema, request.Explain ? Model : null);
            page.Result.Looser = page != pages[0] && pages[0].IsNone;
        }

        return new V1.GenerateNetworksResponse
        {
            IndexVersion = version.Id.ToString(),

            // Only running a plan shows that no group passes its test. A later reading that so comes to nothing is dropped.
            Interpretations =
            {
                pages.Where(page => page == pages[0] || !page.IsNone || setup.ProbesPerMatch == 0).Select(page => page.Result),
            },
            Truncated = ranked.IsTruncated,
            PrunedNetworks =
            {
                ranked.Pruned.Take(request.Explain ? MostPrunedShown : 0).Select(pruned => new V1.PrunedNetwork
                {
                    Network = ReadingWire.ToWire(pruned.Network, version.Schema),
                    Reason = (V1.PruneReason)pruned.Reason,
                }),
            },
            Statistics = new V1.Statistics
            {
                Networks = ranked.Generated,
                Probes = prober.Probes,
                VoidNetworks = ranked.Pruned.Count(pruned => pruned.Reason == PruneReason.Void),
                NetworkGenerationMs = generationTime.TotalMilliseconds,
                RowFetchingMs = (clock.Elapsed - generationTime).TotalMilliseconds,
                TotalMs = clock.Elapsed.TotalMilliseconds,
            },
        };
    }

    public async Task<V1.RunResponse> RunAsync(V1.RunRequest request, CancellationToken cancellation)
    {
        var rows = RequestLimits.Rows(request.HasRows, request.Rows, least: 0);
        var source = await indexes.ResolveAsync(request.Source, cancellation);
        var version = Access.ViewOf(source, await indexes.CurrentAsync(source, cancellation));
        var evaluator = EvaluatorOf(version, cancellation);
        var page = new Presentation(evaluator, Given(evaluator, request.Plan), offset: 0, rows, isPatient: true, request.Fresh);
        await FillAsync(source, evaluator, [page], cancellation);
        page.Result.Network = ReadingWire.ToWire(Network.Of(page.Finished.Plan), version.Schema);
        return new V1.RunResponse { IndexVersion = version.Id.ToString(), Interpretation = page.Result };
    }

    public async Task<V1.GetRowsResponse> GetRowsAsync(V1.GetRowsRequest request, CancellationToken cancellation)
    {
        var size = RequestLimits.Rows(request.HasRows, request.Rows, least: 1);
        var token = PageToken.Parse(PageSeal.Remove(request.PageToken));
        var source = await indexes.ResolveAsync(request.Source, cancellation);
        var version = Access.ViewOf(source, await indexes.OpenAsync(source, token.Version, cancellation));
        PageSeal.Check(version, request.PageToken);
        var evaluator = EvaluatorOf(version, cancellation);
        var page = new Presentation(evaluator, FromToken(evaluator, token), token.Offset, size, isPatient: true, token.IsFresh);
        try
        {
            var filling = new RowFilling(evaluator, databaseOf(source), cancellation);
            await filling.FetchAsync([page], meanwhile: () => { });
            await filling.ComputeAsync([page], failed: (_, error) => throw error);
        }
        catch (LatheException error) when (RowFilling.IsDatabaseFault(error))
        {
            throw Report(source, version, error);
        }

        return new V1.GetRowsResponse
        {
            IndexVersion = version.Id.ToString(),
            Columns = { page.Result.Columns },
            Rows = { page.Result.Rows },
            DroppedRows = page.Result.DroppedRows,
            NextPageToken = page.Result.NextPageToken,
            Truncated = page.IsCutShort,
        };
    }

    private static Evaluator EvaluatorOf(IndexVersion version, CancellationToken cancellation) =>
        new(new IndexReader(version), Weights.Default, cancellation);

    private static Finished Given(Evaluator evaluator, V1.Plan? wire)
    {
        var finished = Finished.AsGiven(evaluator, new PlanReader(evaluator.Index.Version).Read(wire));
        PlanRules.CheckMasking(evaluator.Index.Schema, finished.Plan, finished.IsIndexed);
        return finished;
    }

    private static Finished FromToken(Evaluator evaluator, PageToken token)
    {
        try
        {
            return Given(evaluator, token.Plan);
        }
        catch (LatheException error) when (error.Fault is Fault.InvalidRequest or Fault.NetworkTooLarge)
        {
            throw PageToken.Invalid(error);
        }
    }

    private Task<IndexVersion> OpenAsync(string source, string version, CancellationToken cancellation) => version switch
    {
        "" => indexes.CurrentAsync(source, cancellation),
        _ when BlockId.TryParse(version, out var id) => indexes.OpenAsync(source, id, cancellation),
        _ => throw new LatheException(Fault.InvalidRequest, "index_version is not the name of a version."),
    };

    /// <summary>Acts on a fault of the database, and returns what the caller may be told of it.</summary>
    private LatheException Report(string source, IndexVersion version, LatheException error)
    {
        if (error.Fault == Fault.SchemaChanged)
        {
            indexes.RequestRebuild(source, error.Fault);
        }

        // The database's own words may quote any tenant's row.
        return version.Tenant is null ? error : new LatheException(error.Fault, "The database could not give the rows.", error);
    }

    // Without the database, the readings and their SQL are still worth returning.
    private async Task FillAsync(string source, Evaluator evaluator, List<Presentation> pages, CancellationToken cancellation)
    {
        void Fail(Presentation page, LatheException error) =>
            page.Defer(error.Fault, Report(source, evaluator.Index.Version, error).Message);

        var filling = new RowFilling(evaluator, databaseOf(source), cancellation);
        try
        {
            await filling.FetchAsync(pages, meanwhile: () => pages.ForEach(page => page.Describe()));
        }
        catch (LatheException error) when (RowFilling.IsDatabaseFault(error))
        {
            pages.ForEach(page => Fail(page, error));
            return;
        }

        await filling.ComputeAsync(pages, Fail);
    }
}
