using System.Diagnostics;

namespace Lathe.Release.Tests;

/// <summary>Runs the command lines that a person would type.</summary>
internal static class Shell
{
    private const int NotFound = 127;

    /// <summary>Returns the output, and fails the test if the command does. A missing program skips the test.</summary>
    /// <param name="folder">By default, the repository.</param>
    public static async Task<string> RunAsync(
        string command, string? folder = null, IReadOnlyDictionary<string, string>? environment = null)
    {
        var start = new ProcessStartInfo("/bin/sh", ["-ec", command])
        {
            WorkingDirectory = folder ?? LathePrograms.Repository,
            RedirectStandardOutput = true,
            RedirectStandardError = true,

            // A build server would outlive the tests, and hold the pipes open. But tests/run has a compiler running already.
            Environment =
            {
                ["MSBUILDDISABLENODEREUSE"] = "1",
                ["DOTNET_CLI_USE_MSBUILD_SERVER"] = "0",
                ["UseSharedCompilation"] = $"{Environment.GetEnvironmentVariable("SharedCompilationId") is not null}",
            },
        };
        foreach (var name in start.Environment.Keys.Where(name => name.StartsWith("LATHE_", StringComparison.Ordinal)).ToList())
        {
            start.Environment.Remove(name);
        }

        foreach (var (name, value) in environment ?? new Dictionary<string, string>())
        {
            start.Environment[name] = value;
        }

        using var process = Process.Start(start)!;
        var streams = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        Assert.SkipWhen(process.ExitCode == NotFound, $"tests/run installs what is missing here: {streams[1]}");
        Assert.True(process.ExitCode == 0, $"{command}\n{streams[0]}{streams[1]}");
        return streams[0];
    }
}
