using System.Text;
using Lathe.Model.Schema;

namespace Lathe.Text.Secrets;

/// <summary>Replaces the secret parts of a cell, and leaves the rest to be searched and shown.</summary>
public static class SecretMask
{
    /// <summary>It has no words, and is as long whatever it hides.</summary>
    public const string Mask = "••••••";

    /// <summary>As long as <c>PIN 4821</c>. Many cells are shorter.</summary>
    private const int ShortestWithoutPair = 8;

    /// <summary>The cell with its secrets masked, or null if it has none.</summary>
    /// <param name="ofValues">What is known from elsewhere about the pairs in it that are called <c>value</c>.</param>
    public static string? Apply(ReadOnlySpan<char> cell, Copies? copies = null, SecretKind ofValues = SecretKind.None)
    {
        var secrets = Find(cell, SecretKind.Doubtful, ofValues);
        copies?.Find(cell, ref secrets);
        if (secrets is null)
        {
            return null;
        }

        var masked = new StringBuilder();
        var copied = 0;
        foreach (var secret in secrets.OrderBy(place => place.Start.Value).ThenByDescending(place => place.End.Value))
        {
            if (secret.Start.Value > copied || masked.Length == 0)
            {
                // A number or a list in JSON becomes a string, so that the document stays one.
                var before = cell[copied..secret.Start];
                masked.Append(before).Append(before.TrimEnd().EndsWith("\":") ? $"\"{Mask}\"" : Mask);
            }

            copied = Math.Max(copied, secret.End.Value);
        }

        return masked.Append(cell[copied..]).ToString();
    }

    /// <summary>The secrets in a cell that are more than a doubt.</summary>
    public static IEnumerable<string> SecretsIn(string cell, SecretKind ofValues) =>
        (Find(cell, SecretKind.Likely, ofValues) ?? []).Select(place => cell[place]);

    private static List<Range>? Find(ReadOnlySpan<char> cell, SecretKind least, SecretKind ofValues)
    {
        List<Range>? secrets = null;
        NamedValues.Find(cell, least, ofValues, ref secrets);
        if (cell.Length >= ShortestWithoutPair)
        {
            SecretShapes.Find(cell, ref secrets);
            AnnouncedSecrets.Find(cell, ref secrets);
            LoggedValues.Find(cell, ofValues, ref secrets);
        }

        return secrets;
    }
}
