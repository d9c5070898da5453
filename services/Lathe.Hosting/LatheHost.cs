using System.Net.Sockets;
using Lathe.Hosting.Calls;
using Lathe.Hosting.Configuration;
using Lathe.Hosting.Health;
using Lathe.Hosting.Security;
using Lathe.Hosting.Telemetry;
using Lathe.Model;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Lathe.Hosting;

/// <summary>
/// The web host of the three services and of <c>lathe serve</c>. Every gRPC service mapped on it is behind
/// <see cref="CallGate"/>, so its class only calls the API with <c>context.CancellationToken</c> and lets exceptions go.
/// </summary>
public static class LatheHost
{
    /// <summary>
    /// Ports, TLS, authentication, limits, errors, logs and telemetry. <see cref="LatheOptions"/> can be injected.
    /// </summary>
    public static WebApplicationBuilder CreateBuilder(LatheOptions options, ServiceRole role)
    {
        if (role == ServiceRole.Indexer || role == ServiceRole.Networker)
        {
            OptionsRules.CheckDatabases(options);
        }

        // The empty builder reads no appsettings.json and no ASPNETCORE_URLS, so nothing else can open a port.
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        var listeners = new Listeners(options, role);
        builder.WebHost.UseKestrelCore().ConfigureKestrel(listeners.Configure);
        builder.AddLogs(options.Log, role).AddOpenTelemetry(role);
        builder.Services
            .AddSingleton(options)
            .AddSingleton(listeners)
            .AddSingleton<Authenticator>()
            .AddSingleton<CallGate>()
            .AddHealth()
            .AddCors()
            .Configure<HostOptions>(host => host.ShutdownTimeout = options.RequestTimeout + TimeSpan.FromSeconds(1))
            .Configure<ConsoleLifetimeOptions>(console => console.SuppressStatusMessages = true)
            .AddGrpcReflection()
            .AddGrpc(grpc => grpc.Interceptors.Add<CallGate>());
        var authorities = TrustedAuthorities.Load(options.Tls);
        if (options.Auth.Jwt is { } jwt)
        {
            builder.Services.AddJwtScheme(jwt, authorities);
        }

        ReserveThreads(options.MaxConcurrentRequests);
        return builder;
    }

    /// <summary>Serves the routes that the protos declare, as JSON over HTTP.</summary>
    public static IServiceCollection AddJsonRoutes(this IServiceCollection services)
    {
        services.AddGrpc().AddJsonTranscoding(json =>
        {
            json.TypeRegistry = JsonResponses.ErrorTypes;
            json.JsonSettings.WriteInt64sAsStrings = true;
        });
        return services.AddSingleton<OwnCalls>();
    }

    /// <summary>Builds the application, with health checks and reflection.</summary>
    public static WebApplication BuildLathe(this WebApplicationBuilder builder)
    {
        var app = builder.Build();
        var options = app.Services.GetRequiredService<LatheOptions>();
        if (options.Auth is { IsRequired: false, AllowUnauthenticated: false })
        {
            app.Use(HostHeaderGuard.RefuseForeignHosts);
        }

        app.UseAllowedOrigins(options);
        app.Use(JsonResponses.FinishAsync);
        app.MapHealth();
        app.MapGrpcReflectionService();
        return app;
    }

    /// <summary>Starts the application. A port that cannot be opened is a <see cref="LatheException"/>.</summary>
    public static async Task<ServiceAddresses> StartLatheAsync(this WebApplication app, CancellationToken cancellation = default)
    {
        var listeners = app.Services.GetRequiredService<Listeners>();
        try
        {
            await app.StartAsync(cancellation);
        }
        catch (Exception error) when (error.GetBaseException() is SocketException socket)
        {
            throw new LatheException(Fault.InvalidConfiguration, $"Cannot listen on {listeners}: {socket.Message}.", error);
        }

        var addresses = listeners.Addresses;
        app.Logger.Listening(addresses.Grpc, addresses.Http);
        return addresses;
    }

    // A request blocks its thread while a block comes from Redis. The pool adds threads above its minimum only slowly, and
    // meanwhile calls would wait unseen in its queue, health checks too, instead of being served or refused.
    private static void ReserveThreads(int requests)
    {
        ThreadPool.GetMinThreads(out var workers, out var completionPorts);
        ThreadPool.SetMinThreads(Math.Max(workers, requests + (2 * Environment.ProcessorCount)), completionPorts);
    }
}
