using Lathe.Databases;
using Lathe.Model;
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
        ("+33155507788", ["01 55 50 77 88", "0155507788", "0033 1 55 50 77 88", "+33 (0)1 55 50 77 88"]),
        ("030 5550 1234", ["+49 30 5550 1234", "+493055501234", "30 5550 1234"]),
        ("(212) 555-0147", ["+12125550147", "+1 212 555 0147"]),
        ("61255508899", ["02 5550 8899"]),
        ("PO-00917", ["PO-917", "po917", "po-0000917", "po 917"]),
        ("RMA0053", ["rma-53", "RMA53"]),
        ("K-0038-B", ["k-38-b"]),
        ("2019/00061", ["2019/61"]),
        ("004417", ["4417"]),
        ("7700123400005678000199", ["7700 1234 0000 5678 0001 99"]),
        ("8800 4321 0000 8765 0001 11", ["8800432100008765000111"]),
        ("1Z777BB20987654321", ["1Z 777 BB2 09 8765 4321"]),
        ("Jäger-Böll", ["jaeger", "jaeger-boell", "jager"]),
        ("Luebeck", ["lübeck"]),
        ("كتاب جديد", ["کتاب جدید", "الكتاب"]),
        ("یک کوچک", ["كوچك"]),
        ("بالمدرسة", ["مدرسة", "المدرسة"]),
        ("Polished Brass", ["polishing brass", "polish brass"]),
        ("Skipping Ropes", ["skip ropes", "skipped"]),
        ("Mietvertrag", ["vertrag"]),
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
    public async Task Both_spellings_of_an_umlaut_are_found_together_but_not_a_word_that_has_none()
    {
        await using var database = await NotesAsync("Möller", "Moeller", "Bär", "Bar");

        Assert.Equal(["Moeller", "Möller"], await NamesAsync(database, "möller"));
        Assert.Equal(["Moeller", "Möller"], await NamesAsync(database, "moeller"));
        Assert.Equal(["Bär"], await NamesAsync(database, "baer"));
    }

    [Fact]
    public async Task The_form_that_was_typed_comes_before_other_forms()
    {
        await using var database = await NotesAsync("painted", "painting", "hoping");

        Assert.Equal(["painting"], await NamesAsync(database, "painting"));
        Assert.Equal(["painted"], await NamesAsync(database, "painting", reading: 1));
        Assert.DoesNotContain((await database.SearchAsync("hop ")).Interpretations, reading => reading.Rows.Count > 0);
    }

    [Theory]
    [InlineData("schuh", "Alter brauner Schuh", "Handschuh", "Roter Turnschuh")]
    [InlineData("möller", "Karl Otto Möller", "Moeller")]
    [InlineData("moeller", "Karl Otto Moeller", "Möller")]
    public async Task Compounds_and_other_spellings_are_in_one_reading_after_the_word_as_typed(string word, params string[] names)
    {
        await using var database = await NotesAsync([.. Enumerable.Reverse(names), "Schuhmacher"]);

        var first = (await database.SearchAsync(word)).Interpretations[0];

        Assert.Equal(names, first.Rows.Select(row => row.Cells[0].Text));
        Assert.Equal(names.Length, (await database.Writer.QueryAsync(first.Sql)).Count);
    }

    [Fact]
    public async Task Compounds_are_found_in_a_dictionary_too_large_to_read_through()
    {
        var random = new Random(14);
        string Word(int _) => new(random.GetItems<char>("bcdfghjklmnpqrstvwxz", 60));
        var fillers = Enumerable.Range(0, 50).Select(_ => string.Join(' ', Enumerable.Range(0, 1_500).Select(Word)));
        await using var database = await NotesAsync([.. fillers, "Alter Schuh", "Handschuh", "Turnschuh", "Schuhmacher"]);

        Assert.Equal(["Alter Schuh", "Handschuh", "Turnschuh"], await NamesAsync(database, "schuh"));
    }

    [Fact]
    public async Task HTML_and_JSON_in_a_text_are_read_as_a_person_would_see_them()
    {
        string[] texts =
        [
            "<p class=\"lead\">Z&uuml;rich&nbsp;and <b>ginger</b>bread</p><style>p { color: teal }</style>",
            "<span>lead</span><span>pipe</span> in a List<Widget>",
            """{"town": "Besan\u00e7on"}""",
        ];
        (string, int)[] found = [("zürich", 0), ("zuerich", 0), ("gingerbread", 0), ("lead", 1), ("widget", 1), ("besançon", 2)];
        await using var database = await NotesAsync(texts);

        foreach (var (query, at) in found)
        {
            Assert.Equal([texts[at]], await NamesAsync(database, query));
            await database.FindsAsync(query, "note");
        }

        Assert.Equal(["span", "teal", "nbsp"], (await database.SearchAsync("span teal nbsp ")).UnknownWords.Select(w => w.Word));
        var suggested = await database.Lathe.Matcher.SuggestAsync(new() { Query = "gin" }, TestContext.Current.CancellationToken);
        Assert.Equal("gingerbread", Assert.Single(suggested.Suggestions).Text);
    }

    [Theory]
    [InlineData(6_000, 0)]
    [InlineData(12_000, Limits.SearchedLength)]
    public async Task A_word_late_in_a_cell_is_found_or_else_said_to_be_unread(int fillers, int searchedLength)
    {
        var filler = string.Concat(Enumerable.Repeat("so on ", fillers));
        await using var database = await NotesAsync($"{filler} walrus {filler} narwhal");

        var cells = Assert.Single((await database.SearchAsync("walrus")).Interpretations[0].Rows).Cells;
        var unknown = (await database.SearchAsync("narwhal ")).UnknownWords;

        Assert.All(cells, cell => Assert.All(cell.Highlights, mark => Assert.True(mark.Start + mark.Length <= cell.Text.Length)));
        Assert.Equal(searchedLength > 0 ? [searchedLength] : [], unknown.Select(word => word.SearchedLength));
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
    public async Task SQL_has_words_where_they_are_exact_then_keys_or_texts_and_says_so_when_it_has_none()
    {
        await using var database = await SearchedDatabase.IndexAsync(Engine.PostgreSql, """
            CREATE TABLE item (id int PRIMARY KEY, name text);
            INSERT INTO item VALUES (1, 'Will'), (2, 'William'), (3, 'red_kite');
            INSERT INTO item SELECT n, 'sea_gull_' || n FROM generate_series(100, 199) n;
            INSERT INTO item SELECT n, 'barn_owl' FROM generate_series(200, 299) n;
            """);

        async Task<(string, bool)> WhereAsync(string query) =>
            (await database.SearchAsync(query)).Interpretations[0] is var reading
                ? (reading.Sql.Split("WHERE ")[1], reading.SqlIsApproximate)
                : default;

        Assert.Equal((@"i.name ~* '\mWill\M';", false), await WhereAsync("will"));
        Assert.Equal(("i.id IN (3) /* kite */;", false), await WhereAsync("kite"));
        Assert.Equal(("i.name = 'barn_owl';", false), await WhereAsync("owl"));
        Assert.Equal(("i.name ~* '(^|[^[:alnum:]])gull($|[^[:alnum:]])';", true), await WhereAsync("gull"));
    }

    private static Task<SearchedDatabase> NotesAsync(params string[] texts) => SearchedDatabase.IndexAsync(Engine.Sqlite, $"""
        CREATE TABLE note (id int PRIMARY KEY, name text);
        INSERT INTO note VALUES {string.Join(", ", texts.Select((text, id) => $"({id}, '{text}')"))};
        """);

    private static async Task<IEnumerable<string?>> NamesAsync(SearchedDatabase database, string query, int reading = 0) =>
        Notation.Column((await database.SearchAsync(query)).Interpretations[reading], "name").Order(StringComparer.Ordinal);
}
