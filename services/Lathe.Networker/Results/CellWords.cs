using Lathe.Model.Schema;
using Lathe.Text;

namespace Lathe.Networker.Results;

/// <summary>Finds phrases in a fetched cell, with the tokenizer that indexed it.</summary>
internal sealed class CellWords
{
    private readonly Tokenizer _tokenizer = new();

    public void Read(Column column, string? cell) => CellText.Tokenize(_tokenizer, column.Type, cell);

    /// <summary>Where the phrase stands in the text last read.</summary>
    public List<Range> Find(string[] phrase)
    {
        var places = new List<Range>();
        foreach (ref readonly var token in _tokenizer.Tokens)
        {
            if (EndOf(phrase, token) is { } end)
            {
                places.Add(token.Start..end);
            }
        }

        return places;
    }

    private int? EndOf(ReadOnlySpan<string> phrase, in Token first)
    {
        if (!_tokenizer.TermOf(first).SequenceEqual(phrase[0]))
        {
            return null;
        }

        if (phrase.Length == 1)
        {
            return first.End;
        }

        var words = _tokenizer.Words;
        var position = first.Position + first.Width;
        if (position < words.Length && EndOf(phrase[1..], words[position]) is { } end)
        {
            return end;
        }

        foreach (ref readonly var alias in _tokenizer.Tokens[words.Length..])
        {
            if (alias.Position == position && EndOf(phrase[1..], alias) is { } endByAlias)
            {
                return endByAlias;
            }
        }

        return null;
    }
}
