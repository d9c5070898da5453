using Lathe.Index.Matches;
using Lathe.Index.Scoring;
using Lathe.Index.Values;
using Lathe.Matcher.Queries;

namespace Lathe.Matcher.ValueMatches;

/// <summary>A phrase that some neighbouring keywords can stand for, and what it costs to take them so.</summary>
internal sealed record WordForm(KeywordSet Keywords, string[] Phrase)
{
    public (Signal Signal, float Value)? Cost { get; init; }

    public CorrectionKind? Correction { get; init; }

    /// <summary>It may finish a run of words in one cell, but not stand alone.</summary>
    public bool OnlyContinues { get; init; }
}

/// <summary>A word form that occurs in a column.</summary>
internal sealed class Hit(WordForm form, int table, int column, Func<Postings> load)
{
    private Postings? _postings;

    public WordForm Form => form;

    public int Table => table;

    public int Column => column;

    /// <summary>Loaded when first used, since those of stop words and completions often never are.</summary>
    public Postings Postings => _postings ??= load();

    public static List<Hit> Of(WordForm form, ValueIndex values)
    {
        var entries = values.Find(form.Phrase[0]);
        if (form.Phrase.Length == 1)
        {
            return [.. entries.Select(entry => new Hit(form, entry.Table, entry.Column, () => values.PostingsOf(entry)))];
        }

        return
        [
            .. entries.Select(entry => new Hit(form, entry.Table, entry.Column, () => values.PostingsOf(form.Phrase, entry.Table, entry.Column)))
                .Where(hit => hit.Postings.Rows.Length > 0),
        ];
    }
}
