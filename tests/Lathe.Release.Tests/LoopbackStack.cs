using System.Text.RegularExpressions;
using Grpc.Core;
using Grpc.Health.V1;
using Grpc.Net.Client;
using static Grpc.Health.V1.HealthCheckResponse.Types;

namespace Lathe.Release.Tests;

/// <summary>
/// Containers run as processes. Each of Lathe's gets a loopback address of its own and keeps its ports, arguments and
/// environment; only the host names and the mount points in them are replaced.
/// </summary>
internal sealed class LoopbackStack(IReadOnlyList<Container> containers) : IAsyncDisposable
{
    private readonly string _subnet = $"127.{Random.Shared.Next(1, 255)}.{Random.Shared.Next(255)}";
    private readonly DirectoryInfo _mounts = Directory.CreateTempSubdirectory("lathe-mounts-");
    private readonly Dictionary<string, ChildProcess> _services = [];
    private RedisServer? _redis;

    public PostgresServer Postgres { get; private set; } = null!;

    public Container this[string image] => containers.Single(container => container.Image == image);

    public async Task StartAsync()
    {
        Assert.Equal("redis-server", this[Container.Redis].Arguments[0]);
        _redis = await RedisServer.StartAsync([.. this[Container.Redis].Arguments.Skip(1)]);
        await StartPostgresAsync(this[Container.Database].Environment);
        foreach (var container in containers.Where(container => container.IsLathe))
        {
            _services[container.Image] = await LayOutAsync(container);
            _services[container.Image].Start();
        }
    }

    public ChildProcess ProcessOf(string image) => _services[image];

    /// <summary>Where a port of a container is. It must be one that the files declare.</summary>
    public string AddressOf(string image, int port)
    {
        Assert.Contains(port, this[image].Ports);
        return image switch
        {
            Container.Redis => _redis!.ConnectionString,
            Container.Database => $"127.0.0.1:{Postgres.Port}",
            _ => $"{IpOf(this[image])}:{port}",
        };
    }

    /// <summary>Asks as the kubelet does, without a credential.</summary>
    public async Task<bool> IsServingAsync(string image, int port, string service)
    {
        using var channel = GrpcChannel.ForAddress($"http://{AddressOf(image, port)}");
        try
        {
            var health = await new Health.HealthClient(channel).CheckAsync(new() { Service = service });
            return health.Status == ServingStatus.Serving;
        }
        catch (RpcException error) when (error.StatusCode == StatusCode.Unavailable)
        {
            Assert.True(_services[image].IsRunning, _services[image].Log);
            return false;
        }
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var server in _services.Values.Concat<IAsyncDisposable?>([_redis, Postgres]).OfType<IAsyncDisposable>())
        {
            await server.DisposeAsync();
        }

        _mounts.Delete(recursive: true);
    }

    private string IpOf(Container container) => $"{_subnet}.{containers.ToList().IndexOf(container) + 1}";

    private async Task<ChildProcess> LayOutAsync(Container container)
    {
        var image = Image.All[container.Image];
        var environment = image.Environment;
        foreach (var (name, value) in container.Environment)
        {
            environment[name] = WithLoopbackHosts(value);
        }

        Assert.Equal("*", environment["LATHE__LISTEN"]);
        environment["LATHE__LISTEN"] = IpOf(container);
        var root = _mounts.CreateSubdirectory(container.Image).FullName;
        foreach (var (path, text) in container.Files)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(root + path)!);
            await File.WriteAllTextAsync(root + path, WithLoopbackHosts(text));
        }

        var arguments = container.Arguments.Select(
            argument => container.Files.ContainsKey(argument) ? root + argument : argument);
        return new ChildProcess(
            ["env", "-C", await BuildStage.ContentOfAsync(image), .. image.Entrypoint, .. arguments], environment);
    }

    // A name that no container has fails the test, so nothing here can be sent to a real host.
    private string WithLoopbackHosts(string text) => Regex.Replace(text, @"(?<=://(?:[^/@]*@)?)([\w.-]+):(\d+)(?=/|$)", match =>
    {
        var target = containers.Single(container => container.Hosts.Contains(match.Groups[1].Value));
        return AddressOf(target.Image, int.Parse(match.Groups[2].ValueSpan, null));
    });

    // As the image's own entry point does it: a database, the scripts in order, and passwords from then on.
    private async Task StartPostgresAsync(IReadOnlyDictionary<string, string> environment)
    {
        Postgres = await PostgresServer.StartAsync();
        var scripts = Image.All[Container.Database].Copies.OrderBy(copy => copy.To).Select(copy => $"-f {copy.From}");
        await Shell.RunAsync(
            $"""
            psql="psql -X -At -v ON_ERROR_STOP=1 -h 127.0.0.1 -p {Postgres.Port} -U {PostgresServer.Superuser}"
            $psql -c "CREATE DATABASE $POSTGRES_DB"
            $psql -d "$POSTGRES_DB" {string.Join(' ', scripts)}
            echo "host all all 127.0.0.1/32 scram-sha-256" > "$($psql -c 'SHOW hba_file')"
            """,
            environment: environment);
        await Postgres.RestartAsync();
    }
}
