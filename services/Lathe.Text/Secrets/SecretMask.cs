using System.Text;

namespace Lathe.Text.Secrets;

/// <summary>Replaces the secret parts of a cell, and leaves the rest to be searched and shown.</summary>
public static class SecretMask
{
    /// <summary>It has no words, and is as long whatever it hides.</summary>
    public const string Mask = "••••••";

    /// <summary>The cell with its secrets masked, or null if it has none.</summary>
    public static string? Apply(ReadOnlySpan<char> cell)
    {
        List<Range>? secrets = null;
        SecretShapes.Find(cell, ref secrets);
        NamedValues.Find(cell, ref secrets);
        LoggedValues.Find(cell, ref secrets);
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
}
