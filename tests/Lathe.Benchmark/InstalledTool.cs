using Lathe.Testing;

namespace Lathe.Benchmark;

/// <summary>The <c>lathe</c> command as a user has it: packed, precompiled and installed.</summary>
internal sealed class InstalledTool(string program, string cache)
{
    private Dictionary<string, string> Variables => new() { ["LATHE_CACHE_DIR"] = cache };

    public static async Task<InstalledTool> FindOrInstallAsync(string? program, string folder) =>
        new(program ?? await InstallAsync(folder), Path.Combine(folder, "cache"));

    /// <summary>The same command, with its indexes in another folder.</summary>
    public InstalledTool In(string folder) => new(program, Path.Combine(folder, "cache"));

    public Task<string> RunAsync(string command, Source source, params string[] arguments) =>
        Shell.RunAsync([program, command, "--db", source.Target, .. arguments], Variables);

    /// <summary>Starts <c>lathe serve</c>, and waits until it says that it is ready.</summary>
    public async Task<ServiceProcess> ServeAsync(Source source)
    {
        var service = new ServiceProcess([program, "serve", "--db", source.Target], Variables);
        await service.StartAsync();
        await service.UntilReadyAsync();
        return service;
    }

    private static async Task<string> InstallAsync(string folder)
    {
        var project = Path.Combine(LathePrograms.Repository, "services", "Lathe.Cli");
        var (packages, tools) = (Path.Combine(folder, "packages"), Path.Combine(folder, "tools"));
        await Shell.RunAsync(
            ["dotnet", "pack", project, "--configuration", "Release", "--output", packages, "-p:RunAnalyzers=false"]);
        var package = (await Shell.RunAsync(["dotnet", "msbuild", project, "-getProperty:PackageId"])).Trim();
        await Shell.RunAsync(["dotnet", "tool", "install", package, "--tool-path", tools, "--source", packages]);
        return Path.Combine(tools, "lathe");
    }
}
