using Lathe.Hosting.Configuration;
using Lathe.Hosting.Health;
using Lathe.Hosting.Security;
using Lathe.Hosting.Telemetry;
using Lathe.Index.Blocks;
using Lathe.Index.Stores;
using Lathe.Model;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace Lathe.Hosting;

/// <summary>Registers the way to the published indexes.</summary>
public static class IndexServices
{
    /// <summary>Connects at once, so that the connection is made while the host starts.</summary>
    public static IServiceCollection AddRedisStore(this IServiceCollection services, LatheOptions options)
    {
        var store = new RedisIndexStore(options.Redis, TrustedAuthorities.Load(options.Tls).Accepts);
        return services.AddSingleton<IIndexStore>(_ => store);
    }

    /// <summary>The cache, <see cref="PublishedIndexes"/>, <see cref="SourceDirectory"/> and their metrics.</summary>
    public static IServiceCollection AddPublishedIndexes(this IServiceCollection services)
    {
        services.TryAddSingleton(provider => new BlockCache(provider.GetRequiredService<LatheOptions>().CacheBytes));
        services.TryAddSingleton<PublishedIndexes>();
        services.TryAddSingleton<SourceDirectory>();
        return services.AddHostedService<IndexMetrics>();
    }

    /// <summary>The service is ready only while some source can be searched.</summary>
    public static IServiceCollection AddIndexReadiness(this IServiceCollection services) =>
        services.AddSingleton<ReadinessCheck>(provider => async cancellation =>
        {
            var indexes = provider.GetRequiredService<PublishedIndexes>();
            if (!await indexes.IsReadyAsync(cancellation))
            {
                // Listing throws if the store is the cause.
                var sources = await indexes.ListAsync(cancellation);
                throw new LatheException(Fault.IndexNotReady, $"None of the {sources.Count} sources has an index yet.");
            }
        });

    /// <summary>The service is ready only once it has rehearsed. The caller starts the <see cref="WarmUp"/>.</summary>
    public static IServiceCollection AddWarmUp(this IServiceCollection services, Func<IServiceProvider, Rehearsal> rehearsal) =>
        services
            .AddSingleton(rehearsal)
            .AddSingleton<WarmUp>()
            .AddSingleton<ReadinessCheck>(provider => provider.GetRequiredService<WarmUp>().CheckAsync);
}
