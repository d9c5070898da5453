using Lathe.Databases;
using Lathe.Hosting.Configuration;
using Lathe.Model;

namespace Lathe.Networker.Rpc;

/// <summary>The database of each configured source. None is connected to before it is needed.</summary>
internal sealed class SourceDatabases(LatheOptions options) : IAsyncDisposable
{
    private readonly Dictionary<string, IDatabase> _databases = options.Sources.Count > 0
        ? options.Sources.ToDictionary(
            source => source.Key, source => Database.Open(source.Value.Database, options.StatementTimeout))
        : throw new LatheException(
            Fault.InvalidConfiguration, "The Networker needs the same sources as the Indexer, and has none.");

    public IDatabase Of(string source) => _databases.GetValueOrDefault(source)
        ?? throw new LatheException(Fault.InvalidConfiguration, $"The Networker's configuration lacks the source {source}.");

    public async ValueTask DisposeAsync()
    {
        foreach (var database in _databases.Values)
        {
            await database.DisposeAsync();
        }
    }
}
