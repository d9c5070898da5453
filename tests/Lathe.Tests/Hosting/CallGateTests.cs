using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Grpc.Core;
using Lathe.Hosting.Calls;
using Lathe.Hosting.Configuration;
using Lathe.Model;
using Lathe.Testing;
using Lathe.V1;
using Microsoft.Extensions.Logging;

namespace Lathe.Tests.Hosting;

public sealed class CallGateTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Every_fault_arrives_with_the_status_and_reason_that_the_contract_states()
    {
        var contract = await File.ReadAllTextAsync(
            Path.Combine(LathePrograms.Repository, "protos/lathe/v1/errors.proto"), Cancellation);
        await using var host = await ScriptedHost.StartAsync();
        Assert.Equal(Enum.GetValues<ErrorReason>().Length - 1, Enum.GetValues<Fault>().Length);
        foreach (var fault in Enum.GetValues<Fault>())
        {
            host.OnCall = _ => throw new LatheException(fault, "Ünïcode\tis kept.");

            var error = await Assert.ThrowsAsync<RpcException>(() => host.SearchAsync());

            var stated = Regex.Match(contract, $@"// ([A-Z_]+):.*\n.*ERROR_REASON_(\w+) = {(int)fault};").Groups;
            Assert.Equal(stated[1].Value.Replace("_", ""), error.StatusCode.ToString(), ignoreCase: true);
            Assert.Equal(stated[2].Value, error.GetRpcStatus()!.GetDetail<Google.Rpc.ErrorInfo>().Reason);
            Assert.Equal((fault, "Ünïcode\tis kept."), (RpcErrors.FromRpcException(error)!.Fault, error.Status.Detail));
        }
    }

    [Theory]
    [InlineData("query=a", HttpStatusCode.ServiceUnavailable, "INDEX_NOT_READY")]
    [InlineData("setup.queryMatches=1&setup.max_match_size=2", HttpStatusCode.ServiceUnavailable, "INDEX_NOT_READY")]
    [InlineData("q=a", HttpStatusCode.BadRequest, "INVALID_REQUEST")]
    [InlineData("Query=a", HttpStatusCode.BadRequest, "INVALID_REQUEST")]
    [InlineData("setup.matches=1", HttpStatusCode.BadRequest, "INVALID_REQUEST")]
    [InlineData("top=many", HttpStatusCode.BadRequest, "INVALID_REQUEST")]
    [InlineData("ranking=best", HttpStatusCode.BadRequest, "INVALID_REQUEST")]
    public async Task A_JSON_error_holds_the_reason(string parameters, HttpStatusCode status, string reason)
    {
        await using var host = await ScriptedHost.StartAsync();
        host.OnCall = _ => throw new LatheException(Fault.IndexNotReady, "Not yet.");

        using var response = await host.Http.GetAsync($"/v1/search?{parameters}", Cancellation);

        var body = await response.Content.ReadAsStringAsync(Cancellation);
        Assert.Equal(status, response.StatusCode);
        Assert.True((string?)JsonNode.Parse(body)!["details"]?[0]?["reason"] == reason, body);
    }

    [Fact]
    public async Task The_longest_query_fits_in_a_URL()
    {
        await using var host = await ScriptedHost.StartAsync();
        var query = new string('映', Limits.QueryLength);

        var body = await host.Http.GetStringAsync($"/v1/search?query={Uri.EscapeDataString(query)}", Cancellation);

        Assert.Equal(query, SearchResponse.Parser.ParseJson(body).IgnoredWords[0]);
    }

    [Fact]
    public async Task A_request_is_cancelled_at_the_time_limit_whatever_the_callers_deadline()
    {
        await using var host = await ScriptedHost.StartAsync(new() { RequestTimeout = TimeSpan.FromMilliseconds(50) });
        host.OnCall = cancellation => Task.Delay(Timeout.Infinite, cancellation);

        var patient = host.Matcher.SearchAsync(new(), deadline: DateTime.UtcNow.AddHours(1), cancellationToken: Cancellation);
        using var json = await host.Http.GetAsync("/v1/search", Cancellation);

        Assert.Equal(Fault.TimeLimit, (await ScriptedHost.FaultOfAsync(patient.ResponseAsync)).Fault);
        Assert.Equal(HttpStatusCode.GatewayTimeout, json.StatusCode);
    }

    [Fact]
    public async Task A_caller_that_hangs_up_cancels_the_work()
    {
        await using var host = await ScriptedHost.StartAsync(new() { RequestTimeout = TimeSpan.FromHours(1) });
        var working = new TaskCompletionSource<Task>();
        host.OnCall = cancellation =>
        {
            working.SetResult(Task.Delay(Timeout.Infinite, cancellation));
            return working.Task.Unwrap();
        };

        var call = host.Matcher.SearchAsync(new(), cancellationToken: Cancellation);
        var work = await working.Task;
        call.Dispose();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => work.WaitAsync(TimeSpan.FromMinutes(1), Cancellation));
    }

    [Fact]
    public async Task Past_the_concurrency_limit_a_call_is_refused_but_a_health_check_is_not()
    {
        // More than HTTP/2 lets one connection carry by default.
        const int Limit = 110;
        await using var host = await ScriptedHost.StartAsync(
            new() { MaxConcurrentRequests = Limit, RequestTimeout = TimeSpan.FromMinutes(1) });
        var release = new TaskCompletionSource();
        host.OnCall = _ => release.Task;

        var calls = Enumerable.Range(0, Limit + 1).Select(_ => host.SearchAsync()).ToList();
        var refused = await Task.WhenAny(calls);

        Assert.Equal(Fault.TooManyRequests, (await ScriptedHost.FaultOfAsync(refused)).Fault);
        await new Grpc.Health.V1.Health.HealthClient(host.Channel).CheckAsync(new(), cancellationToken: Cancellation);
        release.SetResult();
        await Task.WhenAll(calls.Where(call => call != refused));
        await host.SearchAsync();
        Assert.Equal(Limit + 1, host.Calls);
    }

    [Fact]
    public async Task Even_the_fullest_log_holds_no_query_and_no_key()
    {
        const string Key = "a-key-that-is-secret";
        var auth = new AuthOptions { Keys = { ["web"] = new() { Key = Key } } };
        await using var host = await ScriptedHost.StartAsync(new() { Auth = auth, Log = new() { Level = LogLevel.Trace } });
        host.Http.DefaultRequestHeaders.Authorization = new("Bearer", Key);

        await host.Http.GetStringAsync("/v1/search?query=secret", Cancellation);
        await host.Http.GetAsync("/v1/search?top=secret", Cancellation);
        await ScriptedHost.FaultOfAsync(host.SearchAsync("a-wrong-secret"));
        host.OnCall = _ => throw new LatheException(Fault.InvalidRequest, "No such word: secret.");
        await ScriptedHost.FaultOfAsync(host.SearchAsync(Key, query: "secret"));
        host.OnCall = _ => throw new KeyNotFoundException("The key 'secret' was not present.");
        var bug = await ScriptedHost.FaultOfAsync(host.SearchAsync(Key, query: "secret"));

        Assert.Equal(Fault.Internal, bug.Fault);
        Assert.Contains("Search by web ended OK", host.Log);
        Assert.Contains(nameof(KeyNotFoundException), host.Log);
        Assert.DoesNotContain("secret", host.Log + bug.Message);
    }

    [Fact]
    public async Task Queries_are_logged_on_request_without_their_control_characters()
    {
        await using var host = await ScriptedHost.StartAsync(new() { Log = new() { Queries = true } });

        await host.SearchAsync(query: "will\nsmith\u001b");

        Assert.Contains(@"will\nsmith\u001B", host.Log);
    }
}
