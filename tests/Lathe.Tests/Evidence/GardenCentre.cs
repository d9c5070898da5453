using Lathe.Databases;
using Lathe.Hosting.Configuration;
using Lathe.Tests.Catalog;

namespace Lathe.Tests.Evidence;

/// <summary>A small business, with one case of each thing that the evidence ranking is meant to get right.</summary>
public sealed class GardenCentre : IAsyncLifetime
{
    private const string Script = """
        CREATE TABLE employee (id int PRIMARY KEY, first_name text, last_name text,
          "hireDate" date, reports_to int REFERENCES employee);
        CREATE TABLE customer (id int PRIMARY KEY, name text, country text, bal numeric);
        CREATE TABLE family (id int PRIMARY KEY, name text);
        CREATE TABLE plant (id int PRIMARY KEY, name text, notes text, family_id int REFERENCES family);
        CREATE TABLE salesorderheader (id int PRIMARY KEY, placed date, customer_id int REFERENCES customer, ship_country text);
        CREATE TABLE order_plant (order_id int REFERENCES salesorderheader, plant_id int REFERENCES plant);
        CREATE TABLE rental (id int PRIMARY KEY, since date, customer_id int REFERENCES customer, plant_id int REFERENCES plant);
        COMMENT ON COLUMN customer.bal IS 'Outstanding debt in euros.';
        INSERT INTO employee VALUES (1, 'Ingrid', 'Solberg', '2015-02-01', NULL), (2, 'Tomas', 'Varga', '2018-06-01', 1),
          (3, 'Priya', 'Nair', '2020-09-01', 2), (4, 'Oskar', 'Lind', '2021-01-04', 2);
        INSERT INTO customer VALUES (1, 'Marguerite Fontaine', 'France', 12), (2, 'Declan Whitlock', 'Ireland', 0),
          (3, 'Hazel Fontaine', 'France', 5);
        INSERT INTO family VALUES (1, 'Herb'), (2, 'Shrub');
        INSERT INTO plant VALUES
          (1, 'Lavender', 'A fragrant bush that bees will visit all through the long summer months', 2),
          (2, 'Lemon Thyme', 'Grows well beside lavender in any dry and sunny corner of a garden', 1),
          (3, 'Thyme Lemon Curd', 'A creeping kind with yellow leaves that suits cracks between paving stones', 1),
          (4, 'Rhododendron', 'Needs acid soil and some shade, and should never be allowed to dry out', 2),
          (5, 'Lavendar Hybrid', 'Sold under this odd spelling by the one nursery that still grows it', 2),
          (6, 'Rose 40125', 'A trial seedling that has not been given a proper name as yet', 2),
          (7, 'The Fairy', 'A low and spreading rose with sprays of small pink flowers until autumn', 2);
        INSERT INTO salesorderheader VALUES (501, '2023-04-02', 1, 'France'), (502, '2024-05-06', 2, 'Ireland'),
          (503, '2024-07-08', 1, 'France');
        INSERT INTO order_plant VALUES (501, 1), (501, 4), (502, 2), (503, 2);
        INSERT INTO rental VALUES (1, '2024-01-01', 2, 4);
        """;

    private readonly Lazy<Task<SearchedDatabase>> database = new(() => SearchedDatabase.IndexAsync(
        Engine.PostgreSql, Script, new SourceOptions { Synonyms = { ["greenery"] = ["plant"], ["eire"] = ["Ireland"] } }));

    // Opened by the first test, so that a missing server skips the tests instead of failing the fixture.
    internal Task<SearchedDatabase> OpenAsync() => database.Value;

    public ValueTask InitializeAsync() => ValueTask.CompletedTask;

    public async ValueTask DisposeAsync()
    {
        if (database is { IsValueCreated: true, Value.IsCompletedSuccessfully: true })
        {
            await (await database.Value).DisposeAsync();
        }
    }
}
