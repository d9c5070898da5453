using Lathe.Hosting.Configuration;
using Lathe.Model;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace Lathe.Hosting.Security;

/// <summary>Which other sites' pages may call Lathe from a browser: those in <c>allowedOrigins</c>.</summary>
internal static class BrowserOrigins
{
    public static bool IsOrigin(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var url) && url is { Scheme: "http" or "https", UserInfo: "" }
        && url.GetLeftPart(UriPartial.Authority) == text;

    // The credential is a header that the page sets itself, so cookies are never allowed.
    public static void UseAllowedOrigins(this WebApplication app, LatheOptions options) => app.UseCors(cors => cors
        .WithOrigins([.. options.AllowedOrigins])
        .WithMethods(HttpMethods.Get, HttpMethods.Post)
        .AllowAnyHeader()
        .SetPreflightMaxAge(TimeSpan.FromMinutes(10)));

    public static void Check(HttpContext http)
    {
        if (http.Request.Headers.Origin.ToString() is { Length: > 0 } origin
            && !http.RequestServices.GetRequiredService<LatheOptions>().AllowedOrigins.Contains(origin))
        {
            throw new LatheException(Fault.PermissionDenied, "This page's origin is not among allowedOrigins.");
        }
    }
}
