using System.Runtime.CompilerServices;
using System.Text;
using Lathe.Index.Blocks;
using Lathe.Index.Tenants;
using Lathe.Index.Values;
using Lathe.Indexer.Building.Spilling;
using Lathe.Text;

namespace Lathe.Indexer.Building;

/// <summary>One term of one column while it is scanned or merged. A struct, since there are so many.</summary>
internal struct TermBuilder
{
    private int _rowsSeen;
    private int _rows;
    private Writing _writing;
    private string[]? _otherSpellings;

    /// <summary>One occurrence of a term, with all that a builder would note of how it is written.</summary>
    public static SpelledTerm Spelled(ReadOnlySpan<char> term, ReadOnlySpan<char> spelling, in Token token, bool isInexactInSql)
    {
        var plain = PlainCase(term, spelling);
        var writing = plain
            | (token.Is(TokenTraits.Possessive) ? Writing.Possessive : Writing.None)
            | (isInexactInSql || IsTooLong(spelling) ? Writing.InexactInSql : Writing.None);
        return new SpelledTerm(term.ToString(), writing, plain != Writing.None || IsTooLong(spelling) ? "" : spelling.ToString());
    }

    /// <summary>Writes its next occurrence.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int row, byte cellSize, in Token token, ref ByteWriter postings)
    {
        var gap = row + 1 - _rowsSeen;
        Postings.Write(ref postings, gap, cellSize, token);
        _rowsSeen = row + 1;
        _rows += gap > 0 ? 1 : 0;
    }

    public void Spell(ReadOnlySpan<char> term, ReadOnlySpan<char> spelling)
    {
        if (PlainCase(term, spelling) is var plain and not Writing.None)
        {
            _writing |= plain;
            return;
        }

        _otherSpellings ??= [];
        foreach (var known in _otherSpellings)
        {
            if (spelling.SequenceEqual(known) || Ascii.EqualsIgnoreCase(spelling, known))
            {
                return;
            }
        }

        if (_otherSpellings.Length == TermEntry.MostSpellings || IsTooLong(spelling))
        {
            Mark(Writing.InexactInSql);
        }
        else
        {
            _otherSpellings = [.. _otherSpellings, spelling.ToString()];
        }
    }

    public void Mark(Writing writing) => _writing |= writing;

    /// <summary>Writes the two records that a <see cref="SpilledTerm"/> reads.</summary>
    public readonly void Spill(ReadOnlySpan<char> term, ReadOnlySpan<byte> postings, RecordSpool run, ref ByteWriter head)
    {
        head.Clear();
        head.WriteText(term);
        head.WriteNumber(_rows);
        head.WriteNumber(_rowsSeen);
        head.WriteByte((byte)_writing);
        foreach (var spelling in _otherSpellings ?? [])
        {
            head.WriteText(spelling);
        }

        run.Add(head.Written);
        run.Add(postings);
    }

    /// <summary>Takes in the term's next run, whose postings go straight to the blob.</summary>
    public void Append(SpilledTerm next, BlobWriter blob, SkipWriter skips, ref ByteWriter buffer)
    {
        _writing |= next.Writing;
        foreach (var spelling in next.OtherSpellings)
        {
            Spell(next.Term, spelling);
        }

        if (next.ReadPostings() is { IsEmpty: false } postings)
        {
            // A run counts its first gap from the start of the table.
            var reader = new ByteReader(postings);
            buffer.Clear();
            buffer.WriteNumber(reader.ReadInt() - _rowsSeen);
            buffer.Append(postings[reader.Offset..]);
            blob.Write(buffer.Written);
            skips.Add(buffer.Written);
            (_rows, _rowsSeen) = (_rows + next.Rows, next.RowsSeen);
        }
    }

    public readonly TermEntry ToEntry(string term, int table, int column, long offset, int length) =>
        new(term, table, column, _rows, offset, length, _writing, _otherSpellings ?? []);

    private static bool IsTooLong(ReadOnlySpan<char> spelling) => spelling.Length > 2 * Tokenizer.MaxTermLength;

    // One pass, since a word is over before a library's vector code has got going.
    private static Writing PlainCase(ReadOnlySpan<char> term, ReadOnlySpan<char> spelling)
    {
        if (term.Length != spelling.Length)
        {
            return Writing.None;
        }

        var (capitals, smalls, seen) = (0, 0, 0);
        for (var at = 0; at < term.Length; at++)
        {
            var (folded, written) = (term[at], spelling[at]);
            seen |= written;
            if (written == folded)
            {
                smalls += char.IsAsciiLetterLower(written) ? 1 : 0;
            }
            else if (char.IsAsciiLetterUpper(written) && (written | 0x20) == folded)
            {
                capitals++;
            }
            else
            {
                return Writing.None;
            }
        }

        return capitals == 0 ? Writing.LowerCase
            : seen > 0x7F ? Writing.None
            : capitals == 1 && term[0] != spelling[0] ? Writing.Capitalized
            : smalls == 0 ? Writing.UpperCase
            : Writing.None;
    }
}
