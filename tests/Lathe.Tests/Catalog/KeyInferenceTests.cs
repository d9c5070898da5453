using Lathe.Databases;
using static Lathe.Tests.Databases.PlannedDatabase;

namespace Lathe.Tests.Catalog;

public sealed class PostgresKeyInferenceTests() : KeyInferenceTests(Engine.PostgreSql)
{
    [Fact]
    public async Task Blanks_do_not_count_in_a_key_with_a_padded_end()
    {
        await using var database = await SearchedDatabase.IndexAsync(Engine.PostgreSql, """
            CREATE TABLE quay (code char(4) PRIMARY KEY, name text);
            CREATE TABLE owner (code varchar(4) PRIMARY KEY, name text);
            CREATE TABLE boat (id int PRIMARY KEY, name text, quay_code varchar(4) REFERENCES quay, owner_code char(4));
            INSERT INTO quay VALUES ('E', 'Eastern'); INSERT INTO owner VALUES ('K  ', 'Kim');
            INSERT INTO boat VALUES (1, 'Wren', 'E', 'K'), (2, 'Lark', 'E   ', 'K');
            """);

        Assert.Equal(2, (await database.SearchAsync("eastern boats")).Interpretations[0].Rows.Count);
        Assert.Equal(2, (await database.SearchAsync("kim boats")).Interpretations[0].Rows.Count);
    }
}

public sealed class SqliteKeyInferenceTests() : KeyInferenceTests(Engine.Sqlite);

public sealed class MariaDbKeyInferenceTests() : KeyInferenceTests(Engine.MariaDb);

/// <summary>All the tables here have the same small ids, so the data alone would join anything to anything.</summary>
public abstract class KeyInferenceTests(Engine engine)
{
    [Fact]
    public Task A_role_before_or_after_the_noun_does_not_hide_the_table() => InfersAsync(
        Named("users", "jobs", "job_stages") + """
            CREATE TABLE crew_users (id int PRIMARY KEY, user_id int); INSERT INTO crew_users VALUES (1, 1), (2, 2);
            CREATE TABLE move (assigned_to_id int, closed_by_id int, job_from_id int, old_stage_id int, batch_id int);
            INSERT INTO move VALUES (1, 2, 1, 2, 1);
            """,
        "crew_users(user_id) > users(id)", "move(assigned_to_id) > users(id)", "move(closed_by_id) > users(id)",
        "move(job_from_id) > jobs(id)", "move(old_stage_id) > job_stages(id)");

    [Fact]
    public Task Any_noun_for_a_person_refers_to_the_people_and_a_trader_to_the_firms() => InfersAsync(
        Named("users", "companies") + """
            CREATE TABLE visit (farrier_id int, supplier_id int, server_id int, adult int);
            INSERT INTO visit VALUES (1, 2, 1, 1), (2, 1, 2, 2);
            """,
        "visit(farrier_id) > users(id)", "visit(supplier_id) > companies(id)");

    [Fact]
    public Task A_role_that_the_people_have_says_which_table_is_meant() => InfersAsync(
        Named("users") + """
            CREATE TABLE staff (id int PRIMARY KEY, role text); INSERT INTO staff VALUES (1, 'cox'), (2, 'bow');
            CREATE TABLE race (bow_id int); INSERT INTO race VALUES (2);
            """,
        "race(bow_id) > staff(id)");

    [Fact]
    public Task An_id_that_names_no_table_follows_its_namesake_or_values_that_only_one_table_has() => InfersAsync(
        Named("quays") + """
            CREATE TABLE boats (id int PRIMARY KEY, home_id int REFERENCES quays (id));
            CREATE TABLE buoys (id varchar(36) PRIMARY KEY); INSERT INTO buoys VALUES ('0f8fad5b-d9cb-469f-a165-70867728950e');
            CREATE TABLE trip (home_id int, tow_id int, mark_id varchar(36), batch_id int);
            INSERT INTO boats VALUES (501, 1), (502, 1), (503, 2);
            INSERT INTO trip VALUES (1, 501, '0f8fad5b-d9cb-469f-a165-70867728950e', 1), (2, 502, NULL, 2), (2, 503, NULL, 1);
            """,
        "boats(home_id) > quays(id)", "trip(home_id) > quays(id)", "trip(tow_id) > boats(id)", "trip(mark_id) > buoys(id)");

    [Fact]
    public Task Kin_and_sequels_are_in_the_rows_own_table_and_an_owner_may_be_an_outsider() => InfersAsync(
        Named("users") + """
            CREATE TABLE clients (id int PRIMARY KEY); INSERT INTO clients VALUES (1), (2), (3);
            CREATE TABLE horses (id int PRIMARY KEY, name text, mother_id int, owner_id int, trainer_id int);
            CREATE TABLE races (id int PRIMARY KEY, rerun_of_id int, replaced_by_id int);
            INSERT INTO horses VALUES (1, 'Ash', NULL, 1, 3), (2, 'Elm', 1, 3, 3);
            INSERT INTO races VALUES (1, NULL, 2), (2, 1, NULL);
            """,
        "horses(mother_id) > horses(id)", "horses(owner_id) > clients(id)", "races(rerun_of_id) > races(id)",
        "races(replaced_by_id) > races(id)");

    [Fact]
    public Task A_type_may_have_other_names_and_one_that_names_no_table_leaves_a_plain_key() => InfersAsync(
        Named("photos", "rooms") + """
            CREATE TABLE pin (id int PRIMARY KEY, parent_kind text, parent_id int); INSERT INTO pin VALUES (1, 'photo', 1);
            CREATE TABLE flag (entity text, entity_id int); INSERT INTO flag VALUES ('photos', 2);
            CREATE TABLE stay (room_type text, room_id int); INSERT INTO stay VALUES ('Double', 2);
            """,
        "pin(parent_id) > photos(id) if parent_kind = photo", "flag(entity_id) > photos(id) if entity = photos",
        "stay(room_id) > rooms(id)");

    [Fact]
    public async Task Short_comments_on_anything_are_rows_of_their_own_and_no_mere_link()
    {
        await using var database = await SearchedDatabase.IndexAsync(engine, """
            CREATE TABLE photo (id int PRIMARY KEY, title text); INSERT INTO photo VALUES (1, 'Harbour');
            CREATE TABLE users (id int PRIMARY KEY, name text); INSERT INTO users VALUES (1, 'Kim');
            CREATE TABLE comments (id int PRIMARY KEY, about_type text, about_id int, user_id int, body text);
            INSERT INTO comments VALUES (1, 'Photo', 1, 1, 'Sharp');
            """);

        var reading = (await database.SearchAsync("comments on harbour")).Interpretations[0];

        Assert.Contains(Assert.Single(reading.Rows).Cells, cell => cell.Text == "Sharp");
    }

    [Fact]
    public Task An_irregular_plural_does_not_hide_the_table() => InfersAsync(
        Named("quizzes", "shelves", "diagnoses")
            + "CREATE TABLE card (quiz_id int, shelf_id int, diagnosis_id int); INSERT INTO card VALUES (1, 1, 1);",
        "card(quiz_id) > quizzes(id)", "card(shelf_id) > shelves(id)", "card(diagnosis_id) > diagnoses(id)");

    [Fact]
    public async Task Rows_with_a_status_and_more_of_their_own_are_no_mere_link()
    {
        await using var database = await SearchedDatabase.IndexAsync(engine, """
            CREATE TABLE users (id int PRIMARY KEY, name text); INSERT INTO users VALUES (1, 'Kim'), (2, 'Lee');
            CREATE TABLE claims (id int PRIMARY KEY, user_id int, checked_by_id int, status text, miles int, nights int);
            INSERT INTO claims VALUES (1, 1, 2, 'paid', 40, 0), (2, 1, 2, 'held', 90, 1), (3, 2, 1, 'paid', 5, 0);
            """);

        Assert.Equal(2, (await database.SearchAsync("claims checked by lee")).Interpretations[0].Rows.Count);
    }

    [Fact]
    public Task A_number_named_as_a_table_is_a_key_unless_it_is_a_count_a_measure_or_a_flag() => InfersAsync(
        Named("songs", "ratings", "plays", "covers") + """
            CREATE TABLE lyric (song int, rating int, plays int, cover int); INSERT INTO lyric VALUES (1, 1, 1, 0), (2, 2, 2, 1);
            CREATE TABLE songs_ratings (song int, rating int); INSERT INTO songs_ratings VALUES (1, 1), (2, 2);
            """,
        "lyric(song) > songs(id)", "songs_ratings(song) > songs(id)", "songs_ratings(rating) > ratings(id)");

    [Fact]
    public Task Text_refers_to_the_integer_that_it_spells() => InfersAsync(
        Named("songs", "bands") + "CREATE TABLE gig (song_id text, band_id text); INSERT INTO gig VALUES ('2', 'x2'), ('', '1');",
        "gig(song_id) > songs(id)");

    [Fact]
    public Task A_type_within_a_table_beats_another_tables_lookup() => InfersAsync(
        Named("job_grades") + """
            CREATE TABLE choices (id int PRIMARY KEY, type text); INSERT INTO choices VALUES (1, 'ToolGrade'), (2, 'Colour');
            CREATE TABLE jobs (id int PRIMARY KEY, grade_id int, colour_id int); INSERT INTO jobs VALUES (1, 1, 1);
            CREATE TABLE job_log (grade_id int); INSERT INTO job_log VALUES (1);
            CREATE TABLE pupils (grade_id int); INSERT INTO pupils VALUES (2);
            CREATE TABLE tools (grade_id int, colour_id int); INSERT INTO tools VALUES (1, 2);
            """,
        "job_log(grade_id) > job_grades(id)", "jobs(grade_id) > job_grades(id)", "tools(grade_id) > choices(id)",
        "tools(colour_id) > choices(id)");

    [Fact]
    public Task A_composite_key_is_found_by_its_columns_names() => InfersAsync(
        """
        CREATE TABLE bills (branch text, id int, PRIMARY KEY (branch, id)); INSERT INTO bills VALUES ('N', 1), ('S', 2);
        CREATE TABLE fines (branch text, id int, PRIMARY KEY (branch, id)); INSERT INTO fines VALUES ('N', 1);
        CREATE TABLE line (branch text, bill_id int); INSERT INTO line VALUES ('N', 1), ('S', 2);
        CREATE TABLE stray (branch text, bill_id int); INSERT INTO stray VALUES ('N', 2);
        """,
        "line(branch,bill_id) > bills(branch,id)");

    [Fact]
    public Task A_composite_key_is_found_beside_a_declared_key() => InfersAsync(
        """
        CREATE TABLE bills (branch text, id int, PRIMARY KEY (branch, id)); INSERT INTO bills VALUES ('N', 1), ('S', 2);
        CREATE TABLE item (id int PRIMARY KEY); INSERT INTO item VALUES (1);
        CREATE TABLE line (branch text, bill_id int, item_id int REFERENCES item); INSERT INTO line VALUES ('N', 1, 1);
        """,
        "line(branch,bill_id) > bills(branch,id)", "line(item_id) > item(id)");

    [Fact]
    public Task The_two_ends_of_a_link_refer_to_the_table_that_it_is_named_after() => InfersAsync(
        Named("chores", "users") + """
            CREATE TABLE chore_links (id int PRIMARY KEY, parent_id int, successor_id int, inspector_id int);
            INSERT INTO chore_links VALUES (1, 1, 2, 1);
            """,
        "chore_links(parent_id) > chores(id)", "chore_links(successor_id) > chores(id)", "chore_links(inspector_id) > users(id)");

    [Fact]
    public Task A_type_and_an_id_give_one_key_for_each_table_named() => InfersAsync(
        Named("photos", "blog_posts", "shop_item", "targets") + """
            CREATE TABLE kudos (target_type text, target_id int);
            INSERT INTO kudos VALUES ('App\Photo', 1), ('Blog::Post', 2), ('Gone', 1);
            CREATE TABLE content_type (id int PRIMARY KEY, app_label text, model text);
            INSERT INTO content_type VALUES (7, 'shop', 'item');
            CREATE TABLE pin (content_type_id int, object_id text); INSERT INTO pin VALUES (7, '2');
            CREATE TABLE room (room_id int PRIMARY KEY, room_type text); INSERT INTO room VALUES (1, 'Photo');
            """,
        "kudos(target_id) > blog_posts(id) if target_type = Blog::Post",
        @"kudos(target_id) > photos(id) if target_type = App\Photo",
        "pin(content_type_id) > content_type(id)", "pin(object_id) > shop_item(id) if content_type_id = 7");

    [Fact]
    public async Task Only_the_rows_of_a_keys_type_are_joined()
    {
        await using var database = await SearchedDatabase.IndexAsync(engine, """
            CREATE TABLE photo (id int PRIMARY KEY, title text); INSERT INTO photo VALUES (1, 'Harbour');
            CREATE TABLE clip (id int PRIMARY KEY, title text); INSERT INTO clip VALUES (1, 'Regatta');
            CREATE TABLE remark (id int PRIMARY KEY, title text, about_type text, about_id int);
            INSERT INTO remark VALUES (1, 'Sharp', 'Photo', 1), (2, 'Shaky', 'Clip', 1), (3, 'Odd', NULL, 1);
            """);

        var reading = (await database.SearchAsync("remarks harbour")).Interpretations[0];

        Assert.Contains(Assert.Single(reading.Rows).Cells, cell => cell.Text == "Sharp");
    }

    [Fact]
    public async Task Rows_are_found_by_a_tag_that_hangs_on_them_through_a_table_of_types()
    {
        await using var database = await SearchedDatabase.IndexAsync(
            engine,
            Named("product_range", "product_size", "label_set") + """
            CREATE TABLE product_product (id int PRIMARY KEY, name text);
            INSERT INTO product_product VALUES (1, 'Oar'), (2, 'Mast');
            CREATE TABLE label_tag (id int PRIMARY KEY, name text); INSERT INTO label_tag VALUES (1, 'fragile');
            CREATE TABLE content_type (id int PRIMARY KEY, app_label text, model text);
            CREATE TABLE label_taggeditem (id int PRIMARY KEY, tag_id int, content_type_id int, object_id int);
            INSERT INTO content_type VALUES (7, 'product', 'product'); INSERT INTO label_taggeditem VALUES (1, 1, 7, 2);
            """);

        var reading = (await database.SearchAsync("products tagged fragile")).Interpretations[0];

        Assert.Contains(Assert.Single(reading.Rows).Cells, cell => cell.Text == "Mast");
    }

    private static string Named(params string[] tables) => string.Concat(
        tables.Select(table => $"CREATE TABLE {table} (id int PRIMARY KEY); INSERT INTO {table} VALUES (1), (2);\n"));

    private async Task InfersAsync(string script, params string[] joins)
    {
        await using var database = await CreateAsync(engine, script);
        Assert.Equal(joins.Order(), database.Joins.Select(join => join.Replace(" Inferred", "")).Order());
    }
}
