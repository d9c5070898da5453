using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Lathe.Benchmark.Data;

namespace Lathe.Benchmark.Sections;

/// <summary>Searches with a row policy, against the same searches with the same tokens and no policy.</summary>
internal static class TenantSection
{
    private const string Issuer = "benchmark";
    private const int Largest = 1;

    private static readonly string Secret = RandomNumberGenerator.GetHexString(64);
    private static readonly string NetworkerKey = RandomNumberGenerator.GetHexString(32);

    private static readonly Dictionary<string, string> Tokens = new()
    {
        ["LATHE__AUTH__JWT__ISSUER"] = Issuer,
        ["LATHE__AUTH__JWT__AUDIENCE"] = Issuer,
        ["LATHE__AUTH__JWT__SECRET"] = Secret,
        ["LATHE__AUTH__NETWORKER_KEY"] = NetworkerKey,
        ["LATHE__AUTH__KEYS__MATCHER__KEY"] = NetworkerKey,
    };

    public static async Task RunAsync(Bench bench)
    {
        var world = new TenantWorld(bench.Settings.Rows ?? 500_000);
        var source = await bench.GeneratedAsync(world.Database);
        await using var plainIndex = await IndexedSources.BuildAsync(source);
        await using var splitIndex = await IndexedSources.BuildAsync(Source.Targets([source]), Policy(source.Name));
        await using var plain = await plainIndex.ServeAsync(settings: Tokens);
        await using var split = await splitIndex.ServeAsync(settings: Tokens);
        Workload[] Sides(Search[] searches) => [new(Senders.Grpc(split), searches), new(Senders.Grpc(plain), searches)];
        Search[] SearchesOf(int account) =>
            [.. world.QueriesOf(account).Select(query => new Search(source.Name, query, TokenOf(account)))];

        // Each tenant but the largest makes one search, so this pass also makes their views.
        Search[] everyone =
            [.. Enumerable.Range(2, TenantWorld.Accounts - 1).Select(SearchesOf).Select((own, n) => own[n % own.Length])];
        var firsts = await Turns.SearchAsync(TimeSpan.Zero, Sides(everyone));
        var largestFirst = await Sides(SearchesOf(Largest)[..1])[0].RunAsync(TimeSpan.Zero);
        bench.Report.Note("Each tenant's first search, by new services", $"{firsts[0]}");
        bench.Report.Note("The largest tenant's first search", $"{largestFirst.Median:F0} ms ({largestFirst.Outcome})");

        // In short passes, so that the sides take many turns.
        var passes = new List<Timings[]>();
        foreach (var some in everyone.Append(SearchesOf(Largest)[0]).Chunk(50))
        {
            passes.Add(await Turns.SearchAsync(TimeSpan.Zero, Sides(some)));
        }

        bench.Report.Ratio(
            $"Search by {TenantWorld.Accounts:N0} tenants of {world.RowsOf(TenantWorld.Accounts)} to {world.RowsOf(Largest):N0} "
            + "rows, against no policy",
            1.5,
            Timings.Of(passes.ConvertAll(pass => pass[0])),
            Timings.Of(passes.ConvertAll(pass => pass[1])));
        var largest = await Turns.SearchAsync(bench.Period / 2, Sides(SearchesOf(Largest)));
        bench.Report.Ratio("Search by the largest tenant, against no policy", 1.5, largest[0], largest[1]);
    }

    private static Dictionary<string, string> Policy(string source) => new()
    {
        [$"LATHE__SOURCES__{source}__ROW_POLICY__TABLE"] = "account",
        [$"LATHE__SOURCES__{source}__ROW_POLICY__COLUMN"] = "id",
        [$"LATHE__SOURCES__{source}__ROW_POLICY__CLAIM"] = "account",
        [$"LATHE__SOURCES__{source}__ROW_POLICY__SHARED_TABLES"] = "status",
    };

    private static string TokenOf(int account)
    {
        static string Encode(object part) => Base64Url.EncodeToString(JsonSerializer.SerializeToUtf8Bytes(part));
        var exp = DateTimeOffset.UtcNow.AddHours(1).ToUnixTimeSeconds();
        var claims = new { iss = Issuer, aud = Issuer, exp, scope = "lathe:search", account = $"{account}" };
        var unsigned = $"{Encode(new { alg = "HS256", typ = "JWT" })}.{Encode(claims)}";
        var signature = HMACSHA256.HashData(Encoding.UTF8.GetBytes(Secret), Encoding.UTF8.GetBytes(unsigned));
        return $"{unsigned}.{Base64Url.EncodeToString(signature)}";
    }
}
