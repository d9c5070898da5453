using System.Text;
using Lathe.Hosting.Configuration;
using Lathe.Index.Blocks;
using Lathe.Index.Stores;
using Lathe.Model;

namespace Lathe.Cli.Local;

/// <summary>Where the command keeps its indexes and the demo database. All of it can be deleted at any time.</summary>
internal sealed class CacheFolder(string path)
{
    private const string Indexes = "indexes";

    public static CacheFolder Default
    {
        get
        {
            if (Variable("LATHE_CACHE_DIR") is { } chosen)
            {
                return new CacheFolder(Path.GetFullPath(chosen));
            }

            var caches = Variable("XDG_CACHE_HOME") ?? UserCaches();
            return Path.IsPathRooted(caches)
                ? new CacheFolder(Path.Combine(caches, "lathe"))
                : throw new LatheException(Fault.InvalidConfiguration, "There is no home folder. Set LATHE_CACHE_DIR.");
        }
    }

    /// <summary>The folders that <see cref="StoreFor"/> has made. Whatever else is there is not Lathe's to remove.</summary>
    public IEnumerable<FolderInventory> Stores =>
        from name in new PrivateFolder(Path.Combine(path, Indexes)).List().Order(StringComparer.Ordinal)
        let folder = Path.Combine(path, Indexes, name)
        where name.Length == 32 && name.All(char.IsAsciiHexDigitLower) && Directory.Exists(folder)
        select new FolderInventory(folder);

    /// <summary>The folder itself may be one that others can enter, so everything goes into private ones inside it.</summary>
    public PrivateFolder Open(string name)
    {
        var root = new PrivateFolder(path);
        var folder = new PrivateFolder(root.PathOf(name));
        root.Create();
        folder.Create();
        return folder;
    }

    /// <summary>A store for exactly these databases and credentials, so that one role is never served another's index.</summary>
    public FolderIndexStore StoreFor(LatheOptions options)
    {
        var targets = options.Sources.OrderBy(source => source.Key, StringComparer.Ordinal)
            .Select(source => $"{source.Key}\0{Identify(source.Value.Database)}\0");
        var folder = Open(Indexes).PathOf(BlockId.Of(Encoding.UTF8.GetBytes(string.Concat(targets))).ToString());
        new FolderInventory(folder).MarkUsed();
        return new FolderIndexStore(folder);
    }

    private static string Identify(string target) => File.Exists(target) ? Path.GetFullPath(target) : target;

    private static string UserCaches()
    {
        const Environment.SpecialFolderOption evenIfMissing = Environment.SpecialFolderOption.DoNotVerify;
        var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile, evenIfMissing);
        return OperatingSystem.IsWindows()
            ? Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, evenIfMissing)
            : Path.Combine(home, OperatingSystem.IsMacOS() ? "Library/Caches" : ".cache");
    }

    private static string? Variable(string name) => Environment.GetEnvironmentVariable(name) is { Length: > 0 } value
        ? value
        : null;
}
