using Grpc.Core;
using Grpc.Core.Interceptors;
using Lathe.Cli.Output;
using Lathe.Databases;
using Lathe.Hosting.Configuration;
using Lathe.Index.Stores;
using Lathe.Model;
using Lathe.V1;

namespace Lathe.Cli.Local;

/// <summary>
/// Brings the indexes up to date while <c>lathe serve</c> already listens. Until then callers are told how far it is, and
/// get nothing from an old index, which may hold what the settings now hide.
/// </summary>
internal sealed class FirstIndexing(LatheOptions options, IIndexStore store, PublishedIndexes indexes) : Interceptor
{
    private volatile string? _progress = "Lathe is starting.";

    /// <summary>Fails if a source has neither a database that answers nor an index to fall back on.</summary>
    public async Task CheckSourcesAsync(CancellationToken cancellation)
    {
        foreach (var (name, source) in options.Sources)
        {
            if (await store.ReadPointerAsync(name, cancellation) is not { Version: not null })
            {
                await using var database = Database.Open(source.Database, options.StatementTimeout);
                await using var snapshot = await database.OpenSnapshotAsync(cancellation);
            }
        }
    }

    public async Task RunAsync(CancellationToken cancellation)
    {
        foreach (var source in options.Sources.Keys)
        {
            await using var index = new LocalIndex(source, options, store, indexes, Terminal.Error) { Observer = Note };
            await index.FreshenAsync(cancellation);
        }

        _progress = null;
    }

    public Task CheckReadyAsync(CancellationToken _) =>
        _progress is { } progress ? throw new LatheException(Fault.IndexNotReady, progress) : Task.CompletedTask;

    public override Task<TResponse> UnaryServerHandler<TRequest, TResponse>(
        TRequest request, ServerCallContext context, UnaryServerMethod<TRequest, TResponse> continuation)
    {
        if (_progress is not { } progress || !context.Method.StartsWith("/lathe.", StringComparison.Ordinal))
        {
            return continuation(request, context);
        }

        var sources = options.Sources.Keys.Order(StringComparer.Ordinal)
            .Select(name => new Source { Name = name, State = IndexState.Building, Message = progress });
        return new ListSourcesResponse { Sources = { sources } } is TResponse list
            ? Task.FromResult(list)
            : throw new LatheException(Fault.IndexNotReady, progress);
    }

    // No table is named, since the caller may have no right to this source.
    private void Note(BuildIndexResponse step) => _progress = step.Phase == BuildPhase.Catalog
        ? "Lathe is reading the database's catalog."
        : $"Lathe has read {step.TablesDone} of {Wording.Count(step.TablesTotal, "table")}, "
            + $"and {Wording.Count(step.RowsDone, "row")}.";
}
