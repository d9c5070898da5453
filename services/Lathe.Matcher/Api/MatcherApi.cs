using System.Diagnostics;
using Lathe.Hosting.Security;
using Lathe.Index.Stores;
using Lathe.Index.Versions;
using Lathe.Matcher.Definitions;
using Lathe.Matcher.Paper;
using Lathe.Matcher.Queries;
using Lathe.Matcher.QueryMatches;
using Lathe.Matcher.Suggestions;
using Lathe.Model;
using Lathe.Model.Matches;
using Lathe.Ranking;
using Lathe.Wire;

namespace Lathe.Matcher.Api;

/// <summary>The Matcher's calls, for its gRPC service and for the <c>lathe</c> command alike.</summary>
internal sealed class MatcherApi(PublishedIndexes indexes, INetworker networker)
{
    private const int MostKeywordMatchesShown = 200;
    private const int DefaultSuggestions = 8;

    public RankingModel Model { get; init; } = RankingModel.Default;

    private Access Access { get; init; } = Access.WithoutClaims;

    /// <summary>The same calls, on one caller's behalf. Without this, a source under a row policy gives nothing.</summary>
    public MatcherApi For(Access access) => new(indexes, networker.For(access)) { Model = Model, Access = access };

    /// <summary>If the index version is removed during the search, the search starts again on the new one.</summary>
    public async Task<V1.SearchResponse> SearchAsync(V1.SearchRequest request, CancellationToken cancellation)
    {
        for (var isRepeat = false; ; isRepeat = true)
        {
            try
            {
                return await SearchCurrentVersionAsync(request, cancellation);
            }
            catch (LatheException expired) when (expired.Fault == Fault.VersionExpired)
            {
                if (isRepeat)
                {
                    throw new LatheException(Fault.IndexNotReady, "The index is being replaced. Try again shortly.", expired);
                }
            }
        }
    }

    private async Task<V1.SearchResponse> SearchCurrentVersionAsync(V1.SearchRequest request, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        var (top, rows) = RequestLimits.TopAndRows(request.HasTop, request.Top, request.HasRows, request.Rows);
        var (query, setup) = (QueryParser.Parse(request.Query), RequestLimits.ReadSetup(request.Ranking, request.Setup));
        var context = SearchContexts.Read(request.Today, request.TimeZone, TimeProvider.System);
        var source = await indexes.ResolveAsync(request.Source, cancellation);
        var matches = await MatchAsync(
            source, query, setup, context, request.TimeZone, request.Explain ? null : top, cancellation);

        var networks = new V1.GenerateNetworksResponse { Statistics = new V1.Statistics() };
        if (matches.QueryMatches.Count > 0)
        {
            var join = new V1.GenerateNetworksRequest
            {
                Source = source,
                IndexVersion = matches.IndexVersion,
                QueryMatches = { matches.QueryMatches },
                Ranking = request.Ranking,
                Setup = request.Setup,
                Top = top,
                Rows = rows,
                Explain = request.Explain,
                Fresh = request.Fresh,
            };
            networks = await networker.GenerateNetworksAsync(join, cancellation);
        }

        // The Matcher and the Networker fill in different fields, so merging loses nothing.
        var statistics = matches.Statistics;
        statistics.MergeFrom(networks.Statistics);
        statistics.TotalMs = clock.Elapsed.TotalMilliseconds;

        var first = networks.Interpretations.FirstOrDefault() ?? new V1.Interpretation();
        return new V1.SearchResponse
        {
            Source = source,
            IndexVersion = matches.IndexVersion,
            Interpretations = { networks.Interpretations },
            IgnoredWords = { first.IgnoredWords },
            Corrections = { first.Corrections },
            UnknownWords = { matches.UnknownWords },
            Warnings = { networks.Interpretations.Count > 0 ? first.Warnings : matches.Warnings },
            Truncated = matches.Truncated || networks.Truncated,
            Statistics = statistics,
            Explanation = request.Explain ? Explain(matches, networks) : null,
        };
    }

    public async Task<V1.MatchResponse> MatchAsync(V1.MatchRequest request, CancellationToken cancellation)
    {
        var (query, setup) = (QueryParser.Parse(request.Query), RequestLimits.ReadSetup(request.Ranking, request.Setup));
        var context = SearchContexts.Read(request.Today, request.TimeZone, TimeProvider.System);
        var source = await indexes.ResolveAsync(request.Source, cancellation);
        return await MatchAsync(source, query, setup, context, request.TimeZone, top: null, cancellation);
    }

    /// <summary>Throws if one of the source's definitions cannot be used with its present index.</summary>
    public async Task CheckDefinitionsAsync(string source, CancellationToken cancellation)
    {
        var whole = await indexes.CurrentAsync(source, cancellation);

        // Under a row policy the Networker answers only tenants, so this asks as one that has no rows.
        var access = whole.Schema.RowPolicy is { } policy
            ? Access with { Claims = new Dictionary<string, string> { [policy.Claim] = Guid.NewGuid().ToString() } }
            : Access;
        if (Glossary.For(source, whole) is not null)
        {
            var (view, context) = (access.ViewOf(source, whole), SearchContexts.Read("", "", TimeProvider.System));
            await new DefinitionReader(source, whole, view, networker.For(access), Model, context, "").CheckAsync(cancellation);
        }
    }

    public Task<V1.GetRowsResponse> GetRowsAsync(V1.GetRowsRequest request, CancellationToken cancellation) =>
        networker.GetRowsAsync(request, cancellation);

    public Task<V1.RunResponse> RunAsync(V1.RunRequest request, CancellationToken cancellation) =>
        networker.RunAsync(request, cancellation);

    public async Task<V1.SuggestResponse> SuggestAsync(V1.SuggestRequest request, CancellationToken cancellation)
    {
        var (query, top) = (QueryParser.Parse(request.Query), RequestLimits.Top(request.HasTop, request.Top, DefaultSuggestions));
        var source = await indexes.ResolveAsync(request.Source, cancellation);
        var version = Access.ViewOf(source, await indexes.CurrentAsync(source, cancellation));
        var suggestions = query.Count == 0
            ? await new ExampleQueries(version, source, networker).DrawAsync(cancellation)
            : Completions.Of(version, query, top).Select(completion => new V1.Suggestion
            {
                Text = completion.Text,
                Kind = (V1.SuggestionKind)completion.Kind,
                Query = completion.Query,
                Table = completion.Table,
                Column = completion.Column,
            });
        var all = PhraseCompletions.Of(version, query).Concat(suggestions);
        return new V1.SuggestResponse { IndexVersion = version.Id.ToString(), Suggestions = { all.Take(top) } };
    }

    private Task<V1.MatchResponse> MatchAsync(
        string source,
        KeywordQuery query,
        Setup setup,
        SearchContext context,
        string zone,
        int? top,
        CancellationToken cancellation)
    {
        async Task<V1.MatchResponse> AskAsync(IndexVersion whole)
        {
            var view = Access.ViewOf(source, whole);
            var defined = setup.Ranking == RankingMethod.Paper || Glossary.For(source, view) is null
                ? query
                : await new DefinitionReader(source, whole, view, networker, Model, context, zone)
                    .ApplyAsync(query, cancellation);
            return Match(view, defined, setup, context, top, cancellation);
        }

        return indexes.AskCurrentAsync(source, AskAsync, cancellation).Unwrap();
    }

    /// <param name="top">How many readings are wanted; null if the matches themselves are, in full.</param>
    private V1.MatchResponse Match(
        IndexVersion version, KeywordQuery query, Setup setup, SearchContext context, int? top, CancellationToken cancellation)
    {
        var inFull = top is null;
        var matching = setup.Ranking == RankingMethod.Paper
            ? PaperMatcher.Match(version, query, setup, cancellation)
            : EvidenceMatcher.Match(version, query, setup, Model, context, cancellation, top);
        return new V1.MatchResponse
        {
            IndexVersion = version.Id.ToString(),
            KeywordMatches =
            {
                matching.KeywordMatches
                    .Take(inFull ? MostKeywordMatchesShown : 0)
                    .Select(match => MatchWire.ToWire(match, version.Schema)),
            },
            QueryMatches =
            {
                matching.QueryMatches.Select(match =>
                    MatchWire.ToWire(inFull ? match : WithEstimatesOnly(match), version.Schema, Model[match.Style])),
            },
            UnknownWords =
            {
                matching.UnknownWords.Select(word => new V1.UnknownWord
                {
                    Word = word.Text,
                    Suggestions = { NearWords.Of(version, word) },
                    SearchedLength = ValueMatches.LongCells.ReadUpTo(version),
                }),
            },
            Truncated = matching.IsTruncated,
            Warnings = { matching.Warnings },
            Statistics = new V1.Statistics
            {
                KeywordMatches = matching.KeywordMatchCount,
                QueryMatches = matching.QueryMatchCount,
                KeywordMatchingMs = matching.KeywordMatchingTime.TotalMilliseconds,
                QueryMatchingMs = matching.QueryMatchingTime.TotalMilliseconds,
                TotalMs = (matching.KeywordMatchingTime + matching.QueryMatchingTime).TotalMilliseconds,
            },
        };
    }

    // The other signals are in the score already. The Networker needs them only to explain it.
    private static QueryMatch WithEstimatesOnly(QueryMatch match) =>
        match with { Signals = match.Signals.Without(Signal.Pieces, Signal.AnswersWho), Features = [] };

    private static V1.Explanation Explain(V1.MatchResponse matches, V1.GenerateNetworksResponse networks) => new()
    {
        KeywordMatches = { matches.KeywordMatches },
        QueryMatches = { matches.QueryMatches },
        PrunedNetworks = { networks.PrunedNetworks },
    };
}
