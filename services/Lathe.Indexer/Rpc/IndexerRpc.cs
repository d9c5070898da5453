using System.Threading.Channels;
using Grpc.Core;
using Lathe.Hosting;
using Lathe.Hosting.Security;
using Lathe.Indexer.Refreshing;
using Lathe.V1;

namespace Lathe.Indexer.Rpc;

internal sealed class IndexerRpc(SourceIndexers indexers, SourceDirectory sources) : IndexerService.IndexerServiceBase
{
    /// <summary>Long enough for another Indexer's routine check to end, which is no reason to refuse a build.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    // A client that reads slowly misses steps, and never holds up the build.
    private static readonly BoundedChannelOptions LatestSteps = new(64) { FullMode = BoundedChannelFullMode.DropOldest };

    public override async Task BuildIndex(
        BuildIndexRequest request, IServerStreamWriter<BuildIndexResponse> responseStream, ServerCallContext context)
    {
        var indexer = indexers.Find(request.Source);
        var unsent = Channel.CreateBounded<BuildIndexResponse>(LatestSteps);
        await Task.WhenAll(BuildAsync(), SendAsync());

        async Task BuildAsync()
        {
            try
            {
                var steps = new BuildSteps(step => unsent.Writer.TryWrite(step));
                var refresh = new Refresh(request.Full ? RefreshDepth.Full : RefreshDepth.Changes, Patience, steps.Report);
                await indexer.RefreshAsync(refresh, context.CancellationToken);

                var done = steps.Done();
                done.Source = await sources.StateAsync(indexer.Name, CallAccess.OfCaller(context), context.CancellationToken);
                unsent.Writer.TryWrite(done);
            }
            finally
            {
                unsent.Writer.Complete();
            }
        }

        async Task SendAsync()
        {
            await foreach (var step in unsent.Reader.ReadAllAsync(context.CancellationToken))
            {
                await responseStream.WriteAsync(step);
            }
        }
    }

    public override Task<ListSourcesResponse> ListSources(ListSourcesRequest request, ServerCallContext context) =>
        sources.ListAsync(CallAccess.OfCaller(context), context.CancellationToken);

    public override Task<DescribeSourceResponse> DescribeSource(DescribeSourceRequest request, ServerCallContext context) =>
        sources.DescribeAsync(request.Source, CallAccess.OfCaller(context), context.CancellationToken);
}
