using System.CommandLine;
using Lathe.Cli.Local;
using Lathe.Cli.Output;
using Lathe.Hosting.Configuration;
using Lathe.Hosting.Security;
using Lathe.Index.Stores;
using Lathe.Model;

namespace Lathe.Cli.Commands;

internal sealed class PruneCommand : Command
{
    private const int DefaultDays = 30;

    private readonly Option<int?> _days = Flags.Count(
        "--days", $"Take local indexes that were not used for this long. The default is {DefaultDays}", 0, 36_500);

    private readonly Option<bool> _redis = Flags.Switch("--redis", "Take the sources in Redis that the configuration lacks");

    private readonly Option<bool> _oldFormats = Flags.Switch(
        "--old-formats", "With --redis, also take a source's older formats once a newer one is built");

    private readonly Option<string> _config = new("--config")
    {
        HelpName = "FILE",
        Description = "The Indexer's configuration file. The default is $LATHE_CONFIG",
    };

    private readonly Option<bool> _yes = Flags.Switch("--yes", "Remove what is listed. Without this, nothing is removed");

    public PruneCommand()
        : base("prune", "List the indexes that are no longer used, and remove them")
    {
        foreach (var option in new Option[] { _days, _redis, _oldFormats, _config, _yes })
        {
            Add(option);
        }

        this.Forbid(_days, _redis);
        Validators.Add(given =>
        {
            if (!given.GetValue(_redis) && (given.GetValue(_oldFormats) || given.GetResult(_config) is not null))
            {
                given.AddError("--old-formats and --config need --redis.");
            }
        });
        SetAction(RunAsync);
    }

    private static IEnumerable<Unused> InCache(int days) =>
        from store in CacheFolder.Default.Stores
        let lastUsed = store.LastUsed
        where lastUsed <= DateTime.UtcNow.AddDays(-days)
        let names = string.Join(", ", store.Sources.Select(source => source.Name).Distinct().Order(StringComparer.Ordinal))
        select new Unused(
            $"{store.Path} ({names}), last used {lastUsed:yyyy-MM-dd}", store.Bytes, () => Task.FromResult(store.TryRemove()));

    private static async Task<List<Unused>> InRedisAsync(
        RedisInventory redis, LatheOptions options, bool takesOldFormats, CancellationToken cancellation)
    {
        var (stored, unused) = (await redis.ListAsync(cancellation), new List<Unused>());
        foreach (var (source, pointer) in stored)
        {
            var isReplaced = stored.Any(other =>
                other.Source.Name == source.Name && other.Source.Format > source.Format && other.Versions.Version is not null);
            if (!options.Sources.ContainsKey(source.Name) || (takesOldFormats && isReplaced))
            {
                var seen = pointer.Version is null ? "never built" : $"last refreshed {pointer.CheckedAt:yyyy-MM-dd HH:mm} UTC";
                unused.Add(new Unused(
                    $"{source.Name} in format {source.Format}, {seen}",
                    await redis.BytesOfAsync(source, cancellation),
                    () => redis.TryRemoveAsync(source, cancellation)));
            }
        }

        return unused;
    }

    private static async Task PruneAsync(List<Unused> unused, bool isConfirmed)
    {
        foreach (var index in unused)
        {
            Terminal.Out.Line($"{index.Description}: {Wording.Bytes(index.Bytes)}");
        }

        if (unused.Count == 0 || !isConfirmed)
        {
            Terminal.Out.Line(unused.Count == 0 ? "Nothing to remove." : "Nothing was removed. Add --yes to remove these.");
            return;
        }

        var removed = new List<Unused>();
        foreach (var index in unused)
        {
            if (await index.TryRemoveAsync())
            {
                removed.Add(index);
            }
            else
            {
                Terminal.Error.Warn($"Kept, because it is being built: {index.Description}.");
            }
        }

        Terminal.Out.Line(
            $"Removed {Wording.Count(removed.Count, "index", "indexes")}, {Wording.Bytes(removed.Sum(index => index.Bytes))}.");
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        if (!parsed.GetValue(_redis))
        {
            await PruneAsync([.. InCache(parsed.GetValue(_days) ?? DefaultDays)], parsed.GetValue(_yes));
            return;
        }

        // The Matcher's configuration names no source, and would make every index look unused.
        var options = LatheOptions.Load(parsed.GetValue(_config));
        if (options.Sources.Count == 0)
        {
            throw new LatheException(
                Fault.InvalidConfiguration, "The configuration names no source to keep. Give it the Indexer's configuration.");
        }

        await using var redis = new RedisInventory(options.Redis, TrustedAuthorities.Load(options.Tls).Accepts);
        await PruneAsync(await InRedisAsync(redis, options, parsed.GetValue(_oldFormats), cancellation), parsed.GetValue(_yes));
    }

    private sealed record Unused(string Description, long Bytes, Func<Task<bool>> TryRemoveAsync);
}
