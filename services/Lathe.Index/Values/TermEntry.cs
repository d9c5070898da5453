using Lathe.Index.Blocks;
using Lathe.Model.Schema;

namespace Lathe.Index.Values;

/// <summary>How a term is written in a column.</summary>
[Flags]
public enum Writing : byte
{
    None = 0,
    LowerCase = 1,
    Capitalized = 2,
    UpperCase = 4,

    /// <summary>A SQL pattern for the term's spellings would find other rows than the index does.</summary>
    InexactInSql = 8,

    /// <summary>Somewhere it is followed by <c>'s</c>, which a SQL pattern for a phrase would stumble on.</summary>
    Possessive = 16,
}

/// <summary>A term in one column: the paper's <c>I_V[term][relation][attribute]</c>.</summary>
/// <param name="Rows">How many rows hold it, which is the paper's tf.</param>
/// <param name="Offset">Where its postings are in the column's blob.</param>
/// <param name="OtherSpellings">The spellings that <paramref name="Writing"/> does not describe.</param>
public sealed record TermEntry(
    string Term, int Table, int Column, int Rows, long Offset, int Length, Writing Writing, IReadOnlyList<string> OtherSpellings)
{
    public const int MostSpellings = 4;

    private const Writing PlainCases = Writing.LowerCase | Writing.Capitalized | Writing.UpperCase;

    // A spare bit of the stored writing, which format 1 never sets.
    private const byte HasSkips = 0x80;

    /// <summary>How many bytes of <see cref="Skips"/> follow its postings. Only long ones have any.</summary>
    public int SkipBytes { get; init; }

    /// <summary>The term as the column spells it: once for all its plain letter cases, then the others.</summary>
    public IEnumerable<string> Spellings => (Writing & PlainCases) switch
    {
        Writing.None => OtherSpellings,
        Writing.UpperCase => OtherSpellings.Prepend(Term.ToUpperInvariant()),
        var cases when !cases.HasFlag(Writing.Capitalized) => OtherSpellings.Prepend(Term),
        _ => OtherSpellings.Prepend(char.ToUpperInvariant(Term[0]) + Term[1..]),
    };

    public static TermEntry Read(string term, ref ByteReader reader)
    {
        var (table, column, rows) = (reader.ReadInt(), reader.ReadInt(), reader.ReadInt());
        var (offset, length, writing) = (reader.ReadLong(), reader.ReadInt(), reader.ReadByte());
        var skipBytes = (writing & HasSkips) == 0 ? 0 : reader.ReadInt();
        var count = reader.ReadCount();
        var spellings = count == 0 ? [] : new string[count];
        for (var i = 0; i < count; i++)
        {
            spellings[i] = reader.ReadText();
        }

        return new TermEntry(term, table, column, rows, offset, length, (Writing)(writing & ~HasSkips), spellings)
        {
            SkipBytes = skipBytes,
        };
    }

    public void Write(ref ByteWriter writer)
    {
        writer.WriteNumber(Table);
        writer.WriteNumber(Column);
        writer.WriteNumber(Rows);
        writer.WriteNumber(Offset);
        writer.WriteNumber(Length);
        writer.WriteByte((byte)((byte)Writing | (SkipBytes > 0 ? HasSkips : 0)));
        if (SkipBytes > 0)
        {
            writer.WriteNumber(SkipBytes);
        }

        writer.WriteNumber(OtherSpellings.Count);
        foreach (var spelling in OtherSpellings)
        {
            writer.WriteText(spelling);
        }
    }
}
