using System.Text.RegularExpressions;

namespace Lathe.Testing;

/// <summary>A throw-away Redis on loopback. It saves nothing unless it is sent <c>SAVE</c>.</summary>
public sealed partial class RedisServer : IAsyncDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("lathe-redis-");

    /// <summary>Chooses the port but does not start. Skips the test if Redis is not installed.</summary>
    /// <param name="settings">More arguments for <c>redis-server</c>, in which <c>{port}</c> stands for the port.</param>
    public RedisServer(params string[] settings)
    {
        // Debian's redis-server is a link to a program that goes by the name it was called with.
        ServerFolder.FindProgram("redis-server", "redis-server", []);
        Process = new ChildProcess(
            [
                "redis-server", "--port", $"{Port}", "--bind", "127.0.0.1", "--save", "", "--dir", _folder.FullName,
                .. settings.Select(setting => setting.Replace("{port}", $"{Port}")),
            ],
            new Dictionary<string, string>());
    }

    public int Port { get; } = Ports.Next();

    public string ConnectionString => $"127.0.0.1:{Port}";

    public ChildProcess Process { get; }

    public static async Task<RedisServer> StartAsync(params string[] settings)
    {
        var server = new RedisServer(settings);
        await server.StartAgainAsync();
        return server;
    }

    /// <summary>Three masters that share the slots.</summary>
    public static async Task<RedisServer[]> StartClusterAsync()
    {
        var nodes = await Task.WhenAll(Enumerable.Range(0, 3).Select(_ => StartAsync("--cluster-enabled", "yes")));
        await nodes[0].CommandAsync(["--cluster", "create", .. nodes.Select(node => node.ConnectionString), "--cluster-yes"]);
        foreach (var node in nodes)
        {
            await Poll.UntilAsync(async () => (await node.CommandAsync("CLUSTER", "INFO")).Contains("cluster_state:ok"));
        }

        return nodes;
    }

    /// <summary>Starts a server that is not running, on the same port.</summary>
    public async Task StartAgainAsync()
    {
        var starts = Ready().Count(Process.Log);
        Process.Start();
        await Poll.UntilAsync(() => Ready().Count(Process.Log) > starts
            || (Process.IsRunning ? false : throw new InvalidOperationException($"Redis did not start: {Process.Log}")));
    }

    /// <summary>Runs <c>redis-cli</c>, and returns what it printed.</summary>
    public async Task<string> CommandAsync(params string[] arguments)
    {
        var result = await FinishedProcess.RunAsync(["redis-cli", "-h", "127.0.0.1", "-p", $"{Port}", .. arguments]);
        return result.ExitCode == 0 ? result.Output.Trim() : throw new InvalidOperationException($"redis-cli failed: {result}");
    }

    public async Task<string[]> KeysAsync(string pattern) =>
        (await CommandAsync("KEYS", pattern)).Split('\n', StringSplitOptions.RemoveEmptyEntries);

    public async ValueTask DisposeAsync()
    {
        await Process.DisposeAsync();
        _folder.Delete(recursive: true);
    }

    [GeneratedRegex("Ready to accept connections")]
    private static partial Regex Ready();
}
