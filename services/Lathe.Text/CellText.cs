using Lathe.Model;
using Lathe.Model.Schema;

namespace Lathe.Text;

/// <summary>Turns a cell into tokens according to its column's type.</summary>
public static class CellText
{
    /// <summary>What a word adds to its cell's size. A stop word adds 1.</summary>
    public const int WordSize = 4;

    /// <summary>
    /// Returns false if the cell is cut off, or is not what its type promises: HTML in a text, or text among numbers.
    /// </summary>
    public static bool Tokenize(Tokenizer tokenizer, ColumnType type, ReadOnlySpan<char> cell)
    {
        var isWhole = cell.Length <= Limits.SearchedLength;
        var text = isWhole ? cell : cell[..Limits.SearchedLength];
        switch (type)
        {
            case ColumnType.Integer or ColumnType.Decimal when text.Length <= Tokenizer.MaxTermLength && Numbers.IsNumber(text):
                tokenizer.TakeWhole(Numbers.Trim(text), text.Length);
                return true;
            case ColumnType.Date when Dates.StartsWithDay(text):
                tokenizer.TakeWhole(text[..Dates.YearLength], Dates.YearLength);
                tokenizer.AddAlias(text[..Dates.MonthLength], 0, Dates.MonthLength, 0, 1);
                tokenizer.AddAlias(text[..Dates.DayLength], 0, Dates.DayLength, 0, 1);
                return true;
            case ColumnType.Json:
                tokenizer.Tokenize(Markup.JsonValues(text));
                return isWhole;
            case ColumnType.Xml:
                tokenizer.Tokenize(Markup.XmlText(text));
                return isWhole;
            case ColumnType.Text when (Markup.UnescapedJson(text) ?? Html.TextOf(text)) is { } decoded:
                tokenizer.Tokenize(decoded);
                return false;
            default:
                tokenizer.Tokenize(text);
                return isWhole && type == ColumnType.Text;
        }
    }

    /// <summary>Whether a word as a cell spells it has no tag, entity or escape in it, and so could be typed.</summary>
    public static bool IsPlain(string spelling) => !spelling.AsSpan().ContainsAny('<', ';', '\\');

    /// <summary>Whether words of one size are all that a cell holds. Stop words left over count only against stop words.</summary>
    public static bool IsCovered(int cellSize, int wordsSize) => cellSize - wordsSize < (wordsSize < WordSize ? 1 : WordSize);

    public static int SizeOf(ReadOnlySpan<char> term) => StopWords.Contains(term) ? 1 : WordSize;

    /// <summary>The size of the cell last tokenized: its token count, in which stop words count for little.</summary>
    public static byte Size(Tokenizer tokenizer)
    {
        var size = 0;
        foreach (ref readonly var word in tokenizer.Words)
        {
            size += SizeOf(tokenizer.TermOf(word));
            if (size >= byte.MaxValue)
            {
                return byte.MaxValue;
            }
        }

        return (byte)size;
    }
}
