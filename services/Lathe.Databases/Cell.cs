using Lathe.Model;

namespace Lathe.Databases;

/// <summary>The one rule for how much of a value is read, so that scans and fetches agree.</summary>
internal static class Cell
{
    /// <summary>One more than is searched, which is how a reader tells that there was more.</summary>
    public const int MaxLength = Limits.SearchedLength + 1;

    public static ReadOnlySpan<char> Cut(ReadOnlySpan<char> text) => text.Length > MaxLength ? text[..MaxLength] : text;

    public static string Cut(string text) => text.Length > MaxLength ? text[..MaxLength] : text;
}
