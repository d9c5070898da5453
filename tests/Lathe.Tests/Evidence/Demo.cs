using Lathe.Cli.Evaluation;
using Lathe.Databases;
using Lathe.Tests.Catalog;

namespace Lathe.Tests.Evidence;

/// <summary>The built-in demo, indexed once for a class of tests.</summary>
public sealed class Demo : IAsyncLifetime
{
    internal SearchedDatabase Database { get; private set; } = null!;

    public static string Script
    {
        get
        {
            using var script = new StreamReader(typeof(QuerySet).Assembly.GetManifestResourceStream("demo.sql")!);
            return script.ReadToEnd();
        }
    }

    public async ValueTask InitializeAsync() => Database = await SearchedDatabase.IndexAsync(Engine.Sqlite, Script);

    public ValueTask DisposeAsync() => Database.DisposeAsync();

    public Task<V1.SearchResponse> AskAsync(string question) => Database.Lathe.Matcher.SearchAsync(
        new V1.SearchRequest { Query = question, Today = "2025-06-15", Rows = 200 }, TestContext.Current.CancellationToken);
}
