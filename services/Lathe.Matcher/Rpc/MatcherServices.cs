using Lathe.Hosting;
using Lathe.Hosting.Health;
using Lathe.Matcher.Api;
using Lathe.Matcher.Page;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace Lathe.Matcher.Rpc;

/// <summary>The Matcher's part of a host, in its own program or in <c>lathe serve</c>.</summary>
internal static class MatcherServices
{
    /// <summary>Needs an index store and an <see cref="INetworker"/>. It keeps whatever is registered already.</summary>
    public static IServiceCollection AddMatcher(this IServiceCollection services)
    {
        services.TryAddSingleton<MatcherApi>();
        return services.AddPublishedIndexes().AddIndexReadiness().AddJsonRoutes().AddSingleton<MatcherRpc>();
    }

    public static IServiceCollection AddRemoteNetworker(this IServiceCollection services) => services
        .AddSingleton<RemoteNetworker>()
        .AddSingleton<INetworker>(provider => provider.GetRequiredService<RemoteNetworker>())
        .AddSingleton<ReadinessCheck>(provider => provider.GetRequiredService<RemoteNetworker>().CheckAsync);

    public static void MapMatcher(this WebApplication app)
    {
        app.MapGrpcService<MatcherRpc>();
        app.MapSearchPage();
    }
}
