using Lathe.Index.Rows;
using Lathe.Index.Values;
using Lathe.Matcher.Queries;
using Lathe.Model.Schema;
using Lathe.Ranking;
using Lathe.Text;

namespace Lathe.Matcher.ValueMatches;

/// <summary>A phrase that some neighbouring keywords can stand for, and what it costs to take them so.</summary>
internal sealed record WordForm(KeywordSet Keywords, string[] Phrase)
{
    public (Signal Signal, float Value)? Cost { get; init; }

    public CorrectionKind? Correction { get; init; }

    /// <summary>It may finish a run of words in a short text, but not stand alone.</summary>
    public bool OnlyContinues { get; init; }
}

/// <summary>A word form that occurs in a column.</summary>
/// <param name="load">Gives postings that are complete for some rows, or for all.</param>
internal sealed class Hit(WordForm form, int table, int column, int rowCount, Func<int[]?, Postings> load)
{
    private Postings? _postings;

    public WordForm Form => form;

    public int Table => table;

    public int Column => column;

    /// <summary>Loaded when first used, since those of stop words and completions often never are.</summary>
    public Postings Postings => _postings ??= load(null);

    public int RowCount => rowCount;

    /// <summary>Postings that are complete for these rows. A common word need not be loaded whole for them.</summary>
    public Postings Among(int[] rows) => _postings ?? load(rows);

    public static KeywordSet KeywordsOf(IEnumerable<Hit> hits) =>
        hits.Aggregate(default(KeywordSet), (set, hit) => set | hit.Form.Keywords);

    public static List<Hit> Of(WordForm form, ValueIndex values) =>
    [
        .. values.Find(form.Phrase[0])
            .SelectMany(entry =>
                form.Phrase.Length == 1 ? OfTerm(form, entry, values) : In(form, entry.Table, entry.Column, values)),
    ];

    /// <summary>The form's hit in one column, if it has one.</summary>
    public static Hit[] In(WordForm form, int table, int column, ValueIndex values) =>
        values.PostingsOf(form.Phrase, table, column) is { Rows.Length: > 0 } postings
            ? [new Hit(form, table, column, postings.Rows.Length, _ => postings)]
            : [];

    // "spiderman" leads to Spider-Man, which is then matched, shown and put in SQL as the two words that it is.
    private static Hit[] OfTerm(WordForm form, TermEntry entry, ValueIndex values)
    {
        var whole = new Hit(form, entry.Table, entry.Column, entry.Rows, rows => values.PostingsOf(entry, rows));
        if (entry.OtherSpellings.Select(Tokenizer.Terms).FirstOrDefault(terms => terms.Length > 1) is not { } parts)
        {
            return [whole];
        }

        var asParts = In(form with { Phrase = parts }, entry.Table, entry.Column, values);
        return asParts is [var hit] && SortedRows.Except(whole.Postings.Rows, hit.Postings.Rows) is []
            ? asParts
            : [whole, .. asParts];
    }
}
