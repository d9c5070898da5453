using Lathe.Databases;
using Lathe.Tests.Catalog;
using Lathe.Tests.Indexing;

namespace Lathe.Tests.Evidence;

/// <summary>Question words, verbs and prepositions say how the values in a query relate.</summary>
public sealed class ClauseTests
{
    private const string Coaches = """
        CREATE TABLE depot (id int PRIMARY KEY, name text, city text);
        CREATE TABLE company (id int PRIMARY KEY, name text);
        CREATE TABLE vehicle (id int PRIMARY KEY, name text, company_id int REFERENCES company);
        CREATE TABLE driver (id int PRIMARY KEY, first_name text, last_name text);
        CREATE TABLE journey (id int PRIMARY KEY, leaves_on date, origin_id int REFERENCES depot,
          destination_id int REFERENCES depot, driver_id int REFERENCES driver, vehicle_id int REFERENCES vehicle);
        INSERT INTO depot VALUES (1, 'Northgate', 'Lincoln'), (2, 'Quayside', 'Derby'), (3, 'Millbrook', 'Leeds');
        INSERT INTO company VALUES (1, 'Arrowline'), (2, 'Bluebell');
        INSERT INTO vehicle VALUES (1, 'Kestrel', 1), (2, 'Osprey', 2);
        INSERT INTO driver VALUES (1, 'James', 'Lincoln'), (2, 'Samantha', 'Brightwell'), (3, 'Jim', 'Okoro'),
          (4, 'Jeramie', 'Holt');
        INSERT INTO journey VALUES (1, '2024-03-01', 1, 2, 2, 1), (2, '2024-03-02', 2, 1, 2, 2), (3, '2024-03-03', 2, 3, 1, 2),
          (4, '2024-03-04', 3, 1, 3, 1);
        """;

    [Theory]
    [InlineData("journeys from lincoln to derby", "2024-03-01")]
    [InlineData("journeys from derby to lincoln", "2024-03-02")]
    [InlineData("journeys to lincoln from leeds", "2024-03-04")]
    [InlineData("journeys from lincoln", "2024-03-01")]
    [InlineData("journeys to lincoln", "2024-03-02 2024-03-04")]
    public async Task From_and_to_choose_between_two_keys(string query, string days)
    {
        await using var database = await SearchedDatabase.IndexAsync(Engine.Sqlite, Coaches);

        var cells = (await database.SearchAsync(query)).Interpretations[0].Rows.SelectMany(row => row.Cells);

        Assert.Equal(days.Split(' '), cells.Select(cell => cell.Text).Where(text => text is ['2', '0', '2', '4', ..]).Order());
    }

    [Theory]
    [InlineData("who owns kestrel", "company vehicle")]
    [InlineData("what did okoro drive", "driver journey vehicle")]
    [InlineData("arrowline buses", "company vehicle")]
    public async Task A_question_word_or_a_vague_one_asks_for_a_table_near_the_value(string query, string tables)
    {
        await using var database = await SearchedDatabase.IndexAsync(Engine.Sqlite, Coaches);

        var first = (await database.SearchAsync(query)).Interpretations[0];

        Assert.Equal(tables.Split(' '), first.Network.Nodes.Select(node => node.Table).Order());
    }

    [Theory]
    [InlineData("jim lincoln", "driver[first_name:james][last_name:lincoln]")]
    [InlineData("sam brightwell", "driver[first_name:samantha][last_name:brightwell]")]
    [InlineData("jeramy", "driver[first_name:jeramie]")]
    public async Task A_name_is_found_by_its_short_form_or_its_sound(string query, string network)
    {
        await using var database = await SearchedDatabase.IndexAsync(Engine.Sqlite, Coaches);

        Assert.Equal(network, Notation.Of((await database.SearchAsync(query)).Interpretations[0]));
    }

    [Fact]
    public async Task A_text_that_has_the_words_in_a_row_beats_a_join_of_rows_that_have_one_each()
    {
        const string Remarks = """
            CREATE TABLE remark (id int PRIMARY KEY, body text, journey_id int REFERENCES journey);
            INSERT INTO remark VALUES
              (1, 'Radio check went kestrel brightwell northgate quayside and then nothing more for an hour or so', 3);
            """;
        await using var database = await SearchedDatabase.IndexAsync(Engine.Sqlite, Coaches + Remarks);

        var first = (await database.SearchAsync("kestrel brightwell northgate quayside")).Interpretations[0];

        Assert.Equal("remark", Assert.Single(first.Network.Nodes).Table);
    }
}
