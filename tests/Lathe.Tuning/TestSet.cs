using Lathe.Cli.Evaluation;
using Lathe.Cli.Local;
using Lathe.Databases;
using Lathe.Hosting.Configuration;
using Lathe.Matcher.Api;
using Lathe.Networker.Api;
using Lathe.Ranking;
using Lathe.V1;
using Lathe.Wire;

namespace Lathe.Tuning;

/// <summary>A query and its readings, best first.</summary>
internal sealed record Outcome(LabelledQuery Query, IReadOnlyList<Interpretation> Readings)
{
    public int? Rank { get; } = Judge.RankOf(Query, Readings);

    public static Signals SignalsOf(Interpretation reading)
    {
        var signals = new Signals();
        foreach (var share in reading.Signals)
        {
            if (SignalNames.TryParse(share.Name, out var signal))
            {
                signals[signal] = (float)share.Value;
            }
        }

        return signals;
    }
}

/// <summary>A query set on its database, which can be run under any weights.</summary>
internal sealed record TestSet(
    string Name,
    string DatabaseName,
    IReadOnlyList<LabelledQuery> Queries,
    LocalLathe Lathe,
    IDatabase Database)
{
    public static async Task<TestSet> OpenAsync(string path)
    {
        static string Setting(string name, string fallback) => Environment.GetEnvironmentVariable(name) ?? fallback;

        var name = Path.GetFileNameWithoutExtension(path);
        var database = name.Split('-')[0];
        var url =
            $"postgres://{Setting("PGUSER", "postgres")}@{Setting("PGHOST", "127.0.0.1")}:{Setting("PGPORT", "5432")}/{database}";
        var cache = Setting("LATHE_CACHE_DIR", Path.Combine("artifacts", "tuning"));
        var lathe = await LocalLathe.OpenAsync(new SourceOptions { Database = url }, cache, CancellationToken.None);
        return new TestSet(name, database, QuerySet.Read(path), lathe, Databases.Database.Open(url, TimeSpan.FromSeconds(10)));
    }

    public async Task<List<Outcome>> RunAsync(Weights weights, int top)
    {
        var networker = new NetworkerApi(Lathe.Indexes, _ => Database) { Weights = weights };
        var matcher = new MatcherApi(Lathe.Indexes, new InProcessNetworker(networker)) { Weights = weights };
        var outcomes = new List<Outcome>();
        foreach (var query in Queries)
        {
            var request = new SearchRequest { Source = Lathe.Source, Query = query.Query, Top = top, Rows = 0, Explain = true };
            outcomes.Add(new Outcome(query, (await matcher.SearchAsync(request, CancellationToken.None)).Interpretations));
        }

        return outcomes;
    }
}
