using System.Collections.Concurrent;
using Grpc.Core;
using Lathe.Cli.Evaluation;
using Lathe.Hosting.Calls;
using Lathe.Model;
using Lathe.Testing;
using Lathe.V1;

namespace Lathe.Tests.Faults;

/// <summary>
/// Clients that keep searching for <see cref="Library.Query"/>, and note every answer that is not the right one.
/// </summary>
internal sealed class SearchLoad : IAsyncDisposable
{
    private const int Clients = 4;

    private readonly ConcurrentDictionary<string, bool> _others = new();
    private readonly ConcurrentDictionary<string, bool> _versions = new();
    private readonly MatcherService.MatcherServiceClient[] _matchers;
    private readonly Task _running;
    private volatile bool _isStopping;
    private int _right;

    /// <param name="matchers">Each client takes them in turn, and repeats a call on the next if the connection fails.</param>
    public SearchLoad(params MatcherService.MatcherServiceClient[] matchers)
    {
        _matchers = matchers;
        _running = Task.WhenAll(Enumerable.Range(0, Clients).Select(client => Task.Run(() => RunAsync(turn: client))));
    }

    public int VersionsSeen => _versions.Count;

    /// <summary>How a reading that came without its rows is noted. A refusal is noted by its fault's name.</summary>
    public static string WithoutRows(ErrorReason reason) => $"no rows: {reason}";

    public bool HasSeen(object outcome) => _others.ContainsKey($"{outcome}");

    /// <summary>Waits for more right answers than could have been under way already.</summary>
    public Task UntilServedAsync()
    {
        var goal = Volatile.Read(ref _right) + (5 * Clients);
        return Poll.UntilAsync(
            () => Volatile.Read(ref _right) >= goal, $"right answers, after {string.Join("; ", _others.Keys)}");
    }

    /// <summary>Waits until service has resumed, stops, and fails if anything but the right answer or these was seen.</summary>
    public async Task FinishAsync(params object[] allowed)
    {
        await UntilServedAsync();
        await DisposeAsync();
        var unexpected = _others.Keys.Except(allowed.Select(outcome => $"{outcome}")).ToList();
        Assert.True(unexpected.Count == 0, string.Join('\n', unexpected));
    }

    public async ValueTask DisposeAsync()
    {
        _isStopping = true;
        await _running;
    }

    private static string? Judge(SearchResponse response) => response.Interpretations.FirstOrDefault() switch
    {
        { RowCount: 1, RowsUnavailable: null } when response.Cells() is [Library.Answer] => null,
        { RowCount: 1, RowsUnavailable: { } unavailable, Sql.Length: > 0 } => WithoutRows(unavailable.Reason),
        _ => $"a wrong answer: {response}",
    };

    private async Task<SearchResponse> SearchAsync(int turn, int retries)
    {
        try
        {
            return await _matchers[turn % _matchers.Length].SearchAsync(
                new() { Query = Library.Query }, deadline: DateTime.UtcNow + Poll.Deadline);
        }
        catch (RpcException lost) when (retries > 0 && RpcErrors.FromRpcException(lost) is null)
        {
            return await SearchAsync(turn + 1, retries - 1);
        }
    }

    private async Task RunAsync(int turn)
    {
        for (; !_isStopping; turn++)
        {
            string? other;
            try
            {
                var response = await SearchAsync(turn, retries: _matchers.Length - 1);
                _versions[response.IndexVersion] = true;
                other = Judge(response);
            }
            catch (RpcException failure)
            {
                other = RpcErrors.FromRpcException(failure)?.Fault is { } fault and not Fault.Internal
                    ? $"{fault}"
                    : $"{failure.Status}";
            }

            if (other is null)
            {
                Interlocked.Increment(ref _right);
            }
            else
            {
                _others[other] = true;
            }

            await Task.Delay(25);
        }
    }
}
