using System.Text.Json.Nodes;
using Google.Protobuf;
using Lathe.Databases;
using Lathe.Hosting;
using Lathe.Hosting.Configuration;
using Lathe.Testing;
using Lathe.Tests.Catalog;
using Lathe.Tests.Plans;
using Lathe.Wire;

namespace Lathe.Tests.Tenants;

/// <summary>On random schemas, data and plans, a tenant gets just what a database of its own would give.</summary>
public sealed class IsolationTests
{
    private const int PlansForEach = 80;

    private static readonly string[] Queries =
    [
        "", "amber", "AMBER birch", "cedar route", "amb", "zeppelin", "zepelin", "zep", "ámber", "birch", "1003", "depot 1",
        "depots without couriers", "how many parcels", "average price of routes", "parcels per depot", "routes not amber",
        "top 3 couriers by price", "couriers with price over 2", "parcels born in 2024", "names starting with z",
    ];

    private static readonly string[] Unsteady =
        ["indexVersion", "asOf", "builtAt", "matchedAt", "firstPageToken", "nextPageToken"];

    public static TheoryData<Engine, int> Cases => new()
    {
        { Engine.Sqlite, 0 }, { Engine.Sqlite, 1 }, { Engine.PostgreSql, 3 }, { Engine.PostgreSql, 4 }, { Engine.MariaDb, 2 },
    };

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [MemberData(nameof(Cases))]
    public async Task Whatever_changes_in_other_tenants_rows_one_tenants_replies_stay_the_same(Engine engine, int seed)
    {
        var world = new World(engine, seed);
        await using var database = await SearchedDatabase.IndexAsync(engine, world.Tables.Script, world.Options);
        var before = await RepliesAsync(database, seed);

        await database.Writer.ExecuteAsync(world.ChangeOthers());
        await database.Lathe.BuildAsync(full: seed % 2 == 0, Cancellation);

        var after = await RepliesAsync(database, seed);
        foreach (var (first, second) in before.Zip(after))
        {
            Assert.Equal(first, second);
        }

        Assert.InRange(before.Count(reply => reply.Contains("\"cells\"")), before.Count / 4, before.Count);
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public async Task A_tenants_rows_and_SQL_are_those_of_a_database_without_the_others(Engine engine, int seed)
    {
        var world = new World(engine, seed);
        await using var open = await PlanRunner.OpenAsync(engine, world.Tables.Script);
        await using var guarded = await SearchedDatabase.IndexAsync(engine, world.Tables.Script, world.Options);
        await using var shell = await guarded.Writer.ConnectAsync();
        await open.Database.Writer.ExecuteAsync(world.DeleteOthers());
        var (matcher, plans) = (guarded.Lathe.Matcher.For(Shop.Claiming("1")), new RandomPlans(open.Schema, seed));
        static List<string> Lines(List<string?[]> rows) => [.. rows.Select(row => string.Join('|', row)).Order()];

        // In MariaDB a plan names its database.
        static V1.Plan Moved(V1.Plan plan, SearchedDatabase from, SearchedDatabase to) =>
            V1.Plan.Parser.ParseJson(plan.ToString().Replace(from.Writer.Name, to.Writer.Name));

        var compared = 0;
        foreach (var plan in Enumerable.Range(0, PlansForEach).Select(_ => plans.Next()))
        {
            var request = new V1.RunRequest { Plan = Moved(open.ToWire(plan), open.Database, guarded), Rows = 1_000 };
            var own = (await matcher.RunAsync(request, Cancellation)).Interpretation;
            var selected = await TestDatabase.QueryAsync(shell, own.Sql);
            Assert.True(own is { RowsUnavailable: null, DroppedRows: 0 }, own.Sql);
            Assert.True(own.SqlIsApproximate || own.Rows.Count == Math.Min(1_000, selected.Count), own.Sql);

            // A list of keys, or a test that the index found void, is true only of the database that was indexed.
            var plain = await open.RunAsync(Moved(own.Plan, guarded, open.Database), rows: 0);
            if (!own.SqlIsApproximate && !plain.SqlIsApproximate && !plain.Sql.Contains("/*") && !plain.Sql.Contains("FALSE"))
            {
                Assert.True(Lines(await open.SelectAsync(plain.Sql)).SequenceEqual(Lines(selected)), $"{own.Sql}\n{plain.Sql}");
                compared++;
            }
        }

        Assert.InRange(compared, PlansForEach / 2, PlansForEach);
    }

    private static async Task<List<string>> RepliesAsync(SearchedDatabase database, int seed)
    {
        var (lathe, access) = (database.Lathe, Shop.Claiming("1"));
        var (matcher, directory) = (lathe.Matcher.For(access), new SourceDirectory(lathe.Indexes));
        List<IMessage> replies =
            [await directory.DescribeAsync("", access, Cancellation), await directory.ListAsync(access, Cancellation)];
        foreach (var query in Queries)
        {
            replies.Add(await matcher.SuggestAsync(new() { Query = query }, Cancellation));
            foreach (var ranking in query == "" ? [] : new[] { V1.Ranking.Evidence, V1.Ranking.Paper })
            {
                replies.Add(await matcher.SearchAsync(new() { Query = query, Ranking = ranking, Explain = true }, Cancellation));
            }
        }

        var schema = (await lathe.Indexes.CurrentAsync(lathe.Source, Cancellation)).Schema;
        var plans = new RandomPlans(schema, seed);
        foreach (var plan in Enumerable.Range(0, PlansForEach).Select(_ => PlanWire.ToWire(plans.Next(), schema)))
        {
            var run = await matcher.RunAsync(new() { Plan = plan, Rows = 2 }, Cancellation);
            replies.Add(run);
            replies.Add(await matcher.GetRowsAsync(new() { PageToken = run.Interpretation.FirstPageToken }, Cancellation));
        }

        return replies.ConvertAll(reply => Steady(JsonNode.Parse(JsonFormatter.Default.Format(reply)))!.ToJsonString());
    }

    /// <summary>Leaves out times, and what names the version.</summary>
    private static JsonNode? Steady(JsonNode? node) => node switch
    {
        JsonObject members => new JsonObject(members
            .Where(member => !Unsteady.Contains(member.Key) && !member.Key.EndsWith("Ms", StringComparison.Ordinal))
            .Select(member => KeyValuePair.Create(member.Key, Steady(member.Value)))),
        JsonArray items => new JsonArray([.. items.Select(Steady)]),
        _ => node?.DeepClone(),
    };

    /// <summary>The tenant has the odd depots, and what the first three keys lead from them. Other keys cross tenants.</summary>
    private sealed class World(Engine engine, int seed)
    {
        private readonly Random _random = new(seed);

        public RandomTables Tables { get; } = new(seed);

        public SourceOptions Options => new()
        {
            InferForeignKeys = false,
            RowPolicy = new()
            {
                Table = "depot",
                Column = "part",
                Claim = Shop.Claim,
                SharedTables = RandomTables.Names[OwnedTables..],
                OwnerKeys = Enumerable.Range(1, OwnedTables - 1)
                    .ToDictionary(table => RandomTables.Names[table], table => RandomTables.ColumnOf(table - 1)),
            },
        };

        private int OwnedTables => seed % 3 == 0 ? 3 : 4;

        private string WithoutKeyChecks => engine switch
        {
            Engine.PostgreSql => "SET session_replication_role = replica;",
            Engine.MariaDb => "SET foreign_key_checks = 0;",
            _ => "",
        };

        public string DeleteOthers() => WithoutKeyChecks
            + string.Concat(Others().Select(row => $"DELETE FROM {RandomTables.Names[row.Table]} WHERE id = {row.Id};"));

        public string ChangeOthers() => WithoutKeyChecks + string.Concat(Others().Select(Change));

        private string Change((int Table, int Id) row)
        {
            var (table, name) = (RandomTables.Names[row.Table], Pick("zeppelin", "ÁMBER", "AMBER''s", "x_birch c++", "amber"));
            var links = Enumerable.Range(0, Tables.Keys.Count).Where(key => Tables.Keys[key].Child == row.Table).ToList();

            // The key that says whose the row is stays. The others may come to refer to the tenant's rows.
            var crossing = links.Where(key => key > 2).Select(key => $", {RandomTables.ColumnOf(key)} = {_random.Next(6)}");
            var copied = string.Concat(links.Select(key => $", {RandomTables.ColumnOf(key)}"));

            // Which placeholders a column has is among what docs/tenants.md says that tenants share.
            return _random.Next(4) == 0
                ? $"DELETE FROM {table} WHERE id = {row.Id} AND width NOT IN ('', 'n/a') AND noted <> '' AND id > 3;"
                : $"UPDATE {table} SET name = '{name}', quantity = {_random.Next(2030)}, "
                + $"weight = {Pick("0.12345", "NULL", "9e6")}, "
                + $"price = {_random.Next(900)}.25, born = '19{_random.Next(10, 99)}-01-02'{string.Concat(crossing)} "
                + $"WHERE id = {row.Id}; INSERT INTO {table} (id, part, name{copied}) "
                + $"SELECT id + 1000, 0, 'cedar {name}'{copied} FROM {table} WHERE id = {row.Id};";
        }

        private IEnumerable<(int Table, int Id)> Others() =>
            from table in Enumerable.Range(0, OwnedTables)
            from row in Tables.Rows[table]
            where !IsOwn(table, row.Id)
            select (table, row.Id);

        private bool IsOwn(int table, int id) => table == 0
            ? id % 2 == 1
            : Tables.Rows[table][id].Parents[table - 1] is { } parent && IsOwn(Tables.Keys[table - 1].Parent, parent);

        private string Pick(params string[] choices) => choices[_random.Next(choices.Length)];
    }
}
