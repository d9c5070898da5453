using System.Diagnostics;

namespace Lathe.Benchmark;

internal static class Shell
{
    /// <summary>Runs a program to its end, however long that takes, and returns its output.</summary>
    public static async Task<string> RunAsync(string[] command, IReadOnlyDictionary<string, string>? variables = null)
    {
        var start = new ProcessStartInfo(command[0], command[1..]);
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        foreach (var (name, value) in variables ?? new Dictionary<string, string>())
        {
            start.Environment[name] = value;
        }

        using var process = Process.Start(start)!;
        var streams = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        return process.ExitCode == 0
            ? streams[0]
            : throw new InvalidOperationException($"{Path.GetFileName(command[0])} failed: {streams[1]}{streams[0]}");
    }
}
