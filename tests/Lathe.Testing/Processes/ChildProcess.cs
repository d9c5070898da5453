using System.Collections.Concurrent;
using System.Diagnostics;

namespace Lathe.Testing;

/// <summary>A long-running program that can be killed, frozen and started again. It never outlives this process.</summary>
public sealed class ChildProcess(IReadOnlyList<string> command, IReadOnlyDictionary<string, string> environment)
    : IAsyncDisposable
{
    // The shell becomes the program. What it leaves behind waits for the pipe from this process to close, even by a crash.
    private const string Watched = """
        exec 3<&0
        (read -r _ <&3; kill -KILL $$) >/dev/null 2>&1 &
        exec "$@" 3<&- </dev/null
        """;

    private readonly ConcurrentQueue<string> _log = new();
    private Process? _process;
    private Task _ended = Task.CompletedTask;

    public int Id => _process!.Id;

    public bool IsRunning => !_ended.IsCompleted;

    /// <summary>Standard output and error, of every run.</summary>
    public string Log => string.Join('\n', _log);

    public void Start()
    {
        _process?.Dispose();
        _process = Process.Start(Describe("/bin/sh", ["-c", Watched, "sh", .. command], environment))!;
        _process.OutputDataReceived += Record;
        _process.ErrorDataReceived += Record;
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
        _ended = WaitAsync(_process);
    }

    /// <summary>As a crash would.</summary>
    public Task KillAsync()
    {
        _process?.Kill();
        return _ended;
    }

    /// <summary>As an orchestrator would, with SIGTERM. Returns the exit code.</summary>
    public async Task<int> StopAsync()
    {
        await SignalAsync("TERM");
        await _ended.WaitAsync(Poll.Deadline);
        return _process!.ExitCode;
    }

    /// <summary>Its connections stay open and nothing is answered.</summary>
    public Task PauseAsync() => SignalAsync("STOP");

    public Task ResumeAsync() => SignalAsync("CONT");

    public async ValueTask DisposeAsync()
    {
        await KillAsync();
        _process?.Dispose();
        _process = null;
    }

    /// <summary>With all three streams piped, and none of the developer's own Lathe settings.</summary>
    internal static ProcessStartInfo Describe(
        string program, IEnumerable<string> arguments, IReadOnlyDictionary<string, string> environment)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var name in start.Environment.Keys.Where(name => name.StartsWith("LATHE_", StringComparison.Ordinal)).ToList())
        {
            start.Environment.Remove(name);
        }

        start.Environment.Remove("COLUMNS");
        start.Environment["DOTNET_EnableDiagnostics"] = "0";
        foreach (var (name, value) in environment)
        {
            start.Environment[name] = value;
        }

        return start;
    }

    private static async Task WaitAsync(Process process)
    {
        await process.WaitForExitAsync();
        process.StandardInput.Close();
    }

    private async Task SignalAsync(string signal)
    {
        using var kill = Process.Start("/bin/sh", ["-c", $"kill -{signal} {Id}"]);
        await kill.WaitForExitAsync();
    }

    private void Record(object sender, DataReceivedEventArgs line) => _log.Enqueue(line.Data ?? "");
}
