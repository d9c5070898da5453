using System.Reflection;
using Lathe.Databases;
using Lathe.Testing;
using Lathe.Tests.Catalog;
using Xunit.v3;
using static Lathe.Tests.Databases.PlannedDatabase;

namespace Lathe.Tests.Databases;

[AttributeUsage(AttributeTargets.Class)]
public sealed class OnPostgres18Attribute : BeforeAfterTestAttribute
{
    public override void Before(MethodInfo methodUnderTest, IXunitTest test) => PostgresServer.UsesNewest = true;
}

[OnPostgres18]
public sealed class Postgres18ConformanceTests() : DatabaseConformance(Engine.PostgreSql);

[OnPostgres18]
public sealed class Postgres18PlanningTests() : PlanningConformance(Engine.PostgreSql);

[OnPostgres18]
public sealed class Postgres18SearchTests() : SearchConformance(Engine.PostgreSql);

[OnPostgres18]
public sealed class Postgres18SchemaTests : PostgresSchemaTests
{
    [Fact]
    public async Task A_period_key_is_no_join_because_it_does_not_compare_by_equality()
    {
        await using var database = await CreateAsync(Engine.PostgreSql, """
            CREATE EXTENSION btree_gist;
            CREATE TABLE hotel (id int PRIMARY KEY);
            CREATE TABLE rate (room int, valid daterange, site int REFERENCES hotel, PRIMARY KEY (room, valid WITHOUT OVERLAPS));
            CREATE TABLE stay (room int, nights daterange, FOREIGN KEY (room, PERIOD nights) REFERENCES rate);
            INSERT INTO rate VALUES (1, '[2020-01-01,2021-01-01)'); INSERT INTO stay VALUES (1, '[2020-03-01,2020-03-05)');
            """);

        Assert.Equal(["rate(site) > hotel(id)"], database.Joins);
        Assert.Equal(["1|[2020-01-01,2021-01-01)|NULL"], await database.RowsAsync("rate"));
    }

    [Fact]
    public async Task A_column_is_no_row_key_until_its_not_null_constraint_is_validated()
    {
        await using var database = await CreateAsync(Engine.PostgreSql, """
            CREATE TABLE part (code text UNIQUE, name text); INSERT INTO part VALUES ('a', 'axle'), (NULL, 'bolt');
            ALTER TABLE part ADD CONSTRAINT has_code NOT NULL code NOT VALID;
            """);
        Assert.Equal(["a|axle", "NULL|bolt"], await database.RowsAsync("part"));

        await database.Writer.ExecuteAsync("DELETE FROM part WHERE code IS NULL; ALTER TABLE part VALIDATE CONSTRAINT has_code");

        await using var validated = await OpenAsync(database.Writer);
        Assert.Equal("part(code)", validated.KeyOf("part"));
    }
}
