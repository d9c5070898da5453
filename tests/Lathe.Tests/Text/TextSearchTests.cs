using Lathe.Databases;
using Lathe.Tests.Catalog;
using Lathe.Tests.Indexing;

namespace Lathe.Tests.Text;

public sealed class TextSearchTests
{
    // Each cell, and the ways in which a person might look for it.
    private static readonly (string Cell, string[] Queries)[] Cases =
    [
        ("Café Mu\u0308ller", ["cafe muller", "CAFÉ MÜLLER", "cafe\u0301"]),
        ("Caf Society", ["caf society"]),
        ("Großes Œuvre in Łódź", ["grosses oeuvre", "lodz"]),
        ("Işıklı İzmir", ["isikli izmir", "IŞIKLI"]),
        ("Война и Мир", ["ВОЙНА", "мир"]),
        ("ＷＩＤＥ Ｌｏａｄ", ["wide load"]),
        ("D’Artagnan’s Oath", ["d'artagnan", "dartagnan oath", "artagnan", "D’Artagnan’s"]),
        ("Baker's Dozen", ["bakers dozen", "baker dozen", "\"baker's dozen\""]),
        ("Night-Owl snake_case", ["nightowl", "night owl", "night-owl", "snakecase", "snake_case", "snake"]),
        ("Moonlight", ["moon-light", "moon light"]),
        ("kim.lee@example.net", ["kim.lee@example.net", "KIM.LEE@EXAMPLE.NET"]),
        ("https://docs.example.com/a/guide?x=1", ["https://docs.example.com/a/guide", "docs.example.com"]),
        ("+44 (20) 7946-0958", ["442079460958", "20 7946 0958", "2079460958", "7946-0958"]),
        ("ZX-81/B", ["zx-81", "zx81b", "ZX 81"]),
        ("7f3a9c10-2b4d-4e6f-8a01-23456789abcd", ["7F3A9C10-2B4D-4E6F-8A01-23456789ABCD", "7f3a9c102b4d4e6f8a0123456789abcd"]),
        ("Learn C++", ["c++"]),
        ("Learn C#", ["c#"]),
        ("Learn C", ["learn c"]),
        ("京都のTemple案内", ["京都", "temple 案内", "京都temple"]),
        ("서울특별시 지도", ["서울", "지도"]),
        ("To Be or Not to Be", ["to be or not to be"]),
        ("Q", ["q"]),
        ("Route 66 costs 12.50", ["route 66", "12.5"]),
        ("100% 'odd' \\ [x]* (y)?", ["100% 'odd' \\ [x]*"]),
    ];

    [Theory]
    [InlineData(Engine.Sqlite)]
    [InlineData(Engine.PostgreSql)]
    public async Task Each_kind_of_text_is_found_as_people_type_it_and_its_SQL_agrees(Engine engine)
    {
        var rows = Cases.Select((entry, id) => $"({id + 1000}, '{entry.Cell.Replace("'", "''")}')");
        await using var database = await SearchedDatabase.IndexAsync(
            engine, $"CREATE TABLE item (id int PRIMARY KEY, name text); INSERT INTO item VALUES {string.Join(", ", rows)};");

        foreach (var (cell, query) in Cases.SelectMany(entry => entry.Queries, (entry, query) => (entry.Cell, query)))
        {
            var response = await database.SearchAsync(query);
            var first = response.Interpretations.FirstOrDefault();
            Assert.Equal(
                $"{query}: {cell}",
                $"{query}: {(first is null ? "" : string.Join(" | ", Notation.Column(first, "name")))}");
            Assert.Empty(response.IgnoredWords);
            Assert.False(first!.SqlIsApproximate);
            Assert.NotEmpty(first.Rows[0].Cells[0].Highlights);
            await database.FindsAsync(query, "item");
        }
    }

    [Theory]
    [InlineData(Engine.Sqlite)]
    [InlineData(Engine.PostgreSql)]
    public async Task Dates_and_numbers_are_found_in_their_usual_spellings(Engine engine)
    {
        await using var database = await SearchedDatabase.IndexAsync(engine, """
            CREATE TABLE parcel (id int PRIMARY KEY, name text, sent date, mass numeric, depth int);
            INSERT INTO parcel VALUES (901, 'first', '2021-11-23', 12.50, -40), (902, 'second', '2022-01-01', 1250000, 77);
            """);

        string[] queries =
        [
            "2021", "2021-11-23", "23/11/2021", "11/23/2021", "23.11.2021", "23 November 2021", "Nov 23rd, 2021", "november 2021",
            "20211123", "12.5", "12.50", "-40", "parcel 901",
        ];
        foreach (var query in queries.Append("1,250,000"))
        {
            var first = (await database.SearchAsync(query)).Interpretations[0];
            Assert.Equal(
                $"{query}: {(queries.Contains(query) ? "first" : "second")}",
                $"{query}: {Assert.Single(Notation.Column(first, "name"))}");
            Assert.Empty(first.IgnoredWords);
            await database.FindsAsync(query, "parcel");
        }
    }

    [Fact]
    public async Task A_year_of_a_time_with_a_zone_is_the_same_in_any_session()
    {
        await using var database = await SearchedDatabase.IndexAsync(Engine.PostgreSql, """
            CREATE TABLE call (id int PRIMARY KEY, made timestamptz);
            INSERT INTO call VALUES (1, '2021-12-31 23:30+00'), (2, '2022-01-01 00:30+00');
            DO $$ BEGIN EXECUTE format('ALTER DATABASE %I SET timezone = ''Asia/Tokyo''', current_database()); END $$;
            """);

        var reading = (await database.SearchAsync("2021")).Interpretations[0];

        Assert.Equal(["1"], Notation.Column(reading, "id"));
        Assert.Single(await database.Writer.QueryAsync(reading.Sql));
    }

    [Fact]
    public async Task SQL_has_words_where_they_are_exact_then_keys_and_says_so_when_it_has_neither()
    {
        await using var database = await SearchedDatabase.IndexAsync(Engine.PostgreSql, """
            CREATE TABLE item (id int PRIMARY KEY, name text);
            INSERT INTO item VALUES (1, 'Will'), (2, 'William'), (3, 'red_kite');
            INSERT INTO item SELECT n, 'sea_gull' FROM generate_series(100, 199) n;
            """);

        async Task<(string, bool)> WhereAsync(string query) =>
            (await database.SearchAsync(query)).Interpretations[0] is var reading
                ? (reading.Sql.Split("WHERE ")[1], reading.SqlIsApproximate)
                : default;

        Assert.Equal((@"i.name ~* '\mWill\M';", false), await WhereAsync("will"));
        Assert.Equal(("i.id IN (3) /* kite */;", false), await WhereAsync("kite"));
        Assert.Equal(("i.name ~* '(^|[^[:alnum:]])gull($|[^[:alnum:]])';", true), await WhereAsync("gull"));
    }
}
