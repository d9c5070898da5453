using Lathe.Index.Versions;
using Lathe.Matcher.Queries;
using Lathe.Model.Matches;
using Lathe.Model.Plans;
using Lathe.Model.Schema;
using Lathe.Ranking;

namespace Lathe.Matcher.Cues;

/// <summary>Attaches "starting with q" and its like to a column of text.</summary>
internal sealed class TextCues(Attachments attachments, IndexReader index)
{
    private const int Reach = 4;
    private const int MostTextsTried = 20_000;

    private KeywordQuery Query => attachments.Query;

    public IEnumerable<CueCandidate> Find()
    {
        var words = attachments.Wording.Of(Sense.Text).ToList();
        foreach (var word in words)
        {
            // In "contains the letter a", the second cue word only announces the characters.
            var (keywords, position) = (word.Keywords, word.Keywords.Last + 1);
            while (
                position < Query.Count - 1
                && position - word.Keywords.Last < Reach
                && !IsInQuotes(position)
                && (
                    Query.WordAt(position) is "the" or "with"
                    || words.Exists(other => other.Keywords.Contains(position))
                    || (Query.WordAt(position) == "a" && words.Exists(other => other.Keywords.Contains(position + 1)))
                )
            )
            {
                keywords |= KeywordSet.Of(position++);
            }

            // "With love in the title".
            var isAnnounced =
                !word.IsWeak
                || keywords != word.Keywords
                || word.Detail != "anywhere"
                || word.Phrase is not ("has" or "have" or "having" or "with");
            if (
                position < Query.Count
                && (isAnnounced || Query.WordAt(position + 1) is "in" or "as")
                && (!Query[position].IsStopWord || Query[position].Joined.Length == 1 || !word.IsWeak)
            )
            {
                var sought = SoughtFrom(position);
                var head = new Head("text", keywords | sought.Keywords, keywords | sought.Keywords, word.Phrase, []);
                foreach (
                    var candidate in Attachments.Best(Attach(head, word.DetailAs<TextPlace>(), sought.Text, IsInQuotes(position)))
                )
                {
                    yield return candidate;
                }
            }
        }
    }

    private bool IsInQuotes(int position) => Query[position].IsQuoted || Query.GapBefore(position) is [.., '\'' or '‘'];

    /// <summary>One keyword with the marks that cling to it, such as ".com", or all that stands in single quotes.</summary>
    private (KeywordSet Keywords, string Text) SoughtFrom(int first)
    {
        var last = first;
        var isOpen = !Query[first].IsQuoted && IsInQuotes(first);
        while (isOpen && last < Query.Count - 1 && !Query.GapBefore(last + 1).ContainsAny('\'', '’'))
        {
            last++;
        }

        var (start, end) = (Query[first].Words[0].Token.Start, Query[last].Words[^1].Token.End);
        start -= Query.GapBefore(first) is [.., '.' or '@' or '+' or '#' or '-'] ? 1 : 0;
        return (KeywordSet.Range(first, last - first + 1), Query.Text[start..end]);
    }

    private IEnumerable<CueCandidate> Attach(Head head, TextPlace place, string text, bool isInQuotes)
    {
        foreach (var target in attachments.Near(head).Where(target => target.Column is { Column.Type: ColumnType.Text }))
        {
            var test = new TextPart(target.Column!.Value, place, text);
            var texts = target.Column.Values is { DistinctTexts: <= MostTextsTried }
                ? index.Column(target.Table, test.Column.Column)!.Texts
                : null;
            var features = new Features
            {
                {
                    "text-found",
                    texts is null
                        ? "unknown"
                        : Features.YesOrNo(texts.Any(cell => cell.Contains(text, StringComparison.OrdinalIgnoreCase)))
                },
                {
                    "text-sought",
                    isInQuotes ? "quoted"
                    : text.Length == 1 ? "letter"
                    : "word",
                    $"{place}"
                },
            };
            yield return attachments.Attach(
                head,
                new Use(target, test.Column, target.Keywords, "text"),
                cue => [cue with { Filter = test }],
                CueKind.Condition,
                features
            );
        }
    }
}
