using Lathe.Databases;
using Lathe.Index.Blocks;
using Lathe.Index.Versions;
using Lathe.Matcher.Queries;
using Lathe.Matcher.QueryMatches;
using Lathe.Model;
using Lathe.Model.Matches;
using Lathe.Networker.Networks;
using Lathe.Networker.Probing;
using Lathe.Ranking;
using Lathe.Testing;
using Lathe.Tests.Faults;

namespace Lathe.Tests.Indexing;

public sealed class IndexFormatTests : IDisposable
{
    internal const string Library = """
        CREATE TABLE author (code TEXT PRIMARY KEY, name TEXT);
        CREATE TABLE book (id INTEGER PRIMARY KEY, title TEXT, published DATE, author TEXT REFERENCES author);
        CREATE TABLE shelf (id INTEGER PRIMARY KEY, name TEXT);
        CREATE TABLE remark (book INTEGER REFERENCES book, body TEXT);
        INSERT INTO author VALUES ('ek', 'Émile Kjær'), ('mo', 'Mira O''Dell');
        INSERT INTO book VALUES (4, 'The Salt Road', '1999-03-01', 'mo'), (7, 'Salt and Sci-Fi', '2004-12-24', 'ek');
        INSERT INTO shelf VALUES (1, 'attic');
        INSERT INTO remark VALUES (7, 'brisk'), (7, 'brisk'), (4, 'slow');
        """;

    private static readonly string[] Queries =
    [
        "salt kjaer", "odell books", "brisk 2004", "scifi", "book 4", "\"salt road\" slow",
    ];

    private readonly MemoryIndex index = new();

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public void Dispose() => index.Dispose();

    [Theory]
    [InlineData(0L, 0L)]
    [InlineData(-1L, 1_000L)]
    [InlineData(0L, 1L << 56)]
    [InlineData(long.MinValue, long.MaxValue)]
    public void A_packed_array_gives_back_what_was_written_across_pages(long least, long most)
    {
        var random = new Random(1);
        long[] values = [least, most, .. Enumerable.Range(0, 40_000).Select(_ => random.NextInt64(least, most))];
        using var cache = new BlockCache(1 << 20);

        var writer = new PackedWriter(index.Write);
        Array.ForEach(values, writer.Add);

        var reader = new PackedReader(writer.Finish(), new BlockReader(index.Blocks.GetValueOrDefault, cache));
        Assert.Equal(values, Enumerable.Range(0, values.Length).Select(at => reader[at]));
    }

    [Fact]
    public async Task Postings_and_terms_that_span_many_blocks_are_found()
    {
        var version = await index.BuildAsync("""
            CREATE TABLE item (id INTEGER PRIMARY KEY, name TEXT);
            WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 30000)
            INSERT INTO item SELECT i, 'common w' || i FROM n;
            """);

        Assert.True(version.Manifest.Dictionary.Count > 1);
        Assert.All(index.Blocks.Values, block => Assert.InRange(block.Length, 1, 256 * 1024));
        Assert.Equal(Enumerable.Range(0, 30_000), version.Values.PostingsOf(["common"], 0, 1).Rows);
        Assert.All(version.Manifest.Dictionary.Skip(1), page => Assert.Single(version.Values.Find(page.First)));
        Assert.Equal([29_998], version.Values.PostingsOf(["common", "w29999"], 0, 1).Rows);
    }

    [Fact]
    public async Task A_refresh_scans_only_what_changed_and_gives_the_version_that_a_full_build_would()
    {
        await using var database = await TestDatabase.CreateAsync(Engine.Sqlite, Library);
        var first = await index.BuildAsync(database);
        await database.ExecuteAsync("INSERT INTO author VALUES ('ab', 'Ana Brisk'); CREATE TABLE aisle (name TEXT);");
        static string Marks(string table) => table == "author" ? "changed" : "";

        var refreshed = await index.BuildAsync(database, first, Marks);

        Assert.Equal(["main.aisle", "main.author"], index.ScannedTables.Distinct().Order());
        Assert.Equal((await index.BuildAsync(database, previous: null, Marks)).Id, refreshed.Id);
    }

    [Fact]
    public async Task A_neighbour_whose_change_went_unnoticed_is_scanned_rather_than_joined_by_old_ordinals()
    {
        await using var database = await TestDatabase.CreateAsync(Engine.Sqlite, Library);
        var first = await index.BuildAsync(database);
        await database.ExecuteAsync("INSERT INTO author VALUES ('ab', 'Ana'); INSERT INTO book VALUES (1, 'First', NULL, 'ab');");
        static string Marks(string table) => table == "author" ? "changed" : "";

        var refreshed = await index.BuildAsync(database, first, Marks);

        Assert.Contains("main.book", index.ScannedTables);
        Assert.Equal((await index.BuildAsync(database, previous: null, Marks)).Id, refreshed.Id);
    }

    [Fact]
    public async Task A_lost_or_changed_block_gives_an_error_or_the_right_answer_and_never_another()
    {
        var id = (await index.BuildAsync(Library)).Id;
        var expected = await AnswersAsync(id, index.Blocks.GetValueOrDefault);
        var random = new Random(5);
        var errors = 0;

        foreach (var (victim, content) in index.Blocks)
        {
            byte[] flipped = [.. content];
            flipped[random.Next(flipped.Length)] ^= (byte)(1 << random.Next(8));
            foreach (var damaged in new[] { null, [], content[..random.Next(content.Length)], flipped })
            {
                try
                {
                    Assert.Equal(expected, await AnswersAsync(id, block => block == victim ? damaged : index.Blocks[block]));
                }
                catch (LatheException error) when (error.Fault == Fault.IndexDamaged)
                {
                    errors++;
                }
            }
        }

        Assert.True(errors >= index.Blocks.Count, $"Only {errors} damaged blocks were noticed.");
    }

    // The hash would stop all of these, so the manifest is rewritten to vouch for them.
    [Fact]
    public async Task The_block_decoders_report_nonsense_as_damage()
    {
        var manifest = (await index.BuildAsync(Library)).Manifest;
        var random = new Random(6);
        BlockId Garble(BlockId id)
        {
            var content = index.Blocks[id][..^random.Next(2)];
            content[random.Next(content.Length)] = (byte)random.Next(256);
            return index.Write(content);
        }

        var damaged = 0;
        for (var round = 0; round < 500; round++)
        {
            var garbled = manifest with
            {
                Dictionary =
                [
                    .. manifest.Dictionary.Select(page => round % 2 == 0 ? page with { Block = Garble(page.Block) } : page),
                ],
                Tables = [.. manifest.Tables.Select(table => round % 2 == 0 ? table : GarbleTable(table, Garble))],
            };
            var error = Record.Exception(() => ReadEverything(index.Open(index.Write(ManifestFile.Write(garbled)))));
            Assert.True(error is null or LatheException { Fault: Fault.IndexDamaged }, $"Round {round}: {error}");
            damaged += error is null ? 0 : 1;
        }

        Assert.True(damaged > 100, $"Only {damaged} rounds were noticed.");
    }

    /// <summary>To record a new format, run this once with LATHE_RECORD_INDEX naming the new folder under Indexing/.</summary>
    [Theory]
    [InlineData("Format1")]
    [InlineData("Format2")]
    public async Task A_stored_index_of_each_format_still_answers(string format)
    {
        if (Environment.GetEnvironmentVariable("LATHE_RECORD_INDEX") is { } target)
        {
            File.WriteAllText(
                Path.Combine(Directory.CreateDirectory(target).FullName, "version"),
                $"{(await index.BuildAsync(Library)).Id}");
            index.Blocks.ToList().ForEach(block => File.WriteAllBytes(Path.Combine(target, $"{block.Key}.block"), block.Value));
        }

        var folder = Path.Combine(AppContext.BaseDirectory, "Indexing", format);
        Assert.True(BlockId.TryParse(File.ReadAllText(Path.Combine(folder, "version")).Trim(), out var id));

        var answers = await AnswersAsync(id, block => File.ReadAllBytes(Path.Combine(folder, $"{block}.block")));

        Assert.Equal(
            [
                "author[name:kjaer] ek, book[title:salt] 7",
                "author[name:o,dell] mo, book[self~books] 4",
                "book[published:2004] 7, remark[body:brisk] 1; book[published:2004] 7, remark[body:brisk] 2",
                "book[title:sci,fi] 7",
                "book[id:4][self~book] 4",
                "book[title:salt,road] 4, remark[body:slow] 3",
            ],
            answers);
    }

    private static TableEntry GarbleTable(TableEntry table, Func<BlockId, BlockId> garble) =>
        table with
        {
            Keys = table.Keys with { Numbers = table.Keys.Numbers with { Pages = [.. table.Keys.Numbers.Pages.Select(garble)] } },
            Columns =
            [
                .. table.Columns.Select(column =>
                    column with
                    {
                        Postings = column.Postings is { } blob ? new([.. blob.Blocks.Select(garble)]) : null,
                    }),
            ],
        };

    private static void ReadEverything(IndexVersion version)
    {
        for (var cursor = version.Dictionary.Seek(""); !cursor.AtEnd; cursor.MoveNext())
        {
            cursor.Entries.ToList().ForEach(entry => version.Values.PostingsOf(entry));
        }

        var reader = new IndexReader(version);
        foreach (var table in version.Schema.Tables)
        {
            Enumerable.Range(0, reader.RowCount(table.Id)).ToList().ForEach(row => reader.Keys(table.Id).KeyOf(row));
        }
    }

    /// <summary>For each query, its first reading's rows as keys.</summary>
    private static async Task<List<string>> AnswersAsync(BlockId id, BlockSource blocks)
    {
        using var cache = new BlockCache(1 << 20);
        var version = IndexVersion.Open(id, blocks, cache);
        var answers = new List<string>();
        foreach (var query in Queries)
        {
            var evaluator = new Evaluator(new IndexReader(version), Weights.Default, Cancellation);
            var matches = EvidenceMatcher
                .Match(version, QueryParser.Parse(query), Setup.Evidence, RankingModel.Default, SearchContext.InUtc(default), Cancellation)
                .QueryMatches;
            var ranked = await new EvidenceRanker(
                version,
                Setup.Evidence,
                RankingModel.Default,
                new Prober(evaluator, null),
                Cancellation).RankAsync(matches, 1);
            var network = ranked.Readings[0].Network;
            string Describe(KeywordMatch node, int row) =>
                $"{Notation.Of(node, version.Schema)} {evaluator.Index.Keys(node.Table).KeyOf(row)[0]}";

            var tuples = new Selection(evaluator, ranked.Readings[0].Plan.WithExistsAsInner()).Page(0, 10).Tuples;
            answers.Add(string.Join("; ", tuples.Select(tuple => string.Join(", ", network.Nodes.Zip(tuple, Describe).Order()))));
        }

        return answers;
    }
}
