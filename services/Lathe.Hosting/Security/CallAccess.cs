using System.Text.Json;
using Grpc.Core;
using Lathe.Hosting.Configuration;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.DependencyInjection;

namespace Lathe.Hosting.Security;

/// <summary>Finds the <see cref="Access"/> of a call, and carries it from the Matcher to the Networker.</summary>
public static class CallAccess
{
    private const string Header = "lathe-claims-bin";

    public static Access OfCaller(ServerCallContext context)
    {
        var caller = CallerOf(context);
        var claims = caller.Claims.Where(claim => claim.Count() == 1).ToDictionary(claim => claim.Key, claim => claim.Single());
        return new Access(claims, context.GetHttpContext().RequestServices.GetRequiredService<LatheOptions>().Sources)
        {
            IsOperator = caller != Caller.Anyone && caller.Rights.Contains(Right.Index),
        };
    }

    /// <summary>That of the Matcher's own caller, if the Matcher is calling. Nobody else may speak for another.</summary>
    public static Access Forwarded(ServerCallContext context) => context.RequestHeaders.GetValueBytes(Header) switch
    {
        null => OfCaller(context),
        var claims when CallerOf(context).IsMatcher =>
            OfCaller(context) with { Claims = JsonSerializer.Deserialize<Dictionary<string, string>>(claims)! },
        _ => OfCaller(context) with { IsUnvouched = true },
    };

    public static void Forward(Access access, Metadata headers) =>
        headers.Add(Header, JsonSerializer.SerializeToUtf8Bytes(access.Claims));

    private static Caller CallerOf(ServerCallContext context) => context.GetHttpContext().Features.GetRequiredFeature<Caller>();
}
