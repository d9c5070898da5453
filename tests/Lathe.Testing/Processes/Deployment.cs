using Lathe.V1;

namespace Lathe.Testing;

/// <summary>An Indexer, Matchers and Networkers as separate processes, on a Redis that the caller owns.</summary>
public sealed class Deployment : IAsyncDisposable
{
    private readonly Dictionary<string, string> _common;
    private readonly Dictionary<string, string> _withDatabases;
    private readonly List<ServiceProcess> _indexers = [];
    private readonly string? _checkout;

    /// <summary>Lays the services out but does not start them.</summary>
    /// <param name="redis">Its connection string.</param>
    /// <param name="sources">Each source's name, in lower case, and its database.</param>
    /// <param name="settings">Variables for every service, such as <c>LATHE__REFRESH_INTERVAL</c>.</param>
    /// <param name="checkout">The built checkout whose services to run, if not this one.</param>
    public Deployment(
        string redis,
        IReadOnlyDictionary<string, string> sources,
        int matchers = 1,
        int networkers = 1,
        IReadOnlyDictionary<string, string>? settings = null,
        string? checkout = null)
    {
        _checkout = checkout;
        _common = new(settings ?? new Dictionary<string, string>()) { ["LATHE__REDIS"] = redis };
        _withDatabases = new(_common.Concat(sources.Select(
            source => KeyValuePair.Create($"LATHE__SOURCES__{source.Key}__DATABASE", source.Value))));
        AddIndexer();
        Networkers = [.. Enumerable.Range(0, networkers).Select(_ => Lay("Lathe.Networker", _withDatabases))];
        _common["LATHE__NETWORKER"] = string.Join(',', Networkers.Select(networker => networker.GrpcUrl));
        Matchers = [.. Enumerable.Range(0, matchers).Select(_ => Lay("Lathe.Matcher", _common))];
    }

    public ServiceProcess Indexer => _indexers[0];

    /// <summary>They are given no database credentials.</summary>
    public IReadOnlyList<ServiceProcess> Matchers { get; }

    public IReadOnlyList<ServiceProcess> Networkers { get; }

    public IEnumerable<ServiceProcess> Services => [.. _indexers, .. Networkers, .. Matchers];

    /// <summary>Another Indexer of the same sources, not yet started.</summary>
    public ServiceProcess AddIndexer()
    {
        _indexers.Add(Lay("Lathe.Indexer", _withDatabases));
        return _indexers[^1];
    }

    /// <summary>Stops it in good order, so that it leaves no lease behind.</summary>
    public async Task RemoveIndexerAsync(ServiceProcess indexer)
    {
        await indexer.Process.StopAsync();
        _indexers.Remove(indexer);
        await indexer.DisposeAsync();
    }

    /// <summary>Starts whatever is not running, and waits until it listens.</summary>
    public Task LaunchAsync() =>
        Task.WhenAll(Services.Where(service => !service.Process.IsRunning).Select(service => service.StartAsync()));

    /// <summary>Starts whatever is not running, and waits until every source can be searched.</summary>
    public async Task StartAsync()
    {
        await LaunchAsync();
        await Task.WhenAll(Services.Select(service => service.UntilReadyAsync()));
        await Poll.UntilAsync(async () =>
            (await Indexer.Indexer.ListSourcesAsync(new ListSourcesRequest())).Sources.All(
                source => source.State == IndexState.Ready));
    }

    public async ValueTask DisposeAsync() => await Task.WhenAll(Services.Select(service => service.DisposeAsync().AsTask()));

    private ServiceProcess Lay(string project, Dictionary<string, string> environment) =>
        new(LathePrograms.CommandOf(project, checkout: _checkout), environment);
}
