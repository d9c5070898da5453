using Lathe.Databases;
using Lathe.Hosting.Configuration;
using Lathe.Model;
using Lathe.Testing;
using static Lathe.Tests.Databases.PlannedDatabase;

namespace Lathe.Tests.Catalog;

public sealed class PostgresPlanningTests() : PlanningConformance(Engine.PostgreSql);

public sealed class SqlitePlanningTests() : PlanningConformance(Engine.Sqlite);

public sealed class MariaDbPlanningTests() : PlanningConformance(Engine.MariaDb);

/// <summary>One script gives one plan, in every engine.</summary>
public abstract class PlanningConformance(Engine engine)
{
    private const string Shop = """
        CREATE TABLE client (id int PRIMARY KEY, name text, email text, password text, last_log text);
        CREATE TABLE sale (id int PRIMARY KEY, client_id int, buyer int, payer int REFERENCES client, note text);
        CREATE TABLE audit_log (line text);
        CREATE VIEW big_sale AS SELECT id + 100 AS number, client_id, note FROM sale;
        INSERT INTO client VALUES (1, 'Ada', 'ada@example.org', 'tulip', NULL), (2, 'Ada', NULL, NULL, NULL);
        INSERT INTO sale VALUES (1, 1, 2, 1, 'rush');
        """;

    [Fact]
    public async Task Keys_of_every_shape_become_edges()
    {
        await using var database = await CreateAsync(engine, """
            CREATE TABLE area (country text, code int, tag text NOT NULL UNIQUE, PRIMARY KEY (code, country));
            CREATE TABLE staff (id int PRIMARY KEY, boss int REFERENCES staff, c int, k text, born text REFERENCES area (tag),
                                FOREIGN KEY (k, c) REFERENCES area (country, code));
            CREATE TABLE transfer (giver int REFERENCES staff, taker int REFERENCES staff, FOREIGN KEY (giver) REFERENCES staff);
            CREATE TABLE unused (name text NOT NULL UNIQUE);
            ALTER TABLE area ADD COLUMN head int REFERENCES staff;
            """);

        Assert.Equal(
            [
                "area(head) > staff(id)", "staff(boss) > staff(id)", "staff(k,c) > area(country,code)", "staff(born) > area(tag)",
                "transfer(giver) > staff(id)", "transfer(taker) > staff(id)",
            ],
            database.Joins);
        Assert.Equal(
            ["area(code,country)", "staff(id)", "transfer(@)", "unused(name)"], database.TableNames.Select(database.KeyOf));
        Assert.Equal(Enumerable.Range(0, 6), database.Schema.ForeignKeys.Select(key => key.Id));
        Assert.Empty(await database.RowsAsync("unused"));
    }

    [Theory]
    [InlineData("order")]
    [InlineData("MixedCase")]
    [InlineData("a.b")]
    [InlineData("it's \"odd\"; --")]
    [InlineData("2nd $1 ?")]
    [InlineData("größe\n\\")]
    public async Task Any_name_works_for_a_table_and_for_a_column(string name)
    {
        var quoted = SqlDialect.Of(engine).Name(name);
        await using var database = await CreateAsync(engine, $"""
            CREATE TABLE {quoted} ({quoted} text PRIMARY KEY); CREATE TABLE t (t text REFERENCES {quoted});
            INSERT INTO {quoted} VALUES ('x');
            """);

        Assert.Equal([$"t(t) > {name}({name})"], database.Joins);
        Assert.Equal(["x"], await database.RowsAsync(name));
        Assert.Equal(2, (await database.MarksAsync()).Count);
    }

    [Fact]
    public async Task Secrets_are_hidden_by_name_by_value_and_by_reference_and_their_keys_only_join()
    {
        await using var database = await CreateAsync(engine, """
            CREATE TABLE login (token text PRIMARY KEY, name text, blob1 text, digits text, big bigint, barcode text);
            CREATE TABLE visit (id int PRIMARY KEY, via text UNIQUE REFERENCES login);
            CREATE TABLE click (id int PRIMARY KEY, during text REFERENCES visit (via));
            INSERT INTO login VALUES
              ('t1', 'Ada', '$2b$12$abcdefghijklmnopqrstuv', '4111 1111 1111 1111', 5555555555554444, '4006381333931'),
              ('t2', 'Bob', NULL, '3782-822463-10005', 4242424242424242, '4111111111111112');
            """);

        Assert.Equal(
            ["click.during", "login.token", "login.blob1", "login.digits", "login.big", "visit.via"], database.SkippedNames);
        Assert.Matches(@"^\d+\|Ada\|4006381333931 \d+\|Bob\|4111111111111112$",
            string.Join(' ', (await database.RowsAsync("login")).OrderBy(row => row.Split('|')[1])));
        Assert.Equal(["click(during) > visit(via)", "visit(via) > login(token)"], database.Joins);
    }

    [Fact]
    public async Task Exclude_takes_tables_and_columns_and_overrules_the_rest()
    {
        await using var database = await CreateAsync(engine, Shop, new()
        {
            Exclude = ["*_LOG", "*.*.email", "sale.pa?er"],
            AllowSecretColumns = ["client.password", "client.email"],
        });

        Assert.Equal(["audit_log", "big_sale", "client.email", "sale.payer"], database.SkippedNames);
        Assert.Equal(["1|Ada|tulip|NULL", "2|Ada|NULL|NULL"], await database.RowsAsync("client"));
        Assert.Equal(["sale(client_id) > client(id) Inferred"], database.Joins);
    }

    [Fact]
    public async Task Include_keeps_only_what_it_names_and_shows_no_secret()
    {
        await using var database = await CreateAsync(engine, Shop, new() { Include = ["client", "sale.note"] });

        Assert.Equal(["client", "sale"], database.TableNames);
        Assert.Equal(["rush"], await database.RowsAsync("sale"));
        Assert.Contains("password", database.WhySkipped("client.password"));
    }

    [Fact]
    public async Task A_view_is_read_by_its_configured_key_joins_and_follows_its_tables()
    {
        await using var database = await CreateAsync(engine, Shop, new() { Views = { ["BIG_SALE"] = ["Number"] } });
        var mark = await database.MarkAsync("big_sale");

        Assert.Equal(["101|1|rush"], await database.RowsAsync("big_sale"));
        Assert.Contains("big_sale(client_id) > client(id) Inferred", database.Joins);
        await database.Writer.ExecuteAsync("UPDATE sale SET note = 'slow'");
        Assert.NotEqual(mark, await database.MarkAsync("big_sale"));
    }

    [Theory]
    [InlineData("sale.client_id", "sale.payer")]
    [InlineData("sale.sale_client_id_fkey", "*.pa*")]
    public async Task The_configuration_adds_and_forbids_foreign_keys(string inferred, string declared)
    {
        await using var database = await CreateAsync(engine, Shop, new()
        {
            AddForeignKeys = [new() { FromTable = "sale", FromColumns = ["buyer"], ToTable = "client" }],
            ForbidForeignKeys = [inferred, declared],
        });

        Assert.Equal(["sale(buyer) > client(id) Configured"], database.Joins);
    }

    [Fact]
    public async Task Inference_can_be_turned_off()
    {
        await using var database = await CreateAsync(engine, Shop, new() { InferForeignKeys = false });
        Assert.Equal(["sale(payer) > client(id)"], database.Joins);
    }

    [Fact]
    public async Task A_mistake_in_the_configuration_is_named()
    {
        static SourceOptions Adding(string[] from, string table, params string[] to) =>
            new() { AddForeignKeys = [new() { FromTable = "sale", FromColumns = from, ToTable = table, ToColumns = to }] };
        (SourceOptions Options, string Message)[] mistakes =
        [
            (new() { Include = ["clients"] }, "include: 'clients' matches nothing"),
            (new() { Exclude = ["client.emial"] }, "exclude: 'client.emial' matches nothing"),
            (new() { Exclude = [""] }, "exclude: '' matches nothing"),
            (new() { AllowSecretColumns = ["password"] }, "allowSecretColumns: 'password' matches nothing"),
            (new() { AllowRowSecurityTables = ["memo"] }, "allowRowSecurityTables: 'memo' matches nothing"),
            (new() { ForbidForeignKeys = ["sale.seller"] }, "forbidForeignKeys: 'sale.seller' matches nothing"),
            (new() { Views = { ["small_sale"] = ["id"] } }, "no table or view named 'small_sale'"),
            (new() { Views = { ["big_sale"] = ["id"] } }, "no column named 'id'"),
            (new() { Views = { ["big_sale"] = [] } }, "needs its key"),
            (new() { Views = { ["sale"] = ["id"] } }, "not a view"),
            (Adding(["buyer"], "big_sale"), "'big_sale' is not indexed"),
            (Adding(["note"], "client", "password"), "not indexed"),
            (Adding(["note"], "client", "name"), "not unique"),
            (Adding(["buyer", "note"], "client"), "as many"),
        ];

        foreach (var (options, message) in mistakes)
        {
            var writer = await TestDatabase.CreateAsync(engine, Shop);
            Assert.Contains(message, await FailsAsync(Fault.InvalidConfiguration, () => OpenAsync(writer, options: options)));
        }
    }

    [Fact]
    public async Task A_role_is_a_key_to_the_one_table_of_people_that_the_data_fits()
    {
        await using var database = await CreateAsync(engine, """
            CREATE TABLE employees (id int PRIMARY KEY, manager_id int);
            CREATE TABLE users (id int PRIMARY KEY);
            CREATE TABLE work (assignee_id int, created_by int, owner_id int, reviewer_id int);
            INSERT INTO employees VALUES (1, NULL), (2, 1), (5, 1); INSERT INTO users VALUES (5), (7);
            INSERT INTO work VALUES (7, 2, 5, 99);
            """);

        Assert.Equal(
            ["employees(manager_id) > employees(id)", "work(assignee_id) > users(id)", "work(created_by) > employees(id)"],
            database.Joins.Select(join => join.Replace(" Inferred", "")));
    }

    [Fact]
    public async Task Keys_are_inferred_from_the_names_that_ORMs_give()
    {
        await using var database = await CreateAsync(engine, """
            CREATE TABLE categories (id int PRIMARY KEY, parent_id int);
            CREATE TABLE people (id bigint PRIMARY KEY);
            CREATE TABLE "PostalAddresses" ("AddressKey" int PRIMARY KEY);
            CREATE TABLE auth_user (id int PRIMARY KEY);
            CREATE TABLE country (id int PRIMARY KEY, code text UNIQUE);
            CREATE TABLE currency (iso text PRIMARY KEY);
            CREATE TABLE profile (person_id int PRIMARY KEY);
            CREATE TABLE thing (category_id int, "homePostalAddressID" int, user_id int, country_code text, currency text,
                                id_person int, countryid int);
            INSERT INTO categories VALUES (1, NULL), (2, 1); INSERT INTO people VALUES (1); INSERT INTO profile VALUES (1);
            INSERT INTO "PostalAddresses" VALUES (1); INSERT INTO auth_user VALUES (1);
            INSERT INTO country VALUES (1, 'NO'); INSERT INTO currency VALUES ('NOK');
            INSERT INTO thing VALUES (2, 1, 1, 'NO', 'NOK', 1, 1), (0, NULL, -1, '', NULL, NULL, NULL);
            """);

        Assert.Equal(
            [
                "categories(parent_id) > categories(id)", "profile(person_id) > people(id)",
                "thing(category_id) > categories(id)",
                "thing(homePostalAddressID) > PostalAddresses(AddressKey)", "thing(user_id) > auth_user(id)",
                "thing(country_code) > country(code)", "thing(currency) > currency(iso)", "thing(id_person) > people(id)",
                "thing(countryid) > country(id)",
            ],
            database.Joins.Select(join => join[..join.LastIndexOf(" Inferred", StringComparison.Ordinal)]));
    }

    [Fact]
    public async Task No_key_is_inferred_against_the_data_the_types_a_declared_key_or_a_doubt()
    {
        await using var database = await CreateAsync(engine, """
            CREATE TABLE author (author_id int PRIMARY KEY, legacy_author_id int);
            CREATE TABLE rating (id int PRIMARY KEY); CREATE TABLE owner (id int PRIMARY KEY);
            CREATE TABLE blog_tag (id int PRIMARY KEY); CREATE TABLE shop_tag (id int PRIMARY KEY);
            CREATE TABLE orphans (author_id int); CREATE TABLE nulls (author_id int); CREATE TABLE texts (author_id text);
            CREATE TABLE post (rating int, tag_id int, owner_id int, owner_type text, author_id int REFERENCES rating);
            INSERT INTO author VALUES (1, 1); INSERT INTO rating VALUES (1); INSERT INTO owner VALUES (1);
            INSERT INTO blog_tag VALUES (1); INSERT INTO shop_tag VALUES (1);
            INSERT INTO orphans VALUES (1), (8), (9); INSERT INTO nulls VALUES (NULL), (0); INSERT INTO texts VALUES ('01');
            INSERT INTO post VALUES (1, 1, 1, 'Team', 1);
            """);

        Assert.Equal(["post(author_id) > rating(id)"], database.Joins);
    }

    [Fact]
    public async Task Keys_are_inferred_from_a_shared_prefix_a_keys_own_name_and_numbered_columns()
    {
        await using var database = await CreateAsync(engine, """
            CREATE TABLE athlete (player_id int PRIMARY KEY); CREATE TABLE team (id int PRIMARY KEY);
            CREATE TABLE cup_tie_round (id int PRIMARY KEY); CREATE TABLE golf_round (id int PRIMARY KEY);
            CREATE TABLE cup_tie (player_id int, team1_id int, round_id int);
            INSERT INTO athlete VALUES (1); INSERT INTO team VALUES (1); INSERT INTO cup_tie_round VALUES (1);
            INSERT INTO golf_round VALUES (1); INSERT INTO cup_tie VALUES (1, 1, 1);
            """);

        Assert.Equal(
            [
                "cup_tie(player_id) > athlete(player_id) Inferred", "cup_tie(team1_id) > team(id) Inferred",
                "cup_tie(round_id) > cup_tie_round(id) Inferred",
            ],
            database.Joins);
    }

    [Fact]
    public async Task A_few_orphans_do_not_stop_inference()
    {
        await using var database = await CreateAsync(engine, Databases.DatabaseConformance.Numbers(30) + """
            CREATE TABLE pick (number_id int); INSERT INTO pick SELECT id + 1 FROM number;
            """);

        Assert.Equal(["pick(number_id) > number(id) Inferred"], database.Joins);
    }
}
