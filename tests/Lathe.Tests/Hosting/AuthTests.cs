using System.Net;
using Grpc.Core;
using Lathe.Hosting.Configuration;
using Lathe.Model;
using Lathe.V1;
using static Lathe.Tests.Hosting.ScriptedHost;

namespace Lathe.Tests.Hosting;

public sealed class AuthTests : IAsyncLifetime
{
    private const string Searcher = "key-of-the-searcher";
    private const string Operator = "key-of-the-operator";
    private const string FilmsOnly = "key-for-films-only";
    private const string TwoSources = "key-for-two-sources";

    private ScriptedHost _host = null!;

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public async ValueTask InitializeAsync() => _host = await StartAsync(new()
    {
        Auth = new()
        {
            Keys =
            {
                ["searcher"] = new() { Key = Searcher },
                ["operator"] = new() { Key = Operator, Rights = [Right.Index] },
                ["films"] = new() { Key = FilmsOnly, Rights = [Right.Search, Right.Index], Sources = ["films"] },
                ["two"] = new() { Key = TwoSources, Sources = ["films", "books"] },
            },
        },
    });

    public ValueTask DisposeAsync() => _host.DisposeAsync();

    [Theory]
    [InlineData(null, "", Fault.Unauthenticated)]
    [InlineData("", "", Fault.Unauthenticated)]
    [InlineData(Searcher + "x", "", Fault.Unauthenticated)]
    [InlineData(Operator, "", Fault.PermissionDenied)]
    [InlineData(FilmsOnly, "payroll", Fault.PermissionDenied)]
    [InlineData(FilmsOnly, "FILMS", Fault.PermissionDenied)]
    [InlineData(TwoSources, "", Fault.InvalidRequest)]
    public async Task A_refused_search_never_reaches_the_service(string? key, string source, Fault expected)
    {
        Assert.Equal(expected, (await FaultOfAsync(_host.SearchAsync(key, source))).Fault);
        Assert.Equal(0, _host.Calls);
    }

    [Theory]
    [InlineData(Searcher, "payroll", "payroll")]
    [InlineData(Searcher, "", "")]
    [InlineData(FilmsOnly, "", "films")]
    [InlineData(TwoSources, "books", "books")]
    public async Task A_key_searches_its_own_sources(string key, string asked, string searched) =>
        Assert.Equal(searched, (await _host.SearchAsync(key, asked)).Source);

    [Fact]
    public async Task Building_needs_the_index_right_and_the_source()
    {
        Assert.True(await BuildAsync(Operator, "payroll"));
        Assert.True(await BuildAsync(FilmsOnly, "films"));
        Assert.Equal(Fault.PermissionDenied, (await FaultOfAsync(BuildAsync(Searcher, "films"))).Fault);
        Assert.Equal(Fault.PermissionDenied, (await FaultOfAsync(BuildAsync(FilmsOnly, "payroll"))).Fault);
        Assert.Equal(Fault.Unauthenticated, (await FaultOfAsync(BuildAsync(null, "films"))).Fault);
    }

    [Fact]
    public async Task A_limited_key_does_not_learn_the_names_of_other_sources()
    {
        _host.OnCall = _ =>
            throw new LatheException(Fault.SourceNotFound, "There is no source books. There are: films, payroll.");

        Assert.Equal(
            ["films", "payroll"], (await _host.Matcher.ListSourcesAsync(new(), Bearer(Operator))).Sources.Select(s => s.Name));
        Assert.Equal(["films"], (await _host.Matcher.ListSourcesAsync(new(), Bearer(TwoSources))).Sources.Select(s => s.Name));
        Assert.DoesNotContain("payroll", (await FaultOfAsync(_host.SearchAsync(TwoSources, "books"))).Message);
    }

    [Fact]
    public async Task The_JSON_routes_need_the_same_key_and_the_health_routes_none()
    {
        using var anonymous = await _host.Http.GetAsync("/v1/search", Cancellation);
        Assert.Equal(
            (HttpStatusCode.Unauthorized, "Bearer"), (anonymous.StatusCode, anonymous.Headers.WwwAuthenticate.ToString()));
        Assert.Equal("OK\n", await _host.Http.GetStringAsync("/readyz", Cancellation));

        _host.Http.DefaultRequestHeaders.Authorization = new("bearer", FilmsOnly);
        Assert.Equal(HttpStatusCode.OK, (await _host.Http.GetAsync("/v1/search", Cancellation)).StatusCode);
        Assert.Equal(HttpStatusCode.Forbidden, (await _host.Http.GetAsync("/v1/search?source=payroll", Cancellation)).StatusCode);
    }

    private async Task<bool> BuildAsync(string? key, string source)
    {
        using var call = new IndexerService.IndexerServiceClient(_host.Channel).BuildIndex(
            new() { Source = source }, Bearer(key));
        return await call.ResponseStream.MoveNext(Cancellation);
    }
}
