using Lathe.Hosting.Configuration;
using Lathe.Model;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Lathe.Hosting;

/// <summary>The <c>Main</c> of a service: its one argument, its configuration, its exit code.</summary>
public static class ServiceProgram
{
    /// <summary>Runs until a signal stops it. A service that cannot start says why in one line, and returns 1.</summary>
    public static async Task<int> RunAsync(string[] args, Func<LatheOptions, WebApplication> build)
    {
        try
        {
            await using var app = build(LatheOptions.Load(ConfigFile(args)));
            var workers = app.Services.GetServices<IHostedService>().OfType<BackgroundService>().ToList();
            await app.StartLatheAsync();
            await app.WaitForShutdownAsync();
            return workers.Exists(worker => worker.ExecuteTask is { IsFaulted: true }) ? 1 : 0;
        }
        catch (LatheException error)
        {
            await Console.Error.WriteLineAsync($"error: {error.Message}");
            return 1;
        }
    }

    private static string? ConfigFile(string[] args) => args switch
    {
        [] => null,
        ["--config", var file] => file,
        [var only] when only.Split('=', 2) is ["--config", var file] => file,
        _ => throw new LatheException(
            Fault.InvalidConfiguration, "The only argument is --config FILE. Other settings are LATHE__ environment variables."),
    };
}
