using System.Net;
using System.Net.Sockets;
using Lathe.Testing;

namespace Lathe.Tests.Faults;

/// <summary>A TCP relay on loopback that can hold a table scan half way, so that a test need not race a build.</summary>
internal sealed class Valve : IDisposable
{
    /// <summary>More than the catalog and its samples take.</summary>
    private const int BytesBeforeHolding = 1 << 20;

    /// <summary>A table that is scanned last, and is large enough to be held.</summary>
    public const string LongTable = """
        CREATE TABLE IF NOT EXISTS zine AS SELECT n AS id, repeat('filler ', 20) AS body FROM generate_series(1, 20000) n
        """;

    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly int _serverPort;
    private volatile Hold? _hold;

    public Valve(int serverPort)
    {
        _serverPort = serverPort;
        _listener.Start();
        _ = AcceptAsync();
    }

    public int Port => ((IPEndPoint)_listener.LocalEndpoint).Port;

    /// <summary>Ends once the next long scan is held.</summary>
    public Task HoldNextScanAsync() => (_hold = new Hold()).Reached.Task.WaitAsync(Poll.Deadline);

    public void Release() => Interlocked.Exchange(ref _hold, null)?.Released.SetResult();

    public void Dispose()
    {
        Release();
        _listener.Dispose();
    }

    private async Task AcceptAsync()
    {
        while (true)
        {
            _ = RelayAsync(await _listener.AcceptTcpClientAsync());
        }
    }

    // Whichever way either side fails, the other sees its connection close.
    private async Task RelayAsync(TcpClient client)
    {
        using var accepted = client;
        using var server = new TcpClient { NoDelay = true };
        client.NoDelay = true;
        await server.ConnectAsync(IPAddress.Loopback, _serverPort);
        await Task.WhenAny(
            client.GetStream().CopyToAsync(server.GetStream()), AnswerAsync(server.GetStream(), client.GetStream()));
    }

    private async Task AnswerAsync(Stream server, Stream client)
    {
        var buffer = new byte[1 << 16];
        var sentWhileArmed = 0;
        while (await server.ReadAsync(buffer) is > 0 and var count)
        {
            var hold = _hold;
            sentWhileArmed = hold is null ? 0 : sentWhileArmed + count;
            if (sentWhileArmed > BytesBeforeHolding)
            {
                hold!.Reached.TrySetResult();
                await hold.Released.Task;
            }

            await client.WriteAsync(buffer.AsMemory(0, count));
        }
    }

    private sealed class Hold
    {
        public TaskCompletionSource Reached { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public TaskCompletionSource Released { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
