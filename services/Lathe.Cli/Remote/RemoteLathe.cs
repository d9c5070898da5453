using Grpc.Core;
using Grpc.Net.Client;
using Lathe.Cli.Output;
using Lathe.Hosting.Calls;
using Lathe.Model;
using Lathe.V1;

namespace Lathe.Cli.Remote;

/// <summary>Lathe on a server: a Matcher, an Indexer for builds, or <c>lathe serve</c> for both.</summary>
internal sealed class RemoteLathe : ILathe
{
    /// <summary>The server has a shorter limit of its own. This one is for a server that has stopped answering.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    private readonly Uri _server;
    private readonly GrpcChannel _channel;
    private readonly MatcherService.MatcherServiceClient _matcher;
    private readonly Metadata _headers = [];
    private readonly Terminal _notices;

    public RemoteLathe(string server, string? apiKey, string source, Terminal notices)
    {
        var url = server.Contains("://", StringComparison.Ordinal) ? server : $"http://{server}";
        if (!Uri.TryCreate(url, UriKind.Absolute, out _server!)
            || _server is not { Scheme: "http" or "https", UserInfo: "", PathAndQuery: "/" })
        {
            throw new LatheException(Fault.InvalidRequest, "--server must be the URL of a gRPC port, like http://host:8081.");
        }

        if (!string.IsNullOrWhiteSpace(apiKey))
        {
            _headers.Add("authorization", apiKey.Trim().All(c => c is > ' ' and <= '~')
                ? $"Bearer {apiKey.Trim()}"
                : throw new LatheException(Fault.InvalidRequest, "The API key may hold only ASCII characters, and no spaces."));
        }

        Source = source;
        _notices = notices;
        _channel = GrpcChannel.ForAddress(_server, new GrpcChannelOptions { MaxReceiveMessageSize = null });
        _matcher = new MatcherService.MatcherServiceClient(_channel);
    }

    public string Source { get; }

    public Task<SearchResponse> SearchAsync(SearchRequest request, CancellationToken cancellation) =>
        CallAsync(_matcher.SearchAsync, request, cancellation);

    public Task<MatchResponse> MatchAsync(MatchRequest request, CancellationToken cancellation) =>
        CallAsync(_matcher.MatchAsync, request, cancellation);

    public Task<RunResponse> RunAsync(RunRequest request, CancellationToken cancellation) =>
        CallAsync(_matcher.RunAsync, request, cancellation);

    public Task<GetRowsResponse> GetRowsAsync(GetRowsRequest request, CancellationToken cancellation) =>
        CallAsync(_matcher.GetRowsAsync, request, cancellation);

    public Task<DescribeSourceResponse> DescribeAsync(CancellationToken cancellation) =>
        CallAsync(_matcher.DescribeSourceAsync, new DescribeSourceRequest { Source = Source }, cancellation);

    public async Task<BuildIndexResponse> BuildAsync(bool full, CancellationToken cancellation)
    {
        using var progress = new BuildProgress(_notices);
        using var call = new IndexerService.IndexerServiceClient(_channel)
            .BuildIndex(new BuildIndexRequest { Source = Source, Full = full }, _headers, cancellationToken: cancellation);
        try
        {
            await foreach (var step in call.ResponseStream.ReadAllAsync(cancellation))
            {
                if (step.Phase == BuildPhase.Done)
                {
                    return step;
                }

                progress.Show(step);
            }

            throw new LatheException(Fault.Internal, "The server ended the build without saying that it was done.");
        }
        catch (RpcException failure)
        {
            cancellation.ThrowIfCancellationRequested();
            throw Explain(failure, "an Indexer");
        }
    }

    public ValueTask DisposeAsync()
    {
        _channel.Dispose();
        return ValueTask.CompletedTask;
    }

    private async Task<TResponse> CallAsync<TRequest, TResponse>(
        Func<TRequest, CallOptions, AsyncUnaryCall<TResponse>> method, TRequest request, CancellationToken cancellation)
    {
        try
        {
            return await method(request, new CallOptions(_headers, DateTime.UtcNow + Patience, cancellation));
        }
        catch (RpcException failure)
        {
            cancellation.ThrowIfCancellationRequested();
            throw Explain(failure, "a Matcher");
        }
    }

    private LatheException Explain(RpcException failure, string expected)
    {
        var fault = RpcErrors.FromRpcException(failure)?.Fault
            ?? (failure.StatusCode == StatusCode.InvalidArgument ? Fault.InvalidRequest : Fault.Internal);
        var message = (failure.StatusCode, failure.Status.DebugException?.GetBaseException()) switch
        {
            (StatusCode.Unauthenticated, _) => $"{failure.Status.Detail} Give a key with --api-key or LATHE_API_KEY.",
            (StatusCode.Unimplemented, _) => $"{_server.Authority} is not the gRPC port of {expected}.",
            (StatusCode.DeadlineExceeded, _) when failure.Status.Detail.Length == 0 =>
                $"{_server.Authority} did not answer in time.",
            (_, HttpProtocolException) => $"{_server.Authority} does not speak gRPC. Give the gRPC port, not the HTTP port.",

            // An HTTP port may also hang up before its refusal has been read.
            (_, { } cause) =>
                $"Cannot reach {_server.Authority}: {cause.Message.TrimEnd('.')}. Is that the gRPC port of {expected}?",
            _ => failure.Status.Detail,
        };
        return new LatheException(fault, message, failure);
    }
}
