using Lathe.Cli.Local;
using Lathe.Cli.Output;
using Lathe.Databases;
using Lathe.Hosting.Configuration;
using Lathe.Index.Blocks;
using Lathe.Index.Stores;
using Lathe.Testing;
using Lathe.Tests.Faults;

namespace Lathe.Tests.Cli;

public sealed class LocalIndexTests
{
    private const string Source = "library";

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    // Should another process publish meanwhile, such an answer would pass for one from the fresh index.
    [Fact]
    public async Task Nothing_is_asked_of_an_index_that_is_missing_or_was_built_with_other_settings()
    {
        await using var database = await TestDatabase.CreateAsync(Engine.Sqlite, Library.Script);
        using var cli = new LatheCli();
        using var cache = new BlockCache(1 << 20);
        await using var store = new FolderIndexStore(cli.Cache);
        var indexes = new PublishedIndexes(store, cache);
        var questions = 0;
        async Task<int> CountTablesAsync(SourceOptions source)
        {
            var options = new LatheOptions { Sources = { [Source] = source } };
            await using var index = new LocalIndex(Source, options, store, indexes, new Terminal(TextWriter.Null));
            return await index.FreshenAndAskAsync(
                async () =>
                {
                    Interlocked.Increment(ref questions);
                    return (await indexes.CurrentAsync(Source, Cancellation)).Schema.Tables.Count;
                },
                Cancellation);
        }

        var all = await CountTablesAsync(new() { Database = database.Target });
        var fewer = await CountTablesAsync(new() { Database = database.Target, Exclude = ["review"] });

        Assert.Equal((3, 2, 2), (all, fewer, questions));
    }
}
