using Lathe.Cli.Local;
using Lathe.Cli.Output;
using Lathe.Databases;
using Lathe.Hosting.Configuration;
using Lathe.Hosting.Security;
using Lathe.Matcher.Api;
using Lathe.Model;
using Lathe.Testing;
using Lathe.Tests.Cli;
using Lathe.V1;

namespace Lathe.Tests.Faults;

/// <summary>In one process, so that a version can be swept away exactly between the Matcher and the Networker.</summary>
public sealed class VanishingVersionTests
{
    [Fact]
    public async Task A_search_whose_version_vanishes_starts_again_on_the_new_one() =>
        Assert.Equal([Library.Answer], (await SearchAsync(replacements: 1)).Cells());

    [Fact]
    public async Task A_search_whose_versions_keep_vanishing_is_told_to_try_again() =>
        Assert.Equal(Fault.IndexNotReady, (await Assert.ThrowsAsync<LatheException>(() => SearchAsync(replacements: 2))).Fault);

    private static async Task<SearchResponse> SearchAsync(int replacements)
    {
        await using var database = await TestDatabase.CreateAsync(Engine.Sqlite, Library.Script);
        using var cli = new LatheCli();
        var source = new SourceOptions { Database = database.Target };
        var options = new LatheOptions { Sources = { [Rig.Source] = source }, OldVersionLifetime = TimeSpan.Zero };
        await using var lathe = new LocalLathe(options, Rig.Source, new CacheFolder(cli.Cache), new Terminal(TextWriter.Null));
        await lathe.BuildAsync(full: true, TestContext.Current.CancellationToken);

        var matcher = new MatcherApi(lathe.Indexes, new LateNetworker(lathe, replacements));
        return await matcher.SearchAsync(new SearchRequest { Query = Library.Query }, TestContext.Current.CancellationToken);
    }

    private sealed class LateNetworker(LocalLathe lathe, int replacements) : INetworker
    {
        public INetworker For(Access access) => this;

        public async Task<GenerateNetworksResponse> GenerateNetworksAsync(
            GenerateNetworksRequest request, CancellationToken cancellation)
        {
            if (replacements-- > 0)
            {
                await lathe.BuildAsync(full: true, cancellation);
            }

            return await lathe.Networker.GenerateNetworksAsync(request, cancellation);
        }

        public Task<RunResponse> RunAsync(RunRequest request, CancellationToken cancellation) =>
            lathe.Networker.RunAsync(request, cancellation);

        public Task<GetRowsResponse> GetRowsAsync(GetRowsRequest request, CancellationToken cancellation) =>
            lathe.Networker.GetRowsAsync(request, cancellation);
    }
}
