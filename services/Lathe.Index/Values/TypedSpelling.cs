using System.Text;
using Lathe.Index.Rows;
using Lathe.Model.Plans;
using Lathe.Text;

namespace Lathe.Index.Values;

/// <summary>One term may find several spellings, or compounds. This tells the rows that have the word as typed.</summary>
public static class TypedSpelling
{
    /// <summary>Those of the rows, all of which hold the words, that spell each as typed.</summary>
    public static int[] RowsAmong(int[] rows, ValueIndex values, int table, Words words)
    {
        var column = words.Column.Column;
        foreach (var term in words.Phrases.SelectMany(phrase => phrase))
        {
            if (Compounds.EndingOf(term) is { } word)
            {
                rows = SortedRows.Intersect(rows, values.PostingsOf([word], table, column).Rows);
            }
            else if (MayBeRespelled(term) && values.Find(term, table, column) is { OtherSpellings.Count: > 0 } entry)
            {
                // Köln is indexed as both "koeln" and "koln", and Koeln only as the first.
                var marked = entry.OtherSpellings.Where(spelling => Respelling.Of(spelling) == term)
                    .SelectMany(spelling => values.PostingsOf(Tokenizer.Terms(spelling), table, column).Rows);
                var others = SortedRows.From([.. marked]);
                rows = words.Keywords.Any(typed => typed.Split(' ', '-').Any(part => Respelling.Of(part) == term))
                    ? SortedRows.Intersect(rows, others)
                    : SortedRows.Except(rows, others);
            }
        }

        return rows;
    }

    private static bool MayBeRespelled(string term) =>
        !Ascii.IsValid(term) || term.Contains("ae") || term.Contains("oe") || term.Contains("ue") || term.Contains("aa");
}
