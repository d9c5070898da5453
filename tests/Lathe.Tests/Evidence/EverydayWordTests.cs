using Lathe.Cli.Evaluation;
using Lathe.Databases;
using Lathe.Tests.Catalog;
using Lathe.Tests.Indexing;

namespace Lathe.Tests.Evidence;

/// <summary>People who do not know the schema use their own words for it.</summary>
public sealed class EverydayWordTests
{
    private const string Harbour = """
        CREATE TABLE vessel_type (id int PRIMARY KEY, name text);
        CREATE TABLE port (id int PRIMARY KEY, name text, city text, state text);
        CREATE TABLE people (skipper_id int PRIMARY KEY, first_name text, last_name text, slug text);
        CREATE TABLE cargo_vessel (id int PRIMARY KEY, name text, designer text, cost_millions real,
          type_id int REFERENCES vessel_type, port_id int REFERENCES port, skipper_id int REFERENCES people);
        CREATE TABLE voyage (id int PRIMARY KEY, due_date date, arrival_date date, vessel_id int REFERENCES cargo_vessel);
        CREATE TABLE safety_inspection (id int PRIMARY KEY, held_on date, vessel_id int REFERENCES cargo_vessel);
        INSERT INTO vessel_type VALUES (1, 'Tanker'), (2, 'Barge');
        INSERT INTO port VALUES (1, 'Eastquay', 'Galveston', 'TX'), (2, 'Northdock', 'Portland', 'ME');
        INSERT INTO people VALUES (1, 'Ada', 'Quillfeather', 'quillfeather'), (2, 'Bo', 'Wren', 'wren');
        INSERT INTO cargo_vessel VALUES (1, 'Petrel', 'Ivo Marsh', 12.5, 1, 1, 1), (2, 'Labyrinth', 'Ivo Marsh', 3, 2, 2, 2),
          (3, 'Skua', 'Una Holt', 7, 2, 2, 2);
        INSERT INTO voyage VALUES (1, '2024-03-01', '2024-03-05', 1), (2, '2024-04-10', '2024-04-08', 2),
            (3, '2024-05-01', NULL, 1);
        INSERT INTO safety_inspection VALUES (1, '2023-01-09', 1), (2, '2023-02-11', 3);
        """;

    [Theory]
    [InlineData("petrel journeys", "cargo_vessel[name:petrel] voyage[self~journeys]")]
    [InlineData("eastquay vessels", "cargo_vessel[self~vessels] port[name:eastquay]")]
    [InlineData("petrel skipper", "cargo_vessel[name:petrel] people[self~skipper]")]
    [InlineData("quillfeather", "people[last_name:quillfeather]")]
    [InlineData("quillf vessels", "cargo_vessel[self~vessels] people[last_name:quillfeather]")]
    [InlineData("labrynth", "cargo_vessel[name:labyrinth]")]
    [InlineData("ports in texas", "port[state:tx][self~ports]")]
    [InlineData("where is skua", "cargo_vessel[name:skua] port[self~where]")]
    public async Task The_first_reading_is_the_one_meant(string query, string network)
    {
        await using var database = await SearchedDatabase.IndexAsync(Engine.Sqlite, Harbour);

        Assert.Equal(network, Notation.Of((await database.SearchAsync(query)).Interpretations[0]));
    }

    [Fact]
    public async Task A_word_that_only_vectors_explain_is_reported_as_a_correction()
    {
        await using var database = await SearchedDatabase.IndexAsync(Engine.Sqlite, Harbour);

        var correction = Assert.Single((await database.SearchAsync("skua audits")).Corrections);

        Assert.Equal(
            ("audits", "safety inspection", V1.CorrectionKind.Synonym),
            (correction.Typed, correction.Corrected, correction.Kind));
    }

    [Theory]
    [InlineData("voyages with arrival date after due date", "SELECT 1")]
    [InlineData("vessels with cost over 5 million", "SELECT 'Petrel' UNION SELECT 'Skua'")]
    [InlineData("vessels with cost over 10", "SELECT 'Petrel'")]
    [InlineData("sort people by surname", "SELECT 'Quillfeather' UNION SELECT 'Wren'")]
    public async Task The_first_reading_gives_the_wanted_rows(string question, string wanted)
    {
        await using var database = await SearchedDatabase.IndexAsync(Engine.Sqlite, Harbour);
        await using var judge = new RowJudge(database.Writer.Target);
        var first = (await database.SearchAsync(question)).Interpretations[0];

        var asked = new Question("q", "harbour", "", question, [wanted], Ordered: false, Once: true);

        Assert.True(await judge.IsRightAsync(asked, first.Sql, TestContext.Current.CancellationToken), first.Description);
        Assert.Equal(first.RowCount, first.Rows.Count);
        Assert.Empty(first.IgnoredWords);
    }
}
