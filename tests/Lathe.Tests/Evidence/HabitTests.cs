using Lathe.Cli.Evaluation;
using Lathe.Databases;
using Lathe.Tests.Catalog;

namespace Lathe.Tests.Evidence;

/// <summary>What applications commonly do with their schemas and their data.</summary>
public sealed class HabitTests
{
    private const string Script = """
        CREATE TABLE yard_boat (id int PRIMARY KEY, name text, port text, deleted_at timestamp, state int, crew_sex text);
        CREATE TABLE yard_boattype (id int PRIMARY KEY, name text);
        CREATE TABLE yard_skipper (id int PRIMARY KEY, name text, port text, sex text, boat_id int REFERENCES yard_boat);
        CREATE TABLE yard_trip (id int PRIMARY KEY, title text, sailed_at timestamptz, boat_id int REFERENCES yard_boat);
        CREATE TABLE search_cache (id int PRIMARY KEY, object_type text, value text);
        COMMENT ON COLUMN yard_boat.state IS '1 = afloat, 2 = laid up';
        INSERT INTO yard_boat VALUES (1, 'Petrel', 'Oban', NULL, 1), (2, 'Skua', 'Oban', '2020-01-01', 1), (3, 'Tern', 'Wick', NULL, 2);
        INSERT INTO yard_boattype VALUES (1, 'Ketch');
        INSERT INTO yard_skipper VALUES
          (1, 'John Rennie', 'Wick', 'M', 1), (2, 'Jon Moar', 'Wick', 'M', 3), (3, 'Isa Flett', 'Banff', 'F', 3);
        INSERT INTO yard_trip VALUES
          (1, 'Before Sunrise', '2024-02-29 23:30+00', 1), (2, 'No Wind for Old Sails', '2024-03-10 12:00+00', 3);
        INSERT INTO search_cache VALUES (1, 'boat', 'Petrel');
        """;

    [Fact]
    public async Task Each_question_gives_the_rows_that_its_asker_means()
    {
        (string Question, string FirstCells)[] cases =
        [
            ("boats in oban", "Petrel"),
            ("deleted boats", "Skua"),
            ("laid up boats", "Tern"),
            ("female skippers", "Isa Flett"),
            ("petrel", "Petrel"),
            ("jon rennie", "John Rennie"),
            ("before sunrise", "Before Sunrise"),
            ("no wind for old sails", "No Wind for Old Sails"),
            ("boats in banff", ""),
        ];
        await using var database = await SearchedDatabase.IndexAsync(Engine.PostgreSql, Script);

        foreach (var (question, wanted) in cases)
        {
            var first = (await database.SearchAsync(question)).Interpretations[0];
            Assert.Equal((question, wanted), (question, string.Join(", ", first.Rows.Select(row => row.Cells[0].Text))));
            Assert.DoesNotContain("search_cache", first.Sql, StringComparison.Ordinal);
            Assert.DoesNotContain("yard", first.Description, StringComparison.OrdinalIgnoreCase);
        }

        Assert.EndsWith("not deleted", (await database.SearchAsync("boats")).Interpretations[0].Description, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Rows_are_found_by_the_name_of_their_type_and_by_a_comment_that_only_lists_codes()
    {
        (string Question, string FirstCells)[] cases =
        [
            ("life jackets", "Orange, Yellow"),
            ("flares", "Rocket"),
            ("signal batteries", "Spare"),
            ("life jackets of petrel", "Orange"),
            ("life jackets with price over 50", "Yellow"),
            ("how many life jackets", "2"),
            ("worn out kit", "Spare"),
        ];
        await using var database = await SearchedDatabase.IndexAsync(Engine.PostgreSql, Script + """
            CREATE TABLE kit (id int PRIMARY KEY, type text, name text, price int, grade int, boat_id int REFERENCES yard_boat);
            COMMENT ON COLUMN kit.grade IS 'Condition: 1 sound, 2 worn out';
            INSERT INTO kit VALUES (1, 'Safety::LifeJacket', 'Orange', 40, 1, 1), (2, 'Safety::LifeJacket', 'Yellow', 70, 1, 3),
              (3, 'Safety::Flare', 'Rocket', 90, 1, 1), (4, 'SignalBattery', 'Spare', 5, 2, 1);
            """);

        foreach (var (question, wanted) in cases)
        {
            var first = (await database.SearchAsync(question)).Interpretations[0];
            var place = Math.Max(0, first.Columns.ToList().FindIndex(column => column is { Table: "kit", Column: "name" }));

            Assert.Equal((question, wanted), (question, string.Join(", ", first.Rows.Select(row => row.Cells[place].Text))));
        }
    }

    [Fact]
    public async Task A_key_that_is_named_beats_a_counter_or_a_code_of_a_like_name()
    {
        (string Question, string Name)[] cases =
        [
            ("subscribers of ailsa", "Bram"),
            ("permits granted by bram", "Mooring"),
            ("granted permits", "Diving"),
            ("expired permits", "Mooring"),
        ];
        await using var database = await SearchedDatabase.IndexAsync(Engine.PostgreSql, """
            CREATE TABLE users (id int PRIMARY KEY, name text, subscribers_count int);
            CREATE TABLE subscriptions (id int PRIMARY KEY, subscriber_id int, user_id int);
            CREATE TABLE permits (id int PRIMARY KEY, name text, state int, term char(1), granted_by_id int);
            COMMENT ON COLUMN permits.state IS 'revoked=1, granted=2';
            COMMENT ON COLUMN permits.term IS 'r = running, x = expired';
            INSERT INTO users VALUES (1, 'Ailsa', 1), (2, 'Bram', 0), (3, 'Cato', 1);
            INSERT INTO subscriptions VALUES (1, 2, 1), (2, 1, 3);
            INSERT INTO permits VALUES (1, 'Mooring', 1, 'x', 2), (2, 'Diving', 2, 'r', 1);
            """);

        foreach (var (question, name) in cases)
        {
            var row = Assert.Single((await database.SearchAsync(question)).Interpretations[0].Rows);

            Assert.Contains($"{question}: {name}", row.Cells.Select(cell => $"{question}: {cell.Text}"));
        }
    }

    [Theory]
    [InlineData("", 1)]
    [InlineData("Europe/Oslo", 2)]
    public async Task A_month_begins_at_the_askers_own_midnight(string zone, int trips)
    {
        await using var database = await SearchedDatabase.IndexAsync(Engine.PostgreSql, Script);
        var request = new V1.SearchRequest { Query = "trips last month", Today = "2024-04-02", TimeZone = zone };

        var response = await database.Lathe.Matcher.SearchAsync(request, TestContext.Current.CancellationToken);

        Assert.Equal(trips, response.Interpretations[0].Rows.Count);
    }
}
