using Lathe.Databases;
using Lathe.Hosting.Configuration;
using Lathe.Tests.Catalog;
using Lathe.Tests.Evidence;

namespace Lathe.Tests.Definitions;

/// <summary>The built-in demo with some definitions, indexed once for a class of tests.</summary>
public sealed class DefinedDemo : IAsyncLifetime
{
    private const string Epic = """
        { "nodes": [{ "table": "movie", "filter": { "compare": { "left": { "column": { "node": 0, "name": "runtime_minutes" } },
          "operator": "OPERATOR_GREATER", "right": { "number": "170" } } } }] }
        """;

    internal SearchedDatabase Database { get; private set; } = null!;

    public static SourceOptions Defining(params (string Phrase, string Text)[] definitions) =>
        new() { Definitions = definitions.ToDictionary(one => one.Phrase, one => new Definition(one.Text)) };

    public async ValueTask InitializeAsync() => Database = await SearchedDatabase.IndexAsync(Engine.Sqlite, Demo.Script, Defining(
        ("revenue", "total of orders"),
        ("bulk revenue", "total of big orders"),
        ("basket size", "average order total"),
        ("signups", "number of customers"),
        ("active customer", "customers with orders in the past 90 days"),
        ("big order", "orders over 40"),
        ("regular", "customers with more than 5 orders"),
        ("most valued customer", "top 3 customers by revenue"),
        ("local", "customers in germany"),
        ("men", "people born before 1950"),
        ("epic", Epic)));

    public ValueTask DisposeAsync() => Database.DisposeAsync();

    public Task<V1.SearchResponse> AskAsync(string question, string today = "2025-06-15") => Database.Lathe.Matcher.SearchAsync(
        new V1.SearchRequest { Query = question, Today = today, Rows = 200 }, TestContext.Current.CancellationToken);
}
