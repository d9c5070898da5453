using Lathe.Text.Secrets;

namespace Lathe.Indexer.Catalog.Secrets;

/// <summary>The secrets that planning has come across, to be sought elsewhere. They are never stored.</summary>
internal sealed class KnownSecrets
{
    /// <summary>A shorter one would be met by chance, and its fingerprint would give it away.</summary>
    private const int Shortest = 8;

    private readonly Dictionary<string, HashSet<string>> _byStart = [];

    public bool IsEmpty => _byStart.Count == 0;

    /// <summary>Adds a secret, or each of a list of them, if it is distinctive enough to be sought.</summary>
    public void Add(string value)
    {
        foreach (var item in NamedValues.Items(value).Select(item => item.Trim().Trim('"')))
        {
            if (item.Length is >= Shortest and <= Copies.Longest && IsDistinctive(item))
            {
                _byStart.TryAdd(item[..Shortest], []);
                _byStart[item[..Shortest]].Add(item);
            }
        }
    }

    public List<string> In(string cell)
    {
        var (found, byStart) = (new List<string>(), _byStart.GetAlternateLookup<ReadOnlySpan<char>>());
        for (var start = 0; start + Shortest <= cell.Length; start++)
        {
            if (Copies.IsEdge(cell, start) && byStart.TryGetValue(cell.AsSpan(start, Shortest), out var secrets))
            {
                var at = start;
                found.AddRange(
                    secrets.Where(secret => cell.AsSpan(at).StartsWith(secret) && Copies.IsEdge(cell, at + secret.Length)));
            }
        }

        return found;
    }

    // A passphrase has spaces, and a card number is all digits.
    private static bool IsDistinctive(string value) =>
        ValueLooks.IsOpaque(value.Replace(' ', '-')) || CardNumbers.IsOne(value)
        || (value.Any(char.IsAsciiLetter) && value.Count(char.IsAsciiDigit) >= Shortest && value.All(char.IsAsciiLetterOrDigit));
}
