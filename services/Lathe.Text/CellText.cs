using Lathe.Model;
using Lathe.Model.Schema;

namespace Lathe.Text;

/// <summary>Turns a cell into tokens according to its column's type.</summary>
public static class CellText
{
    /// <summary>What a word adds to its cell's size. A stop word adds 1.</summary>
    public const int WordSize = 4;

    /// <summary>Returns false if the cell is cut off, or is not what its type promises, as can happen in SQLite.</summary>
    public static bool Tokenize(Tokenizer tokenizer, ColumnType type, ReadOnlySpan<char> cell)
    {
        var isWhole = cell.Length <= Limits.CellLength;
        var text = isWhole ? cell : cell[..Limits.CellLength];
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
            default:
                tokenizer.Tokenize(text);
                return isWhole && type == ColumnType.Text;
        }
    }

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
