using Google.Protobuf.Reflection;
using Lathe.Model;
using Microsoft.AspNetCore.Http;

namespace Lathe.Hosting.Calls;

/// <summary>Transcoding ignores a parameter that names no field, so <c>?q=</c> would get a silently empty answer.</summary>
internal static class UrlParameters
{
    private const int LongestQuoted = 64;

    public static void Check(HttpRequest http, MessageDescriptor request)
    {
        if (http.QueryString.HasValue && http.Query.Keys.FirstOrDefault(path => !NamesField(request, path)) is { } unknown)
        {
            var known = string.Join(", ", request.Fields.InDeclarationOrder().Select(field => field.JsonName));
            throw new LatheException(
                Fault.InvalidRequest,
                $"There is no parameter '{unknown[..Math.Min(unknown.Length, LongestQuoted)]}'. "
                + (known.Length > 0 ? $"The parameters are: {known}." : "This route takes none."));
        }
    }

    private static bool NamesField(MessageDescriptor message, string path)
    {
        var names = path.Split('.', 2);
        var field = message.Fields.InDeclarationOrder()
            .FirstOrDefault(field => names[0] == field.Name || names[0] == field.JsonName);
        return names is [_, var rest]
            ? field is { FieldType: FieldType.Message } && NamesField(field.MessageType, rest)
            : field is not null;
    }
}
