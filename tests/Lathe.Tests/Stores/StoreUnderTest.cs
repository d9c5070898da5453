using Lathe.Index.Blocks;
using Lathe.Index.Stores;
using Lathe.Testing;
using StackExchange.Redis;

namespace Lathe.Tests.Stores;

public enum StoreKind
{
    Folder,
    Redis,
}

/// <summary>An empty store of either kind, which several clients can open.</summary>
internal sealed class StoreUnderTest : IAsyncDisposable
{
    private readonly DirectoryInfo _parent = Directory.CreateTempSubdirectory("lathe-store-");
    private readonly List<IIndexStore> _clients = [];

    public static TheoryData<StoreKind> Kinds => [StoreKind.Folder, StoreKind.Redis];

    public RedisServer? Redis { get; private init; }

    public string Folder => Path.Combine(_parent.FullName, "store");

    public static async Task<StoreUnderTest> StartAsync(StoreKind kind) =>
        new() { Redis = kind == StoreKind.Redis ? await RedisServer.StartAsync() : null };

    public IIndexStore Open()
    {
        _clients.Add(Redis is null ? new FolderIndexStore(Folder) : new RedisIndexStore(Redis.ConnectionString));
        return _clients[^1];
    }

    public async Task WipeAsync()
    {
        if (Redis is null)
        {
            Directory.Delete(Folder, recursive: true);
        }
        else
        {
            await Redis.CommandAsync("FLUSHALL");
        }
    }

    /// <summary>Writes a pointer as another release, or a faulty disk, might.</summary>
    public async Task WritePointerAsync(int format, string source, string content)
    {
        if (Redis is null)
        {
            var folder = Directory.CreateDirectory(Path.Combine(Folder, $"{format}-{source}"));
            await File.WriteAllTextAsync(Path.Combine(folder.FullName, "pointer.json"), content);
        }
        else
        {
            await Redis.CommandAsync("HSET", RedisKeys.Pointers.ToString(), $"{format}:{source}", content);
        }
    }

    /// <summary>Writes a block where another release would.</summary>
    public async Task WriteBlockAsync(int format, string source, byte[] content)
    {
        if (Redis is null)
        {
            var folder = Directory.CreateDirectory(Path.Combine(Folder, $"{format}-{source}", "blocks"));
            await File.WriteAllBytesAsync(Path.Combine(folder.FullName, $"{BlockId.Of(content)}"), content);
        }
        else
        {
            await using var client = await ConnectionMultiplexer.ConnectAsync(Redis.ConnectionString);
            await client.GetDatabase().StringSetAsync($"lathe:block:{format}:{source}:{BlockId.Of(content)}", content);
        }
    }

    public async ValueTask DisposeAsync()
    {
        await Task.WhenAll(_clients.Select(client => client.DisposeAsync().AsTask()));
        await (Redis?.DisposeAsync() ?? ValueTask.CompletedTask);
        _parent.Delete(recursive: true);
    }
}
