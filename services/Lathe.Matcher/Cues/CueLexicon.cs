using Lathe.Matcher.Queries;
using Lathe.Matcher.WordNet;
using Lathe.Text;

namespace Lathe.Matcher.Cues;

/// <summary>Finds the phrases of cues.txt in a query.</summary>
internal static class CueLexicon
{
    private const int LongestPhrase = 5;

    private static readonly ILookup<string, CueWord> Phrases = Read().ToLookup(word => word.Phrase.Replace(" ", ""));

    private static readonly CueWord[] LongWords =
    [
        .. Phrases
            .SelectMany(words => words)
            .Where(word => word.ChangesMeaning && word.Phrase.Length >= 7 && !word.Phrase.Contains(' ')),
    ];

    public static bool Knows(Keyword keyword) => Phrases[keyword.Joined].Any(word => !word.IsWeak);

    /// <summary>Whether a function word may be a cue that matters, so that no name may swallow it.</summary>
    public static bool IsMeaningful(string word) => Phrases[word].Any(cue => cue.ChangesMeaning || cue.Sense == Sense.Per);

    /// <summary>In the query's order. A phrase inside a longer one, as "least" is in "at least", is no cue of its own.</summary>
    public static List<CueWord> Find(KeywordQuery query)
    {
        var found = new List<CueWord>();
        foreach (var first in query.All.Positions)
        {
            var joined = "";
            for (var last = first; last < Math.Min(query.Count, first + LongestPhrase) && !query[last].IsQuoted; last++)
            {
                joined += query[last].Joined;
                if (!Phrases.Contains(joined))
                {
                    continue;
                }

                var span = KeywordSet.Range(first, last - first + 1);
                found.AddRange(
                    Phrases[joined].Where(word => IsSpeltAs(word, query, span)).Select(word => word with { Keywords = span })
                );
            }
        }

        // "Avarage" is no word, and one letter from a cue.
        const int ShortestMisspelt = 6;
        found.AddRange(
            from position in query.All.Positions
            let typed = query.WordAt(position)
            where
                typed.Length >= ShortestMisspelt
                && query[position].IsPlainWord
                && !Phrases.Contains(typed)
                && !Lexicon.Shared.IsWord(typed)
            from word in LongWords
            where
                word.Phrase[0] == typed[0]
                && Math.Abs(word.Phrase.Length - typed.Length) <= 1
                && Typos.Distance(typed, word.Phrase) == 1
            select word with
            {
                Keywords = KeywordSet.Of(position),
            }
        );

        // "# of orders".
        found.AddRange(
            query
                .All.Positions.Where(position => query.WordAt(position) == "of" && query.GapBefore(position).Contains('#'))
                .Select(position => Phrases["numberof"].First() with { Keywords = KeywordSet.Of(position) })
        );

        // In "before 1945 and after 1955", "and after" begins the next bound, and does not end the first.
        found.RemoveAll(word =>
            word.Sense == Sense.After && query.WordAt(word.Keywords.Last + 1) is "than" or [>= '0' and <= '9', ..]
        );
        var whole = found.FindAll(word =>
            !found.Exists(longer =>
                longer.Keywords != word.Keywords && (word.Keywords - longer.Keywords).IsEmpty && (!longer.IsWeak || word.IsWeak)
            )
        );
        return [.. whole, .. Directions(query, whole)];
    }

    // "aren't" and "a-z" are one keyword, but "no r" is not "nor", and the abbreviation "OR" is not "or".
    private static bool IsSpeltAs(CueWord word, KeywordQuery query, KeywordSet span) =>
        span.Count == 1
            ? (query[span.First].Terms.Length > 1 || !word.Phrase.Contains(' '))
                && query[span.First].IsStopWord == StopWords.Contains(word.Phrase)
            : string.Join(' ', span.Positions.SelectMany(position => query[position].Terms)) == word.Phrase;

    /// <summary>"Oldest first" and "oldest to youngest" order all the rows, where "oldest" alone picks one.</summary>
    private static IEnumerable<CueWord> Directions(KeywordQuery query, List<CueWord> words)
    {
        foreach (var extreme in words.Where(word => word.Sense == Sense.Extreme))
        {
            var next = extreme.Keywords.Last + 1;
            var to = Enumerable.Range(next, 3).FirstOrDefault(position => query.WordAt(position) == "to");
            var opposite = words.Find(word => word.Sense == Sense.Extreme && to > 0 && word.Keywords.First - to is 1 or 2);
            var first = Enumerable
                .Range(next, 3)
                .FirstOrDefault(position =>
                    query.WordAt(position) == "first" && query.WordAt(position + 1) is not ("name" or "names")
                );
            var rest = opposite?.Keywords | KeywordSet.Of(to) ?? (first > 0 ? KeywordSet.Of(first) : default);
            if (!rest.IsEmpty)
            {
                yield return extreme with
                {
                    Sense = Sense.Direction,
                    Keywords = extreme.Keywords | rest,
                    IsWeak = false,
                };
            }
        }
    }

    private static IEnumerable<CueWord> Read()
    {
        using var reader = new StreamReader(typeof(CueLexicon).Assembly.GetManifestResourceStream("cues.txt")!);
        var lines = reader
            .ReadToEnd()
            .Split('\n')
            .Where(line => line.Length > 0 && line[0] != '#')
            .Select(line => line.Split(':', '|'))
            .ToList();
        foreach (var parts in lines)
        {
            var (head, phrases) = (parts[0].Split(' '), parts[1].Split(',', StringSplitOptions.TrimEntries));

            // All the words for one measure share its hints.
            var hinted = head[0] == "measure" ? lines.FindLast(line => line[0] == parts[0])! : parts;
            var (detail, hints) = (head.ElementAtOrDefault(1) ?? "", hinted.ElementAtOrDefault(2)?.Trim().Split(' ') ?? []);
            var words =
                head[0] == "scale"
                    ? OfScale(detail, phrases, hints)
                    : phrases.Select(phrase => new CueWord(
                        Enum.Parse<Sense>(head[0], ignoreCase: true),
                        detail.Replace("birth", ""),
                        phrase.TrimStart('~'),
                        hints
                    )
                    {
                        IsWeak = phrase[0] == '~',
                        ReversesOnDates = detail.StartsWith("birth", StringComparison.Ordinal),
                    });
            foreach (var word in words)
            {
                yield return word;
            }
        }
    }

    private static IEnumerable<CueWord> OfScale(string detail, string[] forms, string[] hints)
    {
        var isMore = detail.EndsWith('+');
        CueWord Word(Sense sense, string phrase, bool meansMore) =>
            new(
                sense,
                (sense, meansMore) switch
                {
                    (Sense.Extreme, true) => "+",
                    (Sense.Extreme, _) => "-",
                    (_, true) => "greater",
                    _ => "less",
                },
                phrase,
                hints
            )
            {
                ReversesOnDates = detail.StartsWith("birth", StringComparison.Ordinal),
            };

        CueWord[] regular = forms is [_, var comparative, var superlative]
            ? [Word(Sense.Compare, comparative, isMore), Word(Sense.Extreme, superlative, isMore)]
            : [];
        return
        [
            .. regular,
            Word(Sense.Compare, $"more {forms[0]}", isMore),
            Word(Sense.Compare, $"less {forms[0]}", !isMore),
            Word(Sense.Extreme, $"most {forms[0]}", isMore),
            Word(Sense.Extreme, $"least {forms[0]}", !isMore),
        ];
    }
}
