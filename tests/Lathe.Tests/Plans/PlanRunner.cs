using System.Data.Common;
using Lathe.Databases;
using Lathe.Model.Plans;
using Lathe.Model.Schema;
using Lathe.Testing;
using Lathe.Tests.Catalog;
using Lathe.Wire;

namespace Lathe.Tests.Plans;

/// <summary>Runs plans on a test database, as a caller of Run would.</summary>
internal sealed class PlanRunner(SearchedDatabase database, DatabaseSchema schema, DbConnection shell) : IAsyncDisposable
{
    public static readonly Engine[] Engines = [Engine.Sqlite, Engine.PostgreSql, Engine.MariaDb];

    public static TheoryData<Engine> EachEngine => [.. Engines];

    public static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public SearchedDatabase Database => database;

    public DatabaseSchema Schema => schema;

    public static async Task<PlanRunner> OpenAsync(Engine engine, string script)
    {
        var database = await SearchedDatabase.IndexAsync(engine, script);
        var version = await database.Lathe.Indexes.CurrentAsync(database.Lathe.Source, Cancellation);
        return new PlanRunner(database, version.Schema, await database.Writer.ConnectAsync());
    }

    public static List<string?[]> Cells(IEnumerable<V1.Row> rows) =>
        [.. rows.Select(row => row.Cells.Select(cell => cell.HasText ? cell.Text : null).ToArray())];

    public int Table(string name) => schema.Tables.Single(table => table.Name == name).Id;

    public ColumnValue Column(int node, string table, string name) =>
        new(node, schema.Tables[Table(table)].Columns.Single(column => column.Name == name).Id);

    public V1.Plan ToWire(Plan plan) => PlanWire.ToWire(plan, schema);

    public Task<V1.Interpretation> RunAsync(Plan plan, int rows = 1_000, bool fresh = false) =>
        RunAsync(ToWire(plan), rows, fresh);

    public async Task<V1.Interpretation> RunAsync(V1.Plan plan, int rows = 1_000, bool fresh = false)
    {
        var request = new V1.RunRequest { Plan = plan, Rows = rows, Fresh = fresh };
        return (await database.Lathe.Matcher.RunAsync(request, Cancellation)).Interpretation;
    }

    /// <summary>A reading's own rows, and those of all its further pages.</summary>
    public async Task<List<string?[]>> AllRowsAsync(V1.Interpretation reading, int size)
    {
        var rows = Cells(reading.Rows);
        for (var token = reading.NextPageToken; token.Length > 0;)
        {
            var page =
                await database.Lathe.Matcher.GetRowsAsync(new V1.GetRowsRequest { PageToken = token, Rows = size }, Cancellation);
            rows.AddRange(Cells(page.Rows));
            token = page.NextPageToken;
        }

        return rows;
    }

    /// <summary>The rows of a statement, as the engine's own shell would print them.</summary>
    public Task<List<string?[]>> SelectAsync(string sql) => TestDatabase.QueryAsync(shell, sql);

    public async ValueTask DisposeAsync()
    {
        await shell.DisposeAsync();
        await database.DisposeAsync();
    }
}
