using Lathe.Index.Versions;
using Lathe.Matcher.Queries;
using Lathe.Matcher.SchemaMatches;
using Lathe.Matcher.ValueMatches;
using Lathe.Matcher.WordNet;
using Lathe.Model.Matches;
using Lathe.Model.Schema;
using Lathe.Ranking;
using Lathe.Text;

namespace Lathe.Matcher.Cues;

/// <summary>Tells keywords from a question. Only a question's words are tried as cues.</summary>
internal sealed class Styles(IndexReader index, Wording wording, List<SchemaCandidate> names, List<ValueCandidate> values)
{
    private const int ShortestSentence = 8;
    private const double NamedWell = 0.7;

    private static readonly string[] Openers =
    [
        "what",
        "which",
        "who",
        "whose",
        "where",
        "when",
        "how",
        "show",
        "list",
        "find",
        "give",
        "return",
        "display",
        "tell",
        "for",
        "in",
        "please",
        "get",
    ];

    private KeywordQuery Query => wording.Query;

    public QueryStyle Of()
    {
        var isAsked = Openers.Contains(Query.WordAt(0));
        var isPunctuated = Query.GapBefore(Query.Count).ContainsAny('.', '?');
        if (Query.Count >= ShortestSentence && (isAsked || isPunctuated))
        {
            return QueryStyle.Sentence;
        }

        var isSentence =
            isAsked
            && (Query.GapBefore(Query.Count).Contains('.') || (isPunctuated && Query.WordAt(0) == "what" && Query.Count > 4));
        return isSentence || !Query.Defined.IsEmpty || HasCue() ? QueryStyle.Phrase : QueryStyle.Keywords;
    }

    private bool HasCue() =>
        wording.Words.Exists(word => IsCue(word) && !IsTaken(word.Keywords, word.Sense))
        || wording.Bounds.Exists(bound =>
            (bound.Literal.IsCue || bound.Form is "range" or "list" || bound.Word is not null && !bound.Word.IsWeak)
            && !IsTaken(bound.Keywords)
        )
        || wording.Literals.Exists(literal => IsOtherPeriod(literal) || IsCountingWord(literal))
        || names.Exists(IsState)
        || (!wording.Has(Sense.Both) && values.Exists(first => values.Exists(second => AreListed(first, second))))
        || CodedValues.For(index.Version).In(Query).Any(code => !IsValue(code.Keywords))
        || (!UnknownPlaces.In(Query, names, values).IsEmpty && names.Exists(name => name.Name.Column is null))
        || NamesakeCues.ValuesFromElsewhere(index, Query, names, values).Any();

    private bool IsCue(CueWord word) =>
        word.Sense switch
        {
            Sense.Compare or Sense.Time or Sense.After or Sense.Range => !word.IsWeak
                && (
                    wording.Literals.Count > 0
                    || wording.Has(Sense.Figure)
                    || Query.Keywords.Any(keyword => keyword.Joined == "than")
                    || StandsBetweenColumns(word)
                ),
            Sense.Per when word.IsWeak => word.Phrase == "by"
                && word.Keywords.First > 0
                && (
                    wording.Of(Sense.Unit).Any(unit => unit.Keywords.First == word.Keywords.Last + 1)
                    || names.Exists(name =>
                        name.Similarity >= NamedWell && name.Keywords.First == word.Keywords.Last + 1 && !IsBeforeValue(name)
                    )
                ),
            Sense.Figure when word.IsWeak => NamesAmountAt(word.Keywords.Last + 1),
            Sense.Sort when word.Phrase == "order" && Query.WordAt(word.Keywords.First - 2) == "in" =>
                word.Keywords.Last == Query.Count - 1,
            Sense.Extreme when word.IsWeak
                && wording.Of(Sense.Measure).Any(next => next.Keywords.First == word.Keywords.Last + 1) => true,
            Sense.Extreme when word.IsWeak && word.Keywords.Last == Query.Count - 1 =>
                Inflections.IsMostlyVerb(Query.WordAt(word.Keywords.First - 1)),
            Sense.Extreme when word.IsWeak => wording.Literals.Exists(literal =>
                literal.Keywords.GapTo(word.Keywords) == 0 && literal.Period is null
            )
                || names.Exists(name =>
                    name is { Name.Column: null, Similarity: >= NamedWell } && name.Keywords.First == word.Keywords.Last + 1
                ),
            Sense.Not or Sense.Sort or Sense.Count or Sense.Measure when word.IsWeak => Query.Count > 1
                && !IsValue(word.Keywords)
                && Query.WordAt(0) != "who"
                && word.Phrase is not ("number" or "numbers" or "no" or "rank")
                && !names.Exists(name => name.Similarity >= NamedWell && name.Keywords.Overlaps(word.Keywords))
                && (
                    word.Sense != Sense.Measure
                    || !values.Exists(value => value.IsWholeValue && Namesakes.IsName(index.Version.Profile, value))
                ),
            _ => !word.IsWeak && word.Sense != Sense.Filler,
        };

    /// <summary>A title or a name that holds a cue word is still a title or a name: "no country for old men", "total due".</summary>
    private bool IsTaken(KeywordSet keywords, Sense? sense = null) =>
        values.Exists(value =>
            value.IsWholeValue
            && (keywords - value.Keywords).IsEmpty
            && (value.Keywords.Count > keywords.Count || value.Keywords == Query.All)
        )
        || names.Exists(name =>
            name.Similarity >= (sense == Sense.Measure ? NamedWell : 1)
            && (keywords - name.Keywords).IsEmpty
            && (
                sense == Sense.Measure
                || (
                    name.Keywords.Count > keywords.Count
                    && name.Keywords.Count <= name.Name.Words.Length
                    && SaysCue(name, keywords)
                )
            )
        );

    private bool NamesAmountAt(int position) => names.Exists(name =>
        name is { Similarity: >= NamedWell, Name.Column: { } id } && name.Keywords.First == position
        && ColumnTraits.Of(index.Version)[name.Name.Table][id] is { IsAmount: true });

    private bool StandsBetweenColumns(CueWord word)
    {
        var columns = names.FindAll(name => name is { Similarity: >= Meanings.Synonym - 0.15, Name.Column: not null });
        return columns.Exists(left => left.Keywords.Last < word.Keywords.First
            && columns.Exists(right => right.Keywords.First > word.Keywords.Last && right.Name.Table == left.Name.Table));
    }

    private bool SaysCue(SchemaCandidate name, KeywordSet cue) =>
        cue.Positions.All(position =>
            name.Name.Words.Contains(NameSplitter.Singular(Abbreviations.Expand(Query.WordAt(position))))
        ) && !Query.StopWords.Contains(cue.First - 1 < name.Keywords.First ? Query.Count : cue.First - 1);

    private bool IsInShortText(ValueCandidate value) =>
        value.Corrections(Query).Count == 0
        && !value.Keywords.Overlaps(Query.StopWords)
        && !names.Exists(name => name.Similarity >= NamedWell && name.Keywords.Overlaps(value.Keywords))
        && index.Version.Profile[value.Table].Kinds[value.Pieces[0].Column] != ColumnKind.Prose;

    /// <summary>Whether a row of one table has just one row of another, over at most a few keys.</summary>
    private bool HasOne(int table, int other, int steps = 3) =>
        table == other
        || (
            steps > 0
            && index.Version.Graph.KeysOf(table).Count(key => key.Parent != table && HasOne(key.Parent, other, steps - 1)) == 1
        );

    private bool IsFirstTable(SchemaCandidate name) =>
        !names.Exists(other =>
            other is { Name.Column: null, Similarity: >= NamedWell } && other.Keywords.Last < name.Keywords.First
        );

    private bool IsValue(KeywordSet keywords) => values.Exists(value => value.IsWholeValue && value.Keywords.Overlaps(keywords));

    private bool IsBeforeValue(SchemaCandidate name) =>
        name.Keywords.Last + 1 < Query.Count && IsValue(KeywordSet.Of(name.Keywords.Last + 1));

    private bool IsCountingWord(Literal literal) =>
        literal.IsWord
        && !IsTaken(literal.Keywords)
        && (
            Query.WordAt(literal.Keywords.First) is "twice" or "once"
                ? literal.Keywords.First > 0
                : names.Exists(name => name.Similarity >= NamedWell && name.Keywords.First == literal.Keywords.Last + 1)
        );

    /// <summary>
    /// A period that is no plain value of the first table named. Either nothing happened in it, and the answer is "none", or a
    /// word before it says which date is meant.
    /// </summary>
    private bool IsOtherPeriod(Literal literal)
    {
        var tables = names
            .Where(name => name is { Name.Column: null, Similarity: >= NamedWell } && name.Signals[Signal.Outdone] == 0)
            .ToList();
        var first = tables.Min(name => (int?)name.Keywords.First);
        var asked = tables.Where(name => name.Keywords.First == first).Select(name => name.Name.Table).ToList();
        int DatesOf(int table) => index.Version.Profile[table].Kinds.Count(kind => kind == ColumnKind.Date);
        bool Holds(ValueCandidate value, bool isAsked) =>
            (literal.Keywords - value.Keywords).IsEmpty
            && (!isAsked || asked.Contains(value.Table))
            && value.Pieces.Any(piece =>
                index.Version.Profile[piece.Table].Kinds[piece.Column] is ColumnKind.Date or ColumnKind.Name or ColumnKind.Label
            );

        var before = Enumerable.Range(literal.Keywords.First - 2, 2).Select(Query.WordAt);
        return literal.Period is not null
            && first is not null
            && (
                !values.Exists(value => Holds(value, asked.Exists(table => DatesOf(table) > 0)))
                || (
                    asked.Exists(table => DatesOf(table) > 1)
                    && before.Any(word => word.Length > 2 && !StopWords.Contains(word) && Inflections.IsMostlyVerb(word))
                )
            );
    }

    private bool IsState(SchemaCandidate name) =>
        name is { Similarity: >= NamedWell, Name.Column: { } id }
        && name.Signals[Signal.Outdone] == 0
        && (name.Similarity >= Meanings.Derived || name.Name.Words.Contains(Query.WordAt(name.Keywords.First)))
        && ColumnTraits.Of(index.Version)[name.Name.Table][id] is { } column
        && (
            PresenceCues.FlagOf(column, index) is not null
            || (
                column.Values is { Missing: > 0 }
                && !values.Exists(IsInShortText)
                && Query.Count > name.Keywords.Count
                && (
                    Query.WordAt(name.Keywords.First - 1) is "with" or "a" or "an"
                    || Query.WordAt(name.Keywords.Last).EndsWith("ed", StringComparison.Ordinal)
                )
            )
        );

    /// <summary>"France and spain", "rock, jazz": two values of one column that one row cannot both have.</summary>
    private bool AreListed(ValueCandidate first, ValueCandidate second) =>
        (
            second.Keywords.First == first.Keywords.Last + 2
                ? Query.WordAt(first.Keywords.Last + 1) == "and"
                : second.Keywords.First == first.Keywords.Last + 1
                    && Query.GapBefore(second.Keywords.First).ContainsAny(',', '&', '/')
        )
        && first.Table == second.Table
        && first.Pieces[0].Column == second.Pieces[0].Column
        && first.Signals[Signal.Inexact] + second.Signals[Signal.Inexact] == 0
        && (
            names.Exists(name =>
                name is { Name.Column: null, Similarity: >= NamedWell }
                && IsFirstTable(name)
                && !index.Version.Profile[name.Name.Table].IsLink
                && HasOne(name.Name.Table, first.Table)
            )
            || second.Corrections(Query).Any(change => change.Kind == CorrectionKind.Inflection && Plural.HasEnding(change.Typed))
        )
        && !values.Exists(whole =>
            whole.IsWholeValue && whole.Keywords.Overlaps(first.Keywords) && whole.Keywords.Overlaps(second.Keywords)
        );
}
