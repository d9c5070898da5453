using System.Security.Cryptography;
using System.Text;
using Lathe.Matcher.OpenApi;
using Microsoft.Net.Http.Headers;

namespace Lathe.Matcher.Page;

/// <summary>Serves the files of the search page, which hold no data and so need no credential.</summary>
internal static class SearchPage
{
    private const string Folder = "page/";

    // Only the page's own files may run or load, and no script may turn a string into markup.
    private const string ContentSecurityPolicy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        + "base-uri 'none'; form-action 'self'; frame-ancestors 'none'; require-trusted-types-for 'script'; trusted-types 'none'";

    private static readonly string[] Methods = [HttpMethods.Get, HttpMethods.Head];

    /// <summary>Maps the page at <c>/</c>, its files under <c>/page/</c>, and <c>/openapi.json</c>.</summary>
    public static void MapSearchPage(this IEndpointRouteBuilder routes)
    {
        var resources = typeof(SearchPage).Assembly.GetManifestResourceNames();
        foreach (var resource in resources.Where(name => name.StartsWith(Folder, StringComparison.Ordinal)))
        {
            // A build on Windows puts backslashes into the names.
            var path = resource == $"{Folder}index.html" ? "/" : $"/{resource.Replace('\\', '/')}";
            routes.MapFile(path, ContentTypeOf(resource), () => Read(resource));
        }

        routes.MapFile("/openapi.json", "application/json", () => Encoding.UTF8.GetBytes(OpenApiDocument.Build().ToJsonString()));
    }

    private static void MapFile(this IEndpointRouteBuilder routes, string path, string contentType, Func<byte[]> read)
    {
        var file = new Lazy<IResult>(() =>
        {
            var bytes = read();
            var tag = new EntityTagHeaderValue($"\"{Convert.ToHexStringLower(SHA256.HashData(bytes), 0, 12)}\"");
            return Results.Bytes(bytes, contentType, entityTag: tag);
        });
        routes.MapMethods(path, Methods, context =>
        {
            var headers = context.Response.Headers;
            headers.ContentSecurityPolicy = ContentSecurityPolicy;
            headers.XContentTypeOptions = "nosniff";
            headers["Referrer-Policy"] = "no-referrer";

            // Browsers ask again each time, so that they never mix the modules of two releases.
            headers.CacheControl = "no-cache";
            return file.Value.ExecuteAsync(context);
        });
    }

    private static string ContentTypeOf(string name) => Path.GetExtension(name) switch
    {
        ".html" => "text/html; charset=utf-8",
        ".css" => "text/css; charset=utf-8",
        ".js" => "text/javascript; charset=utf-8",
        ".txt" => "text/plain; charset=utf-8",
        ".svg" => "image/svg+xml",
        _ => throw new InvalidOperationException($"The page's file {name} is of no known type."),
    };

    private static byte[] Read(string resource)
    {
        using var stream = typeof(SearchPage).Assembly.GetManifestResourceStream(resource)!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }
}
