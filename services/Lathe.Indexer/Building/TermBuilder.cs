using System.Text;
using Lathe.Index.Blocks;
using Lathe.Index.Values;
using Lathe.Text;

namespace Lathe.Indexer.Building;

/// <summary>One term of one column while it is scanned. A struct, since there can be millions.</summary>
internal struct TermBuilder
{
    private const int MostSpellings = 4;

    private ByteWriter _postings;
    private int _rowsSeen;
    private int _rows;
    private Writing _writing;
    private string[]? _otherSpellings;

    public void Add(int row, byte cellSize, in Token token)
    {
        var gap = row + 1 - _rowsSeen;
        Postings.Write(ref _postings, gap, cellSize, token);
        _rowsSeen = row + 1;
        _rows += gap > 0 ? 1 : 0;
        _writing |= token.Is(TokenTraits.Possessive) ? Writing.Possessive : Writing.None;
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

        if (_otherSpellings.Length == MostSpellings || spelling.Length > 2 * Tokenizer.MaxTermLength)
        {
            MarkInexactInSql();
        }
        else
        {
            _otherSpellings = [.. _otherSpellings, spelling.ToString()];
        }
    }

    public void MarkInexactInSql() => _writing |= Writing.InexactInSql;

    public readonly TermEntry Finish(string term, int table, int column, BlobWriter blob)
    {
        var offset = blob.Length;
        blob.Write(_postings.Written);
        return new TermEntry(term, table, column, _rows, offset, _postings.Length, _writing, _otherSpellings ?? []);
    }

    private static Writing PlainCase(ReadOnlySpan<char> term, ReadOnlySpan<char> spelling)
    {
        if (spelling.SequenceEqual(term))
        {
            return Writing.LowerCase;
        }

        if (!Ascii.EqualsIgnoreCase(spelling, term))
        {
            return Writing.None;
        }

        if (spelling[1..].SequenceEqual(term[1..]))
        {
            return Writing.Capitalized;
        }

        return spelling.ContainsAnyInRange('a', 'z') ? Writing.None : Writing.UpperCase;
    }
}
