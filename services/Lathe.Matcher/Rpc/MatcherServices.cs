using Lathe.Hosting;
using Lathe.Hosting.Configuration;
using Lathe.Hosting.Health;
using Lathe.Matcher.Api;
using Lathe.Matcher.Mcp;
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
        services.AddWarmUp(provider => ActivatorUtilities.CreateInstance<MatcherRehearsal>(provider).RunAsync);
        return services.AddPublishedIndexes().AddIndexReadiness().AddJsonRoutes().AddMcpEndpoint().AddSingleton<MatcherRpc>();
    }

    /// <summary>Connects at once, so that the connections are made while the host starts.</summary>
    public static IServiceCollection AddRemoteNetworker(this IServiceCollection services, LatheOptions options)
    {
        var networker = new RemoteNetworker(options);
        return services.AddSingleton<INetworker>(_ => networker).AddSingleton<ReadinessCheck>(networker.CheckAsync);
    }

    public static void MapMatcher(this WebApplication app)
    {
        app.MapGrpcService<MatcherRpc>();
        app.MapMcpEndpoint();
        app.MapSearchPage();
    }
}
