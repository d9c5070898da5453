using Grpc.Core;
using Lathe.Hosting;
using Lathe.Hosting.Security;
using Lathe.Matcher.Api;
using Lathe.V1;

namespace Lathe.Matcher.Rpc;

internal sealed class MatcherRpc(MatcherApi matcher, SourceDirectory sources) : MatcherService.MatcherServiceBase
{
    public override Task<SearchResponse> Search(SearchRequest request, ServerCallContext context) =>
        For(context).SearchAsync(request, context.CancellationToken);

    public override Task<MatchResponse> Match(MatchRequest request, ServerCallContext context) =>
        For(context).MatchAsync(request, context.CancellationToken);

    public override Task<GetRowsResponse> GetRows(GetRowsRequest request, ServerCallContext context) =>
        For(context).GetRowsAsync(request, context.CancellationToken);

    public override Task<SuggestResponse> Suggest(SuggestRequest request, ServerCallContext context) =>
        For(context).SuggestAsync(request, context.CancellationToken);

    public override Task<ListSourcesResponse> ListSources(ListSourcesRequest request, ServerCallContext context) =>
        sources.ListAsync(CallAccess.OfCaller(context), context.CancellationToken);

    public override Task<DescribeSourceResponse> DescribeSource(DescribeSourceRequest request, ServerCallContext context) =>
        sources.DescribeAsync(request.Source, CallAccess.OfCaller(context), context.CancellationToken);

    public override Task<RunResponse> Run(RunRequest request, ServerCallContext context) =>
        For(context).RunAsync(request, context.CancellationToken);

    private MatcherApi For(ServerCallContext context) => matcher.For(CallAccess.OfCaller(context));
}
