using System.Diagnostics;
using Lathe.Databases;
using Lathe.Index.Blocks;
using Lathe.Index.Stores;
using Lathe.Index.Versions;
using Lathe.Model;
using Lathe.Model.Matches;
using Lathe.Networker.Networks;
using Lathe.Networker.Paper;
using Lathe.Networker.Probing;
using Lathe.Networker.Results;
using Lathe.Networker.Sql;
using Lathe.Ranking;
using Lathe.Wire;

namespace Lathe.Networker.Api;

/// <summary>The Networker's calls, for its gRPC service and for the <c>lathe</c> command alike.</summary>
internal sealed class NetworkerApi(PublishedIndexes indexes, Func<string, IDatabase> databaseOf)
{
    private const int MostPrunedShown = 50;

    public Weights Weights { get; init; } = Weights.Default;

    public async Task<V1.GenerateNetworksResponse> GenerateNetworksAsync(
        V1.GenerateNetworksRequest request,
        CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        var setup = RequestLimits.ReadSetup(request.Ranking, request.Setup);
        var (top, rows) = RequestLimits.TopAndRows(request.HasTop, request.Top, request.HasRows, request.Rows);
        RequestLimits.Check(request.QueryMatches.Count, Limits.QueryMatches, "query matches", Fault.TooManyResults);

        var source = await indexes.ResolveAsync(request.Source, cancellation);
        var version = await OpenAsync(source, request.IndexVersion, cancellation);
        var queryMatches = request.QueryMatches.Select(MatchReader.For(version).Read).ToList();
        var evaluator = new Evaluator(new IndexReader(version), Weights, cancellation);
        var prober = new Prober(
            evaluator,
            setup.SqlProbing ? new SqlProbe(evaluator, databaseOf(source), cancellation).HasRowsAsync : null);
        var ranked =
            setup.Ranking == RankingMethod.Paper
                ? await PaperRanker.RankAsync(version, queryMatches, setup, top, prober, cancellation)
                : await new EvidenceRanker(version, setup, Weights, prober, cancellation).RankAsync(queryMatches, top);
        var generationTime = clock.Elapsed;

        var interpretations = await InterpretAsync(source, evaluator, ranked.Readings, rows, request.Explain, cancellation);
        return new V1.GenerateNetworksResponse
        {
            IndexVersion = version.Id.ToString(),
            Interpretations = { interpretations },
            Truncated = ranked.IsTruncated,
            PrunedNetworks =
            {
                ranked.Pruned
                    .Take(request.Explain ? MostPrunedShown : 0)
                    .Select(pruned => new V1.PrunedNetwork
                    {
                        Network = NetworkWire.ToWire(pruned.Network, version.Schema),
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

    public async Task<V1.GetRowsResponse> GetRowsAsync(V1.GetRowsRequest request, CancellationToken cancellation)
    {
        var size = RequestLimits.Rows(request.HasRows, request.Rows, least: 1);
        var token = PageToken.Parse(request.PageToken);
        var source = await indexes.ResolveAsync(request.Source, cancellation);
        var version = await indexes.OpenAsync(source, token.Version, cancellation);
        var evaluator = new Evaluator(new IndexReader(version), Weights, cancellation);
        var presentation = new Presentation(evaluator, ReadNetwork(token, version), token.Offset, size, isPatient: true);
        var rows = (await ReadRowsAsync(source, evaluator.Index, [presentation], meanwhile: () => { }, cancellation))[0];
        return new V1.GetRowsResponse
        {
            IndexVersion = version.Id.ToString(),
            Columns = { presentation.Columns },
            Rows = { rows.Rows.Select(NetworkWire.ToWire) },
            DroppedRows = rows.Dropped,
            NextPageToken = presentation.TokenAfter(rows),
            Truncated = presentation.IsCutShortAfter(rows),
        };
    }

    private Task<IndexVersion> OpenAsync(string source, string version, CancellationToken cancellation) => version switch
    {
        "" => indexes.CurrentAsync(source, cancellation),
        _ when BlockId.TryParse(version, out var id) => indexes.OpenAsync(source, id, cancellation),
        _ => throw new LatheException(Fault.InvalidRequest, "index_version is not the name of a version."),
    };

    private static Network ReadNetwork(PageToken token, IndexVersion version)
    {
        try
        {
            return NetworkWire.Read(token.Network, version);
        }
        catch (LatheException error)
        {
            throw PageToken.Invalid(error);
        }
    }

    private async Task<List<V1.Interpretation>> InterpretAsync(
        string source, Evaluator evaluator, List<Reading> readings, int rows, bool explain, CancellationToken cancellation)
    {
        var presented = readings.ConvertAll(
            reading => new Presentation(evaluator, reading.Network, offset: 0, rows, isPatient: false));
        var interpretations = new List<V1.Interpretation>();
        void Interpret() =>
            interpretations.AddRange(presented.Zip(readings, (page, reading) => page.Interpret(reading, explain)));

        try
        {
            var results = await ReadRowsAsync(source, evaluator.Index, presented, Interpret, cancellation);
            foreach (var (interpretation, page, result) in interpretations.Zip(presented, results))
            {
                interpretation.Rows.AddRange(result.Rows.Select(NetworkWire.ToWire));
                interpretation.DroppedRows = result.Dropped;
                interpretation.NextPageToken = page.TokenAfter(result);
            }
        }
        catch (LatheException error)
            when (error.Fault is Fault.DatabaseUnavailable or Fault.SchemaChanged && interpretations.Count > 0)
        {
            // Without the database, the readings and their SQL are still worth returning.
            foreach (var interpretation in interpretations)
            {
                interpretation.RowsUnavailable = new V1.RowsUnavailable
                {
                    Reason = (V1.ErrorReason)error.Fault,
                    Message = error.Message,
                };
                interpretation.NextPageToken = interpretation.FirstPageToken;
            }
        }

        return interpretations;
    }

    private async Task<List<ResultRows>> ReadRowsAsync(
        string source, IndexReader index, List<Presentation> presented, Action meanwhile, CancellationToken cancellation)
    {
        try
        {
            return await new RowReader(index).ReadAsync(
                presented.ConvertAll(presentation => presentation.Rows),
                databaseOf(source),
                meanwhile,
                cancellation);
        }
        catch (LatheException error) when (error.Fault == Fault.SchemaChanged)
        {
            indexes.RequestRebuild(source, error.Fault);
            throw;
        }
    }
}
