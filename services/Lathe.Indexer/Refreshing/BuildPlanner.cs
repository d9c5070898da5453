using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Lathe.Databases;
using Lathe.Hosting.Configuration;
using Lathe.Index.Blocks;
using Lathe.Index.Versions;
using Lathe.Indexer.Building;
using Lathe.Indexer.Catalog;

namespace Lathe.Indexer.Refreshing;

/// <summary>Compares a version with its database, and decides what has to be built.</summary>
internal sealed class BuildPlanner(SourceOptions source, LatheOptions options, TimeProvider time) : IAsyncDisposable
{
    /// <summary>The catalog's mark is kept among the tables', whose names all have a dot.</summary>
    private const string CatalogMark = "catalog";

    // Without the password, so that nothing in the store depends on it and a new one needs no rebuild.
    private readonly Lazy<string> _settings = new(
        () => HashOf(source with { Database = Database.Describe(source.Database) }, HashedJson.Default.SourceOptions));

    private IDatabase? _database;

    public Task<ISnapshot> OpenSnapshotAsync(CancellationToken cancellation) =>
        (_database ??= Database.Open(source.Database, options.StatementTimeout)).OpenSnapshotAsync(cancellation);

    public bool HasSameSettings(IndexVersion version) => version.Manifest.Stamp.Settings == _settings.Value;

    /// <summary>Null if <paramref name="previous"/> is up to date.</summary>
    public async Task<BuildPlan?> PlanAsync(ISnapshot snapshot, IndexVersion? previous, CancellationToken cancellation)
    {
        var now = time.GetUtcNow();

        // Change marks can miss a change, so no scan is trusted for ever.
        if (previous is not null
            && (previous.Manifest.WrittenIn != Manifest.Format
                || !HasSameSettings(previous)
                || now - previous.Manifest.Stamp.FullBuildAt >= options.FullRebuildInterval))
        {
            previous = null;
        }

        // Planning samples values and confirms inferred keys. With the same catalog and rows it would come out the same.
        var catalog = HashOf(await snapshot.ReadCatalogAsync(cancellation), HashedJson.Default.DatabaseCatalog);
        if (previous?.Manifest.Stamp.ChangeMarks is { } before && before.GetValueOrDefault(CatalogMark) == catalog)
        {
            var after = await snapshot.ReadChangeMarksAsync(previous.Schema, cancellation);
            if (previous.Schema.Tables.All(table => after.GetValueOrDefault(table.FullName) is { } mark
                && mark == before.GetValueOrDefault(table.FullName)))
            {
                return null;
            }
        }

        var schema = await SchemaPlanner.PlanAsync(snapshot, source, cancellation);
        var marks = previous is null && snapshot.MarksAsItScans
            ? []
            : new Dictionary<string, string>(await snapshot.ReadChangeMarksAsync(schema, cancellation));
        marks[CatalogMark] = catalog;
        var stamp = new BuildStamp(now, previous?.Manifest.Stamp.FullBuildAt ?? now, _settings.Value, marks);
        var plan = new BuildPlan(schema, stamp, source.Synonyms, previous)
        {
            Definitions = source.Definitions.ToDictionary(entry => entry.Key, entry => entry.Value.Text),
        };
        return previous is not null && IndexBuilder.IsUpToDate(plan) ? null : plan;
    }

    public ValueTask DisposeAsync() => _database?.DisposeAsync() ?? ValueTask.CompletedTask;

    private static string HashOf<T>(T value, JsonTypeInfo<T> type) =>
        BlockId.Of(JsonSerializer.SerializeToUtf8Bytes(value, type)).ToString();
}

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Serialization)]
[JsonSerializable(typeof(SourceOptions))]
[JsonSerializable(typeof(DatabaseCatalog))]
internal sealed partial class HashedJson : JsonSerializerContext;
