using Lathe.Cli.Evaluation;
using Lathe.Databases;
using Lathe.Model;
using Lathe.Testing;

namespace Lathe.Tests.Cli;

public sealed class RowJudgeTests
{
    private const string Script = """
        CREATE TABLE pet (id INTEGER PRIMARY KEY, name TEXT, kind TEXT, weight NUMERIC, tame BOOLEAN);
        INSERT INTO pet VALUES (1, 'Rex', 'dog', 30.5, TRUE), (2, 'Tom', 'cat', 4, FALSE), (3, 'Fido', 'dog', NULL, TRUE);
        """;

    private const string Endless = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) ";

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(Engine.Sqlite)]
    [InlineData(Engine.PostgreSql)]
    public async Task A_statement_is_right_if_some_of_its_columns_hold_the_wanted_rows(Engine engine)
    {
        var kinds = Asking("SELECT kind FROM pet ORDER BY id;");
        var none = Asking("SELECT name, kind FROM pet WHERE id > 3");
        (Question Question, string Sql, bool IsRight)[] cases =
        [
            (Asking("SELECT weight, name, tame FROM pet"), "SELECT * FROM pet ORDER BY name", true),
            (Asking("SELECT name, kind FROM pet"), "SELECT name FROM pet", false),
            (Asking("SELECT name FROM pet"), "SELECT name FROM pet WHERE id < 3", false),
            (Asking("SELECT name FROM pet WHERE id < 3"), "SELECT name FROM pet", false),
            (Asking("SELECT id, name FROM pet"), "SELECT 4 - id, name FROM pet", false),
            (Asking("SELECT id, name FROM pet"), "SELECT 4 - id, name, id FROM pet", true),
            (Asking("SELECT 3, 3"), "SELECT 3", false),
            (Asking("SELECT NULL"), "SELECT ''", false),
            (Asking("SELECT avg(weight) / 7 FROM pet"), "SELECT 2.464286", true),
            (Asking("SELECT avg(weight) / 7 FROM pet"), "SELECT 2.4643", false),
            (Asking("SELECT 1", "SELECT 2"), "SELECT 2 -- as right", true),
            (kinds, "SELECT DISTINCT kind FROM pet ORDER BY 1", true),
            (kinds, "SELECT a.kind FROM pet a, pet b, pet c, pet d, pet e, pet f", true),
            (kinds with { Once = true }, "SELECT DISTINCT kind FROM pet", false),
            (kinds with { Once = true }, "SELECT 'cat' UNION ALL SELECT 'cat' UNION ALL SELECT 'dog'", false),
            (kinds with { Once = true }, "SELECT kind FROM pet ORDER BY 1", true),
            (kinds with { Ordered = true }, "SELECT kind FROM pet ORDER BY 1", false),
            (kinds with { Ordered = true }, "SELECT kind FROM pet ORDER BY 1 DESC", true),
            (kinds with { Ordered = true, Once = true }, "SELECT kind FROM pet ORDER BY 1 DESC", false),
            (kinds with { Ordered = true, Once = true }, "SELECT name, kind FROM pet ORDER BY id DESC", true),
            (kinds, "SELECT kind FROM pet WHERE id > 3", false),
            (none, "SELECT id FROM pet WHERE kind = 'fish'", true),
            (none, "SELECT id FROM pet", false),
            (none, "SELECT colour FROM pet", false),
            (none, "", false),
        ];
        await using var database = await TestDatabase.CreateAsync(engine, Script);
        await using var judge = new RowJudge(database.Target);

        foreach (var (question, sql, isRight) in cases)
        {
            Assert.True(isRight == await judge.IsRightAsync(question, sql, Cancellation), $"{question} and {sql}");
        }
    }

    [Theory]
    [InlineData(Engine.Sqlite)]
    [InlineData(Engine.PostgreSql)]
    public async Task A_statement_that_never_ends_is_wrong_and_the_judge_goes_on(Engine engine)
    {
        await using var database = await TestDatabase.CreateAsync(engine, Script);
        await using var hasty = new RowJudge(database.Target) { TimeLimit = TimeSpan.FromMilliseconds(50) };
        await using var patient = new RowJudge(database.Target) { TimeLimit = TimeSpan.FromDays(1) };
        var one = Asking("SELECT 1");

        Assert.False(await hasty.IsRightAsync(one, Endless + "SELECT min(i) FROM n", Cancellation));
        Assert.False(await patient.IsRightAsync(one, Endless + "SELECT i FROM n", Cancellation));
        Assert.False(await patient.IsRightAsync(one, Endless + "SELECT 1 FROM n", Cancellation));
        Assert.True(await patient.IsRightAsync(one, "SELECT min(id) FROM pet", Cancellation));
    }

    [Theory]
    [InlineData(Engine.Sqlite)]
    [InlineData(Engine.PostgreSql)]
    public async Task A_wanted_statement_that_fails_or_would_write_is_an_error_that_names_its_question(Engine engine)
    {
        await using var database = await TestDatabase.CreateAsync(engine, Script);
        await using var judge = new RowJudge(database.Target);

        foreach (var sql in new[] { "SELECT age FROM pet", "DELETE FROM pet RETURNING id", "SELECT 1; END; DELETE FROM pet" })
        {
            var error = await Assert.ThrowsAsync<LatheException>(() => judge.IsRightAsync(Asking(sql), "SELECT 1", Cancellation));
            Assert.StartsWith("The \"sql\" of question q7 failed: ", error.Message);
        }

        Assert.True(await judge.IsRightAsync(Asking("SELECT 3"), "SELECT count(*) FROM pet", Cancellation));
    }

    [Fact]
    public async Task Only_the_wanted_statement_may_put_a_string_in_double_quotes()
    {
        const string loose = """SELECT name FROM pet WHERE kind = "cat" """;
        await using var database = await TestDatabase.CreateAsync(Engine.Sqlite, Script);
        await using var judge = new RowJudge(database.Target);

        Assert.True(await judge.IsRightAsync(Asking(loose), "SELECT 'Tom'", Cancellation));
        Assert.False(await judge.IsRightAsync(Asking(loose), loose, Cancellation));
    }

    [Fact]
    public async Task A_database_that_cannot_be_read_is_an_error_and_not_a_wrong_answer()
    {
        await using var judge = new RowJudge(Path.Combine(AppContext.BaseDirectory, "missing.sqlite"));

        var error = await Assert.ThrowsAsync<LatheException>(
            () => judge.IsRightAsync(Asking("SELECT 1"), "SELECT 1", Cancellation));

        Assert.Equal(Fault.DatabaseUnavailable, error.Fault);
    }

    [Theory]
    [InlineData("4", "4.00", true)]
    [InlineData("999999", "999999.0", true)]
    [InlineData("-0.0", "0", true)]
    [InlineData("1234567", "1.234568E+06", true)]
    [InlineData("12345.65", "12345.649999999998", true)]
    [InlineData("123456", "123457", false)]
    [InlineData("-4", "4", false)]
    [InlineData("007", "7", false)]
    [InlineData("+15550001111", "+15550001112", false)]
    [InlineData("2023-01", "2023-02", false)]
    public void Numbers_agree_to_six_digits_and_other_text_exactly(string one, string other, bool agree) =>
        Assert.Equal(agree, ValueRule.Canonical(one) == ValueRule.Canonical(other));

    private static Question Asking(params string[] statements) => new("q7", "", "", "?", statements, Ordered: false, Once: false);
}
