using Lathe.Databases;
using Lathe.Hosting.Configuration;
using Lathe.Indexer.Catalog;
using Lathe.Model;
using Lathe.Model.Schema;
using Lathe.Testing;

namespace Lathe.Tests.Databases;

/// <summary>A test database as Lathe sees it, with its plan and rows as short texts to compare.</summary>
internal sealed class PlannedDatabase(TestDatabase writer, IDatabase reader, DatabaseSchema schema) : IAsyncDisposable
{
    public static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public TestDatabase Writer => writer;

    public IDatabase Reader => reader;

    public DatabaseSchema Schema => schema;

    public IEnumerable<string> TableNames => schema.Tables.Select(table => table.Name);

    /// <summary>Each as <c>child(a,b) > parent(x,y)</c>, with its origin unless it is declared.</summary>
    public IEnumerable<string> Joins => schema.ForeignKeys.Select(key =>
        $"{Spell(schema.Tables[key.Child], key.ChildColumns)} > {Spell(schema.Tables[key.Parent], key.ParentColumns)}"
        + (key.Guard is { } guard ? $" if {schema.Tables[key.Child].Columns[guard.Column].Name} = {guard.Value}" : "")
        + (key.Origin == KeyOrigin.Declared ? "" : $" {key.Origin}"));

    public IEnumerable<string> SkippedNames => schema.Skipped.Select(NameOf);

    public Table this[string name] => schema.Tables.Single(table => table.Name == name || table.FullName == name);

    public static async Task<PlannedDatabase> CreateAsync(Engine engine, string script, SourceOptions? options = null) =>
        await OpenAsync(await TestDatabase.CreateAsync(engine, script), options: options);

    public static async Task<PlannedDatabase> OpenAsync(
        TestDatabase writer, string? target = null, SourceOptions? options = null, double timeoutSeconds = 60)
    {
        var reader = Database.Open(target ?? writer.Target, TimeSpan.FromSeconds(timeoutSeconds));
        try
        {
            await using var snapshot = await reader.OpenSnapshotAsync(Cancellation);
            return new PlannedDatabase(writer, reader, await SchemaPlanner.PlanAsync(snapshot, options ?? new(), Cancellation));
        }
        catch
        {
            await reader.DisposeAsync();
            await writer.DisposeAsync();
            throw;
        }
    }

    public static async Task<string> FailsAsync(Fault expected, Func<Task> action)
    {
        var error = await Assert.ThrowsAsync<LatheException>(action);
        Assert.True(expected == error.Fault, $"{error.Fault}: {error.Message}");
        Assert.DoesNotContain('\n', error.Message);
        return error.Message;
    }

    public static List<string?[]> Scan(ISnapshot snapshot, Table table, int[] columns)
    {
        var rows = new List<string?[]>();
        using var scan = snapshot.Scan(table, columns, Cancellation);
        while (scan.Read())
        {
            rows.Add([.. columns.Select((_, cell) => scan.IsNull(cell) ? null : scan.Text(cell).ToString())]);
        }

        return rows;
    }

    public static string Line(IEnumerable<string?> row) => string.Join('|', row.Select(cell => cell ?? "NULL"));

    public string KeyOf(string table) => Spell(this[table], this[table].Key);

    public string WhySkipped(string name) => schema.Skipped.Single(skipped => NameOf(skipped) == name).Reason;

    /// <summary>A table's rows in scan order, having checked that fetching each by its key gives the same text.</summary>
    public async Task<List<string>> RowsAsync(string name)
    {
        var table = this[name];
        int[] columns = [.. table.Columns.Select(column => column.Id)];
        List<string?[]> rows;
        await using (var snapshot = await reader.OpenSnapshotAsync(Cancellation))
        {
            rows = Scan(snapshot, table, [.. table.Key, .. columns]);
        }

        var lines = rows.ConvertAll(row => Line(row[table.Key.Count..]));
        var fetches = rows.ConvertAll(row =>
            new RowFetch(table, columns, table.Key, [[.. row[..table.Key.Count].OfType<string>()]]));
        Assert.Equal(lines, (await reader.FetchAsync(fetches, Cancellation)).Select(found => Line(Assert.Single(found))));
        return lines;
    }

    public RowFetch Fetch(string table, int[] by, params string[][] values) =>
        new(this[table], [.. this[table].Columns.Select(column => column.Id)], by, values);

    public async Task<List<string>> FetchAsync(string table, int[] by, params string[][] values) =>
        [.. (await reader.FetchAsync([Fetch(table, by, values)], Cancellation))[0].Select(Line).Order(StringComparer.Ordinal)];

    public async Task<IReadOnlyDictionary<string, string>> MarksAsync()
    {
        await using var snapshot = await reader.OpenSnapshotAsync(Cancellation);
        return await snapshot.ReadChangeMarksAsync(schema, Cancellation);
    }

    public async Task<string> MarkAsync(string table) => (await MarksAsync())[this[table].FullName];

    public async ValueTask DisposeAsync()
    {
        await reader.DisposeAsync();
        await writer.DisposeAsync();
    }

    private static string NameOf(Skipped skipped) => skipped.Column is null ? skipped.Table : $"{skipped.Table}.{skipped.Column}";

    private static string Spell(Table table, IEnumerable<int> columns) =>
        $"{table.Name}({string.Join(',', columns.Select(id => id == Table.Address ? "@" : table.Columns[id].Name))})";
}
