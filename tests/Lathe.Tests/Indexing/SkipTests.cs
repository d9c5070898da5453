using Lathe.Index.Values;

namespace Lathe.Tests.Indexing;

public sealed class SkipTests : IDisposable
{
    private const int Rows = 12_000;

    // "common" is in two rows of three, sometimes twice or with a hyphen, and "rare" in the first, the last and a few others.
    private static readonly string Notes = $"""
        CREATE TABLE note (id INTEGER PRIMARY KEY, body TEXT);
        WITH RECURSIVE n(i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM n WHERE i < {Rows - 1})
        INSERT INTO note SELECT i,
            CASE WHEN i % 1000 IN (0, 999) THEN 'rare ' ELSE '' END
            || CASE WHEN i % 3 = 1 THEN 'other' WHEN i % 7 = 0 THEN 'common sense, com-mon' ELSE 'common' END
        FROM n;
        """;

    private readonly MemoryIndex index = new();

    public void Dispose() => index.Dispose();

    [Fact]
    public async Task Skipping_to_some_rows_finds_what_the_whole_postings_hold_for_them()
    {
        var values = (await index.BuildAsync(Notes)).Values;
        var entry = Assert.Single(values.Find("common"));
        var (whole, random) = (values.ReadPostings(entry), new Random(1));

        for (var round = 0; round < 300; round++)
        {
            int[] rows =
                [.. Enumerable.Range(round * 40, 40).Concat([0, random.Next(Rows), Rows - 1, Rows + 5]).Distinct().Order()];

            Assert.Equal(Lines(whole, rows), Lines(values.PostingsOf(entry, rows)));
        }
    }

    [Fact]
    public async Task A_phrase_with_a_common_word_is_found_by_skipping()
    {
        var values = (await index.BuildAsync(Notes)).Values;

        var phrase = values.PostingsOf(["rare", "common"], table: 0, column: 1);

        Assert.Equal(Enumerable.Range(0, Rows).Where(row => row % 1000 is 0 or 999 && row % 3 != 1), phrase.Rows);
    }

    private static IEnumerable<string> Lines(Postings postings, int[]? rows = null) => postings.Rows.Index()
        .Where(row => rows?.Contains(row.Item) != false)
        .Select(row =>
            $"{row.Item} {postings.CellSizeAt(row.Index)} {string.Concat(postings.OccurrencesAt(row.Index).ToArray())}");
}
