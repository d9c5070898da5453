using Lathe.Index.Values;
using Lathe.Model.Schema;
using Lathe.Text;

namespace Lathe.Networker.Rechecking;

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

    /// <summary>Whether the text last read, which holds the phrases, has no other word but function words.</summary>
    public bool IsCoveredBy(IReadOnlyList<string[]> phrases)
    {
        var covered = 0;
        foreach (var phrase in phrases)
        {
            var place = Find(phrase)[0];
            var words = _tokenizer.Words.ToArray().Count(word => word.Start >= place.Start.Value && word.Start < place.End.Value);
            covered += phrase.Sum(term => CellText.SizeOf(term)) + ((words - phrase.Length) * CellText.WordSize);
        }

        return CellText.IsCovered(CellText.Size(_tokenizer), covered);
    }

    private int? EndOf(ReadOnlySpan<string> phrase, in Token first)
    {
        var term = _tokenizer.TermOf(first);
        if (!(Compounds.EndingOf(phrase[0]) is { } word ? Compounds.EndsIn(term, word) : term.SequenceEqual(phrase[0])))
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
