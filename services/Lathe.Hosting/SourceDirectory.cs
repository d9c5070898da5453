using Google.Protobuf.WellKnownTypes;
using Lathe.Hosting.Security;
using Lathe.Index.Stores;
using Lathe.Index.Versions;
using Lathe.Model;
using Lathe.V1;
using Lathe.Wire;

namespace Lathe.Hosting;

/// <summary>Answers ListSources and DescribeSource from the store alone, for both the Matcher and the Indexer.</summary>
public sealed class SourceDirectory(PublishedIndexes indexes)
{
    /// <summary>Every source. The caller removes those that its client has no right to.</summary>
    public async Task<ListSourcesResponse> ListAsync(Access access, CancellationToken cancellation)
    {
        var names = (await indexes.ListAsync(cancellation)).Order(StringComparer.Ordinal);
        var states = await Task.WhenAll(names.Select(name => StateAsync(name, access, cancellation)));
        return new ListSourcesResponse { Sources = { states } };
    }

    public async Task<DescribeSourceResponse> DescribeAsync(string? source, Access access, CancellationToken cancellation)
    {
        var name = await indexes.ResolveAsync(source, cancellation);
        var version = access.Described(name, await indexes.CurrentAsync(name, cancellation));
        return SourceWire.Describe(await StateAsync(name, version, cancellation), version);
    }

    public async Task<Source> StateAsync(string name, Access access, CancellationToken cancellation)
    {
        try
        {
            var version = access.Described(name, await indexes.CurrentAsync(name, cancellation));
            return await StateAsync(name, version, cancellation);
        }
        catch (LatheException refusal) when (Access.IsRefusal(refusal))
        {
            return new Source { Name = name, State = IndexState.Ready, Message = refusal.Message };
        }
        catch (LatheException unreadable)
        {
            var problem = unreadable.Fault == Fault.IndexNotReady
                ? await indexes.ProblemAsync(name, cancellation)
                : unreadable.Message;
            return problem is null
                ? new Source { Name = name, State = IndexState.Building }
                : new Source { Name = name, State = IndexState.Failed, Message = problem };
        }
    }

    private async Task<Source> StateAsync(string name, IndexVersion version, CancellationToken cancellation)
    {
        var source = SourceWire.ToSource(name, version);
        source.MatchedAt = Timestamp.FromDateTimeOffset(indexes.MatchedAt(name, version));
        if (await indexes.ProblemAsync(name, cancellation) is { } problem)
        {
            // The database's own words may quote any tenant's row.
            (source.State, source.Message) = (IndexState.Stale, version.Tenant is null ? problem : "The index is out of date.");
        }

        return source;
    }
}
