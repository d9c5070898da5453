using Lathe.Databases;
using Lathe.Index.Values;
using Lathe.Matcher.Queries;
using Lathe.Model;
using Lathe.Testing;
using Lathe.Tests.Catalog;
using Lathe.Tests.Indexing;
using Lathe.V1;

namespace Lathe.Tests.Text;

public sealed class QueryFuzzTests
{
    private static readonly string[] Fragments =
    [
        " ", " ", " ", "\"", "“", "'", "’s", "'s", "-", "_", ".", ",", "/", "+", "++", "#", "@", "\\", "%", "*", "[", ";--",
        "\0", "\n", "\u001b", "\u0301", "\u200d", "\uFE0F", "\u3099", "\u1161", "🙂", "𠮷", "𐐀", "東", "ｶ", "ß", "İ", "ª", "ǃ",
        "٣", "the", "of", "who", "a", "c", "items", "name", "amber", "ambre", "birch", "0", "7", "2021", "9999", "12.50",
        "may", "0000-00-00", "9223372036854775808",
        " not ", " no ", " without ", " or ", " and ", " over ", " under ", " between ", " before ", " since ", " last ", " top ",
        " how many ", " total ", " average ", " per ", " by ", " most ", " oldest ", " starting with ", " price ", " sold ",
        " month ", " days ", " q2 ", " 60s ", " ten ", " million ", "<", ">=", "=", "!=", "$", "k", "1e400", " -3 ", " 0 ",
        " 2.5m ", " 2147483648 ", " 99999999999999999999999999999 ", " 2021-02-30 ",
        new('x', 70),
    ];

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Any_text_can_be_indexed_and_any_query_is_answered_with_SQL_that_runs()
    {
        var random = new Random(3);
        string Text(int most) => string.Concat(random.GetItems(Fragments, random.Next(most)));
        var rows = Enumerable.Range(0, 200).Select(id =>
            $"({id}, '{Text(8).Replace("\0", "").Replace("'", "''")}', {id % 40}.50, '{1960 + (id % 70)}-05-04')");
        await using var database = await SearchedDatabase.IndexAsync(
            Engine.PostgreSql,
            "CREATE TABLE item (id int PRIMARY KEY, name text, price numeric(8,2), sold date);"
            + $"INSERT INTO item VALUES {string.Join(", ", rows)};");

        await using var shell = await database.Writer.ConnectAsync();
        var (answered, approximate) = (0, 0);
        for (var round = 0; round < 600; round++)
        {
            var query = Text(7);
            var response = new SearchResponse();
            var error = await Record.ExceptionAsync(async () =>
            {
                await database.Lathe.Matcher.SuggestAsync(new SuggestRequest { Query = query }, Cancellation);
                response = await database.SearchAsync(query, round % 3 == 0 ? V1.Ranking.Paper : V1.Ranking.Evidence);
            });
            Assert.True(error is null, $"{query}\n{error}");
            foreach (var reading in response.Interpretations.Take(2))
            {
                var selected = await TestDatabase.QueryAsync(shell, reading.Sql);
                Assert.True(reading is { DroppedRows: 0, RowsUnavailable: null }, $"{query}\n{reading.Sql}");
                Assert.True(
                    reading.SqlIsApproximate || selected.Count == reading.RowCount,
                    $"{query}\n{reading.Sql}\n{reading.RowCount}");
                answered++;
                approximate += reading.SqlIsApproximate ? 1 : 0;
            }
        }

        Assert.True(answered > 200, $"Only {answered} readings were checked.");
        Assert.InRange(approximate, 0, answered / 10);
    }

    [Fact]
    public void The_parser_takes_any_characters_and_its_keywords_are_parts_of_the_text()
    {
        var random = new Random(4);
        for (var round = 0; round < 20_000; round++)
        {
            var text = string.Concat(
                Enumerable
                    .Range(0, random.Next(12))
                    .Select(_ =>
                        random.Next(3) == 0 ? $"{(char)random.Next(char.MaxValue)}" : Fragments[random.Next(Fragments.Length)]));

            Assert.All(QueryParser.Parse(text).Keywords, keyword =>
            {
                Assert.Contains(keyword.Text, text, StringComparison.Ordinal);
                Assert.All(keyword.Terms, term => Assert.InRange(term.Length, 1, 64));
            });
        }
    }

    [Theory]
    [InlineData("word ", Limits.QueryWords, Fault.TooManyWords)]
    [InlineData("x", Limits.QueryLength, Fault.QueryTooLong)]
    public void A_query_at_a_limit_is_taken_and_one_past_it_is_refused(string part, int limit, Fault fault)
    {
        Assert.NotEmpty(QueryParser.Parse(string.Concat(Enumerable.Repeat(part, limit))).Keywords);
        Assert.Equal(
            fault,
            Assert.Throws<LatheException>(() => QueryParser.Parse(string.Concat(Enumerable.Repeat(part, limit + 1)))).Fault);
    }

    [Fact]
    public void The_walk_through_the_dictionary_finds_the_same_typos_as_comparing_every_term()
    {
        var random = new Random(7);
        string Word() => new(random.GetItems("abcd".AsSpan(), random.Next(3, 9)));
        var terms = Enumerable.Range(0, 6_000).Select(_ => Word()).Distinct().Order(StringComparer.Ordinal).ToList();
        using var index = new MemoryIndex();
        using var cache = new Index.Blocks.BlockCache(1 << 24);
        var writer = new TermDictionaryWriter(index.Write);
        terms.ForEach(term => writer.Add([new TermEntry(term, 0, 0, 1, 0, 0, Writing.LowerCase, [])]));
        var dictionary = new TermDictionary(writer.Finish(), new Index.Blocks.BlockReader(index.Blocks.GetValueOrDefault, cache));

        for (var round = 0; round < 40; round++)
        {
            var (word, edits) = (Word(), 1 + (round % 2));
            var expected = terms.Where(term =>
                Typos.Distance(word, term) is var distance and > 0 && distance <= (term[0] == word[0] ? edits : 1));

            Assert.Equal(expected, Typos.Find(dictionary, word, edits).Select(near => near.Term).Order(StringComparer.Ordinal));
        }

        Assert.Equal(
            [1, 1, 1, 1, 2],
            new[] { "form", "fro", "frogm", "frim", "farm" }.Select(other => Typos.Distance("from", other)));
    }
}
