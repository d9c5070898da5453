namespace Lathe.Text.Secrets;

/// <summary>
/// Finds known secrets in a cell by their fingerprints. A fingerprint is a length and 20 bits of a hash, which millions of
/// other texts share, so the index can keep it without keeping the secret.
/// </summary>
public sealed class Copies(IReadOnlyList<int> fingerprints)
{
    public const int Longest = 2_000;

    private const int Bits = 20;

    private readonly HashSet<int> _fingerprints = [.. fingerprints];
    private readonly int[] _lengths = [.. fingerprints.Select(fingerprint => fingerprint >> Bits).Distinct()];

    /// <summary>By FNV-1a, which is the same in every process.</summary>
    public static int FingerprintOf(ReadOnlySpan<char> secret)
    {
        var hash = 2166136261;
        foreach (var letter in secret)
        {
            hash = (hash ^ letter) * 16777619;
        }

        return (secret.Length << Bits) | (int)((hash ^ (hash >> Bits)) & ((1 << Bits) - 1));
    }

    /// <summary>Whether a copy may begin or end here, which it does not in the middle of a word.</summary>
    public static bool IsEdge(ReadOnlySpan<char> cell, int at) =>
        at == 0 || at == cell.Length || !char.IsLetterOrDigit(cell[at - 1]) || !char.IsLetterOrDigit(cell[at])
        || cell[..at] is [.., '\\', 'n' or 't'];

    internal void Find(ReadOnlySpan<char> cell, ref List<Range>? secrets)
    {
        for (var start = 0; start < cell.Length; start++)
        {
            foreach (var length in IsEdge(cell, start) && !char.IsWhiteSpace(cell[start]) ? _lengths : [])
            {
                if (start + length <= cell.Length && IsEdge(cell, start + length)
                    && _fingerprints.Contains(FingerprintOf(cell.Slice(start, length))))
                {
                    (secrets ??= []).Add(start..(start + length));
                }
            }
        }
    }
}
