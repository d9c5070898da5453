namespace Lathe.Model.Matches;

public enum RankingMethod
{
    Evidence,
    Paper,
}

/// <summary>How much a search explores. The three counts are the paper's setup, N_QM/N_CJN/P_CJN.</summary>
public sealed record Setup(
    RankingMethod Ranking,
    int QueryMatches,
    int NetworksPerMatch,
    int ProbesPerMatch,
    int MaxMatchSize,
    int MaxNetworkSize,
    double SchemaThreshold)
{
    public static Setup Evidence { get; } =
        new(RankingMethod.Evidence, 32, 3, 64, MaxMatchSize: 5, MaxNetworkSize: 7, SchemaThreshold: 0.4);

    public static Setup Paper { get; } = new(RankingMethod.Paper, 5, 1, 9, MaxMatchSize: 3, MaxNetworkSize: 5, SchemaThreshold: 1);

    public bool SqlProbing { get; init; }
}
