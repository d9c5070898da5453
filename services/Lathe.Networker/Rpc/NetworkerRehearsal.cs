using Lathe.Hosting.Health;
using Lathe.Index.Versions;
using Lathe.Model.Matches;
using Lathe.Model.Schema;
using Lathe.Networker.Api;
using Lathe.Ranking;
using Lathe.Wire;

namespace Lathe.Networker.Rpc;

/// <summary>Joins a source's tables as if a Matcher had asked, for a Networker that starts on its own.</summary>
internal sealed class NetworkerRehearsal(NetworkerApi networker)
{
    private const int MostJoins = 8;
    private const int Rows = 10;

    public async Task RunAsync(string source, IndexVersion version, int round, CancellationToken cancellation)
    {
        foreach (var (turn, key) in version.Schema.ForeignKeys.Take(MostJoins).Index())
        {
            var style = (QueryStyle)(turn % Enum.GetValues<QueryStyle>().Length);
            var (child, parent) = (version.Schema.Tables[key.Child], version.Schema.Tables[key.Parent]);
            var match = new QueryMatch([Named(child), Named(parent)], Score: 1) { Style = style };
            var request = new V1.GenerateNetworksRequest
            {
                Source = source,
                QueryMatches = { MatchWire.ToWire(match, version.Schema, RankingModel.Default[style]) },
                Rows = round < WarmUp.RoundsWithRows ? Rows : 0,
            };
            await networker.GenerateNetworksAsync(request, cancellation);
        }
    }

    private static KeywordMatch Named(Table table) => new(table.Id, [], [new SchemaMatch(null, [table.Name], Similarity: 1)]);
}
