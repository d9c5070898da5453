using System.Net;
using Grpc.Core;
using Grpc.Net.Client;
using k8s.Models;
using Lathe.V1;

namespace Lathe.Release.Tests;

/// <summary>The published services, started as the Compose file and the manifests say.</summary>
public sealed class StackTests
{
    private const string SearchKey = "LATHE__AUTH__KEYS__DEMO__KEY";
    private const string IndexKey = "LATHE__AUTH__KEYS__OPERATOR__KEY";

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task The_Compose_services_answer_those_who_have_the_right_key()
    {
        await using var stack = await StartComposeAsync();

        await AssertServesAsync(stack);
    }

    [Fact]
    public async Task The_Kubernetes_services_pass_their_probes_answer_and_stop_cleanly()
    {
        var manifests = Manifests.Parse(await Manifests.RenderAsync("k8s/demo"));
        var probed = manifests.All<V1Deployment>().Where(deployment => manifests.Resolve(deployment).IsLathe).ToList();
        await using var stack = new LoopbackStack([.. manifests.All<V1Deployment>().Select(manifests.Resolve)]);
        await stack.StartAsync();

        await UntilProbesPassAsync();
        await AssertServesAsync(stack);

        await stack.Postgres.StopAsync();
        await UntilProbesPassAsync();
        Assert.NotNull((await SearchAsync(stack)).Interpretations[0].RowsUnavailable);
        foreach (var image in probed.Select(Manifests.ImageOf))
        {
            Assert.Equal(0, await stack.ProcessOf(image).StopAsync());
            Assert.DoesNotMatch("demo-[a-z]+-(password|key)", stack.ProcessOf(image).Log);
        }

        Task UntilProbesPassAsync() => Task.WhenAll(
            from deployment in probed
            let container = Manifests.ContainerOf(deployment)
            from probe in new[] { container.LivenessProbe.Grpc, container.ReadinessProbe.Grpc }
            select Poll.UntilAsync(() => stack.IsServingAsync(Manifests.ImageOf(deployment), probe.Port, probe.Service)));
    }

    [Theory]
    [InlineData("python/search.py", "PYTHONPATH=python/gen /usr/bin/python3 python/search.py ")]
    [InlineData("typescript/search.ts", "node typescript/search.ts http://")]
    public async Task A_client_of_the_docs_searches_the_live_services(string file, string command)
    {
        var folder = Path.Combine(LathePrograms.Repository, "tests/clients");
        Assert.SkipUnless(
            Directory.Exists(Path.Combine(folder, Path.GetDirectoryName(file)!, "gen")), "Run tests/clients/generate first.");
        Assert.Contains(await File.ReadAllTextAsync(Path.Combine(folder, file), Cancellation), Docs.Api);
        await using var stack = await StartComposeAsync();

        var output = await Shell.RunAsync($"{command}{stack.AddressOf("matcher", 8081)} {Docs.Query}", folder, KeyOf(stack));

        Assert.Contains(Docs.Answer, output);
    }

    internal static Dictionary<string, string> KeyOf(LoopbackStack stack) =>
        new() { ["LATHE_API_KEY"] = stack["matcher"].Environment[SearchKey] };

    internal static async Task<LoopbackStack> StartComposeAsync()
    {
        var stack = new LoopbackStack(await ComposeFile.ReadAsync());
        await stack.StartAsync();
        await Poll.UntilAsync(() => stack.IsServingAsync("matcher", 8081, "readiness"));
        return stack;
    }

    private static async Task AssertServesAsync(LoopbackStack stack)
    {
        Assert.DoesNotContain(stack["matcher"].Environment.Keys, name => name.Contains("DATABASE"));
        Assert.Contains(
            (await SearchAsync(stack)).Interpretations[0].Rows.SelectMany(row => row.Cells), cell => cell.Text == Docs.Answer);

        using var http = new HttpClient { BaseAddress = new Uri($"http://{stack.AddressOf("matcher", 8080)}") };
        Assert.Equal(HttpStatusCode.Unauthorized, (await http.GetAsync("/v1/search?query=smith", Cancellation)).StatusCode);
        Assert.Equal("text/html", (await http.GetAsync("/", Cancellation)).Content.Headers.ContentType?.MediaType);

        using var networker = GrpcChannel.ForAddress($"http://{stack.AddressOf("networker", 8082)}");
        var direct = new NetworkerService.NetworkerServiceClient(networker).GetRowsAsync(
            new(), Bearer(stack["matcher"].Environment[SearchKey]));
        Assert.Equal(StatusCode.Unauthenticated, (await Assert.ThrowsAsync<RpcException>(() => direct.ResponseAsync)).StatusCode);

        using var indexer = GrpcChannel.ForAddress($"http://{stack.AddressOf("indexer", 8083)}");
        using var build = new IndexerService.IndexerServiceClient(indexer).BuildIndex(
            new() { Full = true }, Bearer(stack["indexer"].Environment[IndexKey]));
        Assert.Equal(
            IndexState.Ready, (await build.ResponseStream.ReadAllAsync(Cancellation).LastAsync(Cancellation)).Source.State);
    }

    private static async Task<SearchResponse> SearchAsync(LoopbackStack stack)
    {
        using var http =
            new HttpClient { DefaultRequestHeaders = { Authorization = new("Bearer", stack["matcher"].Environment[SearchKey]) } };
        var url = $"http://{stack.AddressOf("matcher", 8080)}/v1/search?query={Docs.Query}";
        return SearchResponse.Parser.ParseJson(await http.GetStringAsync(url, Cancellation));
    }

    private static CallOptions Bearer(string key) => new(new Metadata { { "authorization", $"Bearer {key}" } });
}
