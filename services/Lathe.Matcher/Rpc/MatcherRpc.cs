using Grpc.Core;
using Lathe.Hosting;
using Lathe.Matcher.Api;
using Lathe.V1;

namespace Lathe.Matcher.Rpc;

internal sealed class MatcherRpc(MatcherApi matcher, SourceDirectory sources) : MatcherService.MatcherServiceBase
{
    public override Task<SearchResponse> Search(SearchRequest request, ServerCallContext context) =>
        matcher.SearchAsync(request, context.CancellationToken);

    public override Task<MatchResponse> Match(MatchRequest request, ServerCallContext context) =>
        matcher.MatchAsync(request, context.CancellationToken);

    public override Task<GetRowsResponse> GetRows(GetRowsRequest request, ServerCallContext context) =>
        matcher.GetRowsAsync(request, context.CancellationToken);

    public override Task<SuggestResponse> Suggest(SuggestRequest request, ServerCallContext context) =>
        matcher.SuggestAsync(request, context.CancellationToken);

    public override Task<ListSourcesResponse> ListSources(ListSourcesRequest request, ServerCallContext context) =>
        sources.ListAsync(context.CancellationToken);

    public override Task<DescribeSourceResponse> DescribeSource(DescribeSourceRequest request, ServerCallContext context) =>
        sources.DescribeAsync(request.Source, context.CancellationToken);

    public override Task<RunResponse> Run(RunRequest request, ServerCallContext context) =>
        matcher.RunAsync(request, context.CancellationToken);
}
