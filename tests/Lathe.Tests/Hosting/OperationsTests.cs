using System.Text.Json.Nodes;
using Grpc.Core;
using Lathe.Databases;
using Lathe.Hosting.Security;
using Lathe.Model;
using Lathe.Testing;
using Lathe.V1;

namespace Lathe.Tests.Hosting;

/// <summary>The three services as processes, in the settings that a cluster brings.</summary>
public sealed class OperationsTests
{
    private const string Books = """
        CREATE TABLE author (id int PRIMARY KEY, name text);
        CREATE TABLE book (id int PRIMARY KEY, title text, author_id int REFERENCES author);
        INSERT INTO author VALUES (1, 'Ursula Quillfeather'), (2, 'Tom Stone');
        INSERT INTO book VALUES (1, 'Harbour Lights', 1), (2, 'Winter Orchard', 1), (3, 'Harbour Fog', 2);
        """;

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task One_trace_spans_the_services_and_no_telemetry_holds_the_query()
    {
        const string Trace = "0af7651916cd43dd8448eb211c80319c", Caller = "b7ad6b7169203331";
        using var collector = new OtlpCollector();
        await using var redis = await RedisServer.StartAsync();
        await using var database = await TestDatabase.CreateAsync(Engine.Sqlite, Books);
        await using var lathe = await StartAsync(redis.ConnectionString, database.Target, new()
        {
            ["OTEL_EXPORTER_OTLP_ENDPOINT"] = collector.Url,
            ["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf",
            ["LATHE__LOG__LEVEL"] = "trace",
        });
        using var http = new HttpClient { DefaultRequestHeaders = { { "traceparent", $"00-{Trace}-{Caller}-01" } } };

        var answer = await http.GetStringAsync($"{lathe.Matchers[0].HttpUrl}/v1/search?query=quillfeather+harbour", Cancellation);

        // A service that is asked to stop sends what it has first.
        Assert.Contains("Harbour Lights", answer);
        Assert.All(
            await Task.WhenAll(lathe.Services.Select(service => service.Process.StopAsync())), code => Assert.Equal(0, code));
        var spans = collector.Spans.Where(span => span.TraceId == Trace).ToList();
        var search = spans.Single(span => span.ParentId == Caller);
        var call = spans.First(span => span.ParentId == search.Id);
        var served = spans.Single(span => span.ParentId == call.Id);
        Assert.Equal(("lathe-matcher", "lathe.v1.MatcherService/Search"), (search.Service, search.Name));
        Assert.Equal(("lathe-networker", "lathe.v1.NetworkerService/GenerateNetworks"), (served.Service, served.Name));
        Assert.All(
            ["lathe.call.duration", "lathe.phase.duration", "lathe.probes", "lathe.cache.hits", "lathe.index.age"],
            metric => Assert.Contains(("lathe-networker", metric), collector.Metrics));

        var log = string.Join('\n', lathe.Services.Select(service => service.Process.Log));
        Assert.All(
            log.Split('\n', StringSplitOptions.RemoveEmptyEntries), line => Assert.NotNull(JsonNode.Parse(line)!["LogLevel"]));
        Assert.Contains(Trace, lathe.Networkers[0].Process.Log);
        Assert.DoesNotContain("quillfeather", collector.Everything + log, StringComparison.OrdinalIgnoreCase);
    }

    [Fact]
    public async Task An_index_is_published_to_and_searched_from_a_three_node_Redis_Cluster()
    {
        var nodes = await RedisServer.StartClusterAsync();
        await using RedisServer first = nodes[0], second = nodes[1], third = nodes[2];
        await using var database = await TestDatabase.CreateAsync(Engine.Sqlite, Books);
        await using var lathe = await StartAsync(
            first.ConnectionString, database.Target, new() { ["LATHE__REFRESH_INTERVAL"] = "200ms" });

        Assert.Contains("Harbour Lights", await CellsAsync(lathe, "quillfeather harbour"));

        await database.ExecuteAsync("INSERT INTO book VALUES (4, 'Harbour Bells', 1)");
        await Poll.UntilAsync(async () => (await CellsAsync(lathe, "quillfeather harbour")).Contains("Harbour Bells"));
        var keys = await Task.WhenAll(nodes.Select(node => node.KeysAsync("lathe:*")));
        Assert.True(keys.Count(held => held.Length > 0) > 1);
    }

    [Fact]
    public async Task Redis_and_PostgreSQL_are_reached_over_TLS_only_if_their_authority_is_trusted()
    {
        using TestCertificates certificates = new(), strangers = new();
        await using var redis = await RedisServer.StartAsync(
            "--port", "0", "--tls-port", "{port}", "--tls-auth-clients", "no",
            "--tls-cert-file", certificates.CertificateFile, "--tls-key-file", certificates.KeyFile);
        await using var postgres = await PostgresServer.StartAsync();
        await using var database = await TestDatabase.CreateAsync(postgres, Books);
        await TurnOnTlsAsync(database, certificates);
        await postgres.RestartAsync();
        string Verified(TestCertificates by) => $"{database.Target}?sslmode=verify-full&sslrootcert={by.CaFile}";
        var redisUrl = $"rediss://localhost:{redis.Port}";

        await using var lathe = await StartAsync(
            redisUrl, Verified(certificates), new() { ["LATHE__TLS__CA_FILE"] = certificates.CaFile });

        Assert.Contains("Harbour Lights", await CellsAsync(lathe, "quillfeather harbour"));
        await using var wary = new ServiceProcess(
            LathePrograms.Matcher,
            new Dictionary<string, string> { ["LATHE__REDIS"] = redisUrl, ["LATHE__TLS__CA_FILE"] = strangers.CaFile });
        await wary.StartAsync();
        var refusal = await ScriptedHost.FaultOfAsync(
            wary.Matcher.SearchAsync(new() { Query = "harbour" }, new CallOptions()).ResponseAsync);
        Assert.Equal(Fault.StoreUnavailable, refusal.Fault);
        await using var misled = Database.Open(Verified(strangers), TimeSpan.FromSeconds(30));
        await Assert.ThrowsAsync<LatheException>(() => misled.HasRowsAsync("SELECT 1", Cancellation));
    }

    [Fact]
    public async Task A_page_token_does_not_open_a_source_that_the_key_may_not_use()
    {
        const string Admin = "the-key-for-every-source", Limited = "the-key-for-one-source";
        await using var redis = await RedisServer.StartAsync();
        await using var hidden = await TestDatabase.CreateAsync(Engine.Sqlite, Books);
        await using var open = await TestDatabase.CreateAsync(Engine.Sqlite, Books.Replace("Harbour", "Meadow"));
        await using var lathe = new Deployment(
            redis.ConnectionString,
            new Dictionary<string, string> { ["hidden"] = hidden.Target, ["open"] = open.Target },
            settings: new Dictionary<string, string>
            {
                ["LATHE__AUTH__NETWORKER_KEY"] = Admin,
                ["LATHE__AUTH__KEYS__ADMIN__KEY"] = Admin,
                ["LATHE__AUTH__KEYS__LIMITED__KEY"] = Limited,
                ["LATHE__AUTH__KEYS__LIMITED__SOURCES"] = "open",
            });
        await lathe.LaunchAsync();
        var matcher = lathe.Matchers[0].Matcher;
        await Poll.UntilAsync(async () =>
        {
            var listed = await matcher.ListSourcesAsync(new(), ScriptedHost.Bearer(Admin));
            return listed.Sources.Count(source => source.State == IndexState.Ready) == 2;
        });
        var found = await matcher.SearchAsync(new() { Source = "hidden", Query = "harbour" }, ScriptedHost.Bearer(Admin));
        var token = found.Interpretations[0].FirstPageToken;

        var own = await matcher.GetRowsAsync(new() { Source = "hidden", PageToken = token }, ScriptedHost.Bearer(Admin));
        var stolen = matcher.GetRowsAsync(new() { PageToken = token }, ScriptedHost.Bearer(Limited));

        Assert.Equal(2, own.Rows.Count);
        var refusal = await ScriptedHost.FaultOfAsync(stolen.ResponseAsync);
        Assert.True(refusal.Fault is Fault.InvalidPageToken or Fault.VersionExpired, refusal.Message);
    }

    [Theory]
    [InlineData("LATHE__LISTEN", "*", "Refusing to listen on * without authentication.")]
    [InlineData("LATHE__CACHE", "1", "LATHE__CACHE: unknown key cache.")]
    [InlineData("LATHE__TLS__CERTIFICATE_FILE", "absent.crt", "Cannot read absent.crt")]
    public async Task A_service_that_cannot_start_says_why_in_one_line(string variable, string value, string expected)
    {
        var run = await FinishedProcess.RunAsync(LathePrograms.Matcher, new Dictionary<string, string> { [variable] = value });

        Assert.Equal((1, ""), (run.ExitCode, run.Output));
        Assert.StartsWith($"error: {expected}", Assert.Single(run.Errors.Trim().Split('\n')));
    }

    private static async Task<Deployment> StartAsync(string redis, string database, Dictionary<string, string> settings)
    {
        var lathe = new Deployment(redis, new Dictionary<string, string> { ["books"] = database }, settings: settings);
        await lathe.StartAsync();
        return lathe;
    }

    private static async Task<List<string>> CellsAsync(Deployment lathe, string query)
    {
        var response = await lathe.Matchers[0].Matcher.SearchAsync(new() { Query = query }, cancellationToken: Cancellation);
        return [.. response.Interpretations[0].Rows.SelectMany(row => row.Cells).Select(cell => cell.Text)];
    }

    // The server takes a key only from a file of its own, so it writes the files itself.
    private static async Task TurnOnTlsAsync(TestDatabase database, TestCertificates certificates)
    {
        foreach (var (from, to) in new[] { (certificates.CertificateFile, "server.crt"), (certificates.KeyFile, "server.key") })
        {
            var pem = await File.ReadAllTextAsync(from, Cancellation);
            await database.ExecuteAsync(
                $@"COPY (SELECT regexp_split_to_table('{pem}', '\n')) TO PROGRAM 'umask 077; cat > {to}'");
        }

        await database.ExecuteAsync("ALTER SYSTEM SET ssl = on");
    }
}
