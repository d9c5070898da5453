using Lathe.Hosting;
using Lathe.Hosting.Health;
using Lathe.Index.Stores;
using Lathe.Indexer.Refreshing;

namespace Lathe.Indexer.Rpc;

/// <summary>The Indexer's part of a host, in its own program or in <c>lathe serve</c>.</summary>
internal static class IndexerServices
{
    /// <summary>Needs an index store, and is ready whenever that can be reached. The host starts the schedule.</summary>
    public static IServiceCollection AddIndexer(this IServiceCollection services) => services
        .AddPublishedIndexes()
        .AddSingleton(TimeProvider.System)
        .AddSingleton<SourceIndexers>()
        .AddSingleton<IndexerRpc>()
        .AddSingleton<ReadinessCheck>(provider => provider.GetRequiredService<IIndexStore>().ListAsync);

    public static void MapIndexer(this WebApplication app) => app.MapGrpcService<IndexerRpc>();
}
