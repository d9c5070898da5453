using System.Diagnostics;
using System.Globalization;

namespace Lathe.Testing;

/// <summary>
/// The temporary folder of a server that runs as a daemon and refuses to run as root. A watchdog holds a pipe from this
/// process; when that closes, even by a crash, it stops the server and deletes the folder.
/// </summary>
internal sealed class ServerFolder : IAsyncDisposable
{
    /// <summary>xunit skips a test that throws a message which begins so.</summary>
    public const string Skip = "$XunitDynamicSkip$";

    private const string Watchdog = """
        exec >/dev/null 2>&1
        trap '' INT TERM HUP
        read -r _
        [ -s "$0/frozen" ] && kill -CONT $(cat "$0/frozen")
        if pid=$(head -n 1 "$0/$1") && kill -QUIT "$pid"; then
          for _ in $(seq 100); do [ -e "$0/$1" ] && kill -0 "$pid" || break; sleep 0.05; done
        fi
        rm -rf "$0"
        """;

    private static readonly string? Owner = Environment.IsPrivilegedProcess ? "nobody" : null;

    private readonly Process _watchdog;

    private ServerFolder(string path, string pidFile)
    {
        Path = path;
        _watchdog = Process.Start(
            new ProcessStartInfo("/bin/sh", ["-c", Watchdog, path, pidFile]) { RedirectStandardInput = true })!;
    }

    public string Path { get; }

    private string FrozenFile => System.IO.Path.Combine(Path, "frozen");

    /// <param name="pidFile">Where, within the folder, the server writes its process id.</param>
    public static async Task<ServerFolder> CreateAsync(string name, string pidFile)
    {
        // Not TMPDIR, which the server's user may be unable to enter.
        var folder = new ServerFolder(Directory.CreateDirectory($"/tmp/lathe-{name}-{Guid.NewGuid():N}").FullName, pidFile);
        if (Owner is not null)
        {
            await RunAsync(new ProcessStartInfo("chown", [Owner, folder.Path]));
        }

        return folder;
    }

    public static string FindProgram(string name, string package, IEnumerable<string> otherFolders)
    {
        var path = Environment.GetEnvironmentVariable("PATH")?.Split(System.IO.Path.PathSeparator) ?? [];
        var candidates = path.Concat(otherFolders).Select(folder => new FileInfo(System.IO.Path.Combine(folder, name)));
        var file = candidates.FirstOrDefault(candidate => candidate.Exists)
            ?? throw new InvalidOperationException($"{Skip}{name} was not found; install the {package} package.");
        return (file.ResolveLinkTarget(returnFinalTarget: true) ?? file).FullName;
    }

    public static async Task<int[]> ChildrenOfAsync(int parent)
    {
        var children = new List<int>();
        foreach (var folder in Directory.EnumerateDirectories("/proc").Where(path => char.IsAsciiDigit(path[^1])))
        {
            try
            {
                if ((await File.ReadAllLinesAsync($"{folder}/status")).Contains($"PPid:\t{parent}"))
                {
                    children.Add(int.Parse(System.IO.Path.GetFileName(folder), CultureInfo.InvariantCulture));
                }
            }
            catch (IOException)
            {
                // The process has just ended.
            }
        }

        return [.. children];
    }

    /// <summary>Runs a program to its end, as the folder's owner.</summary>
    public Task RunAsync(string program, string[] arguments) =>
        RunAsync(new ProcessStartInfo(program, arguments) { UserName = Owner, WorkingDirectory = Path });

    /// <summary>Copies a file or folder to where the server's user owns it, and returns its new path.</summary>
    public async Task<string> AdoptAsync(string source, string name)
    {
        var copy = System.IO.Path.Combine(Path, name);
        await RunAsync(new ProcessStartInfo("cp", ["-a", source, copy]));
        await RunAsync(new ProcessStartInfo("chmod", ["go-rwx", copy]));
        if (Owner is not null)
        {
            await RunAsync(new ProcessStartInfo("chown", ["-R", Owner, copy]));
        }

        return copy;
    }

    public async Task FreezeAsync(int[] processes)
    {
        await File.AppendAllLinesAsync(FrozenFile, processes.Select(id => $"{id}"));
        await SignalFrozenAsync("STOP");
    }

    public async Task ThawAsync()
    {
        await SignalFrozenAsync("CONT");
        File.Delete(FrozenFile);
    }

    public async ValueTask DisposeAsync()
    {
        _watchdog.StandardInput.Close();
        await _watchdog.WaitForExitAsync();
    }

    private Task SignalFrozenAsync(string signal) =>
        RunAsync(new ProcessStartInfo("/bin/sh", ["-c", $"kill -{signal} $(cat \"$0\") || true", FrozenFile]));

    private static async Task RunAsync(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        using var process = Process.Start(start)!;
        var output = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException($"{start.FileName} failed: {string.Concat(output)}");
        }
    }
}
