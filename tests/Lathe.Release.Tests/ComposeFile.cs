using YamlDotNet.Serialization;
using YamlDotNet.Serialization.NamingConventions;

namespace Lathe.Release.Tests;

/// <summary>docker-compose.yml as Compose itself reads it, which also checks it against the Compose specification.</summary>
internal static class ComposeFile
{
    private const int RedisPort = 6379;

    private const string Config = """
        if docker compose version >/dev/null 2>&1; then docker compose config; else docker-compose config; fi
        """;

    public static async Task<List<Container>> ReadAsync()
    {
        var reader = new DeserializerBuilder()
            .WithNamingConvention(CamelCaseNamingConvention.Instance)
            .IgnoreUnmatchedProperties()
            .Build();
        var services = reader.Deserialize<Project>(await Shell.RunAsync(Config)).Services;
        return [.. services.Select(service => ToContainer(service.Key, service.Value))];
    }

    private static Container ToContainer(string name, Service service)
    {
        var image = service.Build?["target"] ?? service.Image.Split(':')[0];
        int[] ports = image == Container.Redis ? [RedisPort] : [.. Image.All[image].Ports];
        foreach (var (address, port) in service.Ports.Select(Published))
        {
            Assert.Equal("127.0.0.1", address);
            Assert.Contains(int.Parse(port, null), ports);
        }

        return new Container(image, [name], service.Command, service.Environment, new Dictionary<string, string>(), ports);
    }

    // Compose 1 prints the short form, and later ones the long.
    private static (string Address, string Port) Published(object port) => port switch
    {
        Dictionary<object, object> fields => ((string)fields["host_ip"], (string)fields["target"]),
        _ => (((string)port).Split(':')[0], ((string)port).Split(':')[^1].Split('/')[0]),
    };

    private sealed record Project
    {
        public Dictionary<string, Service> Services { get; init; } = [];
    }

    private sealed record Service
    {
        public string Image { get; init; } = "";

        public Dictionary<string, string>? Build { get; init; }

        public List<string> Command { get; init; } = [];

        public Dictionary<string, string> Environment { get; init; } = [];

        public List<object> Ports { get; init; } = [];
    }
}
