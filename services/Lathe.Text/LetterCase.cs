namespace Lathe.Text;

public static class LetterCase
{
    /// <summary>Lower case as a database has it that knows only the letters of ASCII.</summary>
    public static string LowerAscii(string text) => string.Create(text.Length, text, static (lower, text) =>
    {
        for (var i = 0; i < lower.Length; i++)
        {
            lower[i] = char.IsAsciiLetterUpper(text[i]) ? (char)(text[i] | 0x20) : text[i];
        }
    });
}
