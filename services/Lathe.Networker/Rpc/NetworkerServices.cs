using Lathe.Hosting;
using Lathe.Hosting.Configuration;
using Lathe.Index.Stores;
using Lathe.Networker.Api;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace Lathe.Networker.Rpc;

/// <summary>The Networker's part of a host, in its own program or in <c>lathe serve</c>.</summary>
internal static class NetworkerServices
{
    /// <summary>Needs an index store. It keeps whatever is registered already.</summary>
    public static IServiceCollection AddNetworker(this IServiceCollection services, LatheOptions options)
    {
        services.TryAddSingleton(_ => new SourceDatabases(options));
        services.TryAddSingleton(provider =>
            new NetworkerApi(provider.GetRequiredService<PublishedIndexes>(), provider.GetRequiredService<SourceDatabases>().Of));
        return services.AddPublishedIndexes().AddIndexReadiness().AddSingleton<NetworkerRpc>();
    }

    public static void MapNetworker(this WebApplication app)
    {
        // Made now, so that a wrong configuration stops the start and not the first search.
        app.Services.GetRequiredService<NetworkerApi>();
        app.MapGrpcService<NetworkerRpc>();
    }
}
