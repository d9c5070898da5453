using Google.Protobuf;
using Lathe.Hosting.Configuration;
using Lathe.Model;
using Lathe.V1;

namespace Lathe.Hosting.Security;

/// <summary>Who is calling, and what they may do. A service finds it among the features of the HTTP request.</summary>
/// <param name="Sources">Null for all of them.</param>
public sealed record Caller(string Name, IReadOnlyList<Right> Rights, IReadOnlyList<string>? Sources)
{
    /// <summary>Every caller of a service that has no authentication.</summary>
    public static Caller Anyone { get; } = new("anonymous", [Right.Search, Right.Index], Sources: null);

    /// <summary>What the caller's token or key says, by the claim's own name. A list gives several values.</summary>
    public ILookup<string, string> Claims { get; init; } = Array.Empty<string>().ToLookup(name => name);

    /// <summary>It holds <c>auth.networkerKey</c>, and so may speak for the Matcher's own callers.</summary>
    public bool IsMatcher { get; init; }

    /// <summary>
    /// Refuses the call, or fills in a source that was left out, so that the service cannot pick a forbidden one.
    /// </summary>
    public void Authorize(string method, IMessage? request)
    {
        Right? needed = request switch
        {
            null or ListSourcesRequest or DescribeSourceRequest => null,
            _ when method.StartsWith("/lathe.v1.IndexerService/", StringComparison.Ordinal) => Right.Index,
            _ => Right.Search,
        };
        if (needed is { } right ? !Rights.Contains(right) : Rights.Count == 0)
        {
            throw Denied($"This credential lacks the {(needed == Right.Index ? "index" : "search")} right.");
        }

        if (Sources is null || request?.Descriptor.FindFieldByName("source")?.Accessor is not { } field)
        {
            return;
        }

        var source = (string)field.GetValue(request);
        if (source.Length == 0 && Sources.Count > 1)
        {
            throw new LatheException(
                Fault.InvalidRequest, $"Name a source. This credential may use {string.Join(", ", Sources)}.");
        }

        source = source.Length == 0 && Sources.Count == 1 ? Sources[0] : source;
        field.SetValue(request, Sources.Contains(source) ? source : throw Denied("This credential may not use that source."));
    }

    public void HideOtherSources(object? response)
    {
        if (Sources is not null && response is ListSourcesResponse list)
        {
            var allowed = list.Sources.Where(source => Sources.Contains(source.Name)).ToList();
            list.Sources.Clear();
            list.Sources.AddRange(allowed);
        }
    }

    /// <summary>The usual message for an unknown source lists the known ones.</summary>
    public LatheException HideOtherSources(LatheException error) =>
        Sources is not null && error.Fault == Fault.SourceNotFound ? new(error.Fault, "There is no such source.") : error;

    private static LatheException Denied(string message) => new(Fault.PermissionDenied, message);
}
