using Lathe.Index.Versions;
using Lathe.Matcher.Queries;
using Lathe.Matcher.SchemaMatches;
using Lathe.Matcher.ValueMatches;
using Lathe.Matcher.WordNet;
using Lathe.Model.Matches;
using Lathe.Model.Schema;
using Lathe.Ranking;

namespace Lathe.Matcher.Cues;

/// <summary>Tells keywords from a question. Only a question's words are tried as cues.</summary>
internal sealed class Styles(IndexReader index, Wording wording, List<SchemaCandidate> names, List<ValueCandidate> values)
{
    private const int ShortestSentence = 8;
    private const double NamedWell = 0.7;

    private static readonly string[] Openers =
        ["what", "which", "who", "whose", "where", "when", "how", "show", "list", "find", "give", "return", "display", "tell", "for", "in", "please", "get"];

    private KeywordQuery Query => wording.Query;

    public QueryStyle Of()
    {
        var isAsked = Openers.Contains(Query.WordAt(0));
        var isPunctuated = Query.GapBefore(Query.Count).ContainsAny('.', '?');
        if (Query.Count >= ShortestSentence && (isAsked || isPunctuated))
        {
            return QueryStyle.Sentence;
        }

        var isSentence = isAsked && (Query.GapBefore(Query.Count).Contains('.') || (isPunctuated && Query.WordAt(0) == "what" && Query.Count > 4));
        return isSentence || HasCue() ? QueryStyle.Phrase : QueryStyle.Keywords;
    }

    private bool HasCue() => wording.Words.Exists(word => IsCue(word) && !IsTaken(word.Keywords, word.Sense))
        || wording.Bounds.Exists(bound => (bound.Literal.IsCue || bound.Form is "range" or "list" || bound.Word is not null && !bound.Word.IsWeak) && !IsTaken(bound.Keywords))
        || wording.Literals.Exists(IsMissingPeriod)
        || names.Exists(IsState)
        || values.Exists(first => values.Exists(second => AreListed(first, second)))
        || CodedValues.For(index.Version).In(Query).Any(code => !IsValue(code.Keywords))
        || NamesakeCues.ValuesFromElsewhere(index, Query, names, values).Any();

    private bool IsCue(CueWord word) => word.Sense switch
    {
        Sense.Compare or Sense.Time or Sense.After or Sense.Range => !word.IsWeak
            && (wording.Literals.Count > 0 || wording.Has(Sense.Figure) || Query.Keywords.Any(keyword => keyword.Joined == "than")),
        Sense.Per when word.IsWeak => word.Phrase == "by" && word.Keywords.First > 0
            && (wording.Of(Sense.Unit).Any(unit => unit.Keywords.First == word.Keywords.Last + 1)
                || names.Exists(name => name.Similarity >= NamedWell && name.Keywords.First == word.Keywords.Last + 1 && !IsBeforeValue(name))),
        Sense.Extreme when word.IsWeak => wording.Literals.Exists(literal => literal.Keywords.GapTo(word.Keywords) == 0 && literal.Period is null)
            || names.Exists(name => name is { Name.Column: null, Similarity: >= NamedWell } && name.Keywords.First == word.Keywords.Last + 1),
        _ => !word.IsWeak,
    };

    /// <summary>A title or a name that holds a cue word is still a title or a name: "no country for old men", "total due".</summary>
    private bool IsTaken(KeywordSet keywords, Sense? sense = null) =>
        values.Exists(value => value.IsWholeValue && (keywords - value.Keywords).IsEmpty && (value.Keywords.Count > keywords.Count || value.Keywords == Query.All))
        || names.Exists(name => name.Similarity >= (sense == Sense.Measure ? NamedWell : 1) && (keywords - name.Keywords).IsEmpty
            && (sense == Sense.Measure || name.Keywords.Count > keywords.Count));

    private bool IsValue(KeywordSet keywords) => values.Exists(value => value.IsWholeValue && value.Keywords.Overlaps(keywords));

    private bool IsBeforeValue(SchemaCandidate name) => name.Keywords.Last + 1 < Query.Count && IsValue(KeywordSet.Of(name.Keywords.Last + 1));

    // A year in which nothing happened is no unknown word: the answer is "none".
    private bool IsMissingPeriod(Literal literal) => literal.Period is not null && names.Exists(name => name.Name.Column is null)
        && !values.Exists(value => (literal.Keywords - value.Keywords).IsEmpty && value.Pieces.Any(piece =>
            index.Version.Profile[piece.Table].Kinds[piece.Column] is ColumnKind.Date or ColumnKind.Name or ColumnKind.Label));

    private bool IsState(SchemaCandidate name) => name is { Similarity: >= NamedWell, Name.Column: { } id } && name.Signals[Signal.Outdone] == 0
        && ColumnTraits.Of(index.Version)[name.Name.Table][id] is { } column
        && (PresenceCues.FlagOf(column, index) is not null
            || (column.Values is { Missing: > 0 } && !values.Exists(value => value.IsWholeValue) && Query.Count > name.Keywords.Count
                && (Query.WordAt(name.Keywords.First - 1) is "with" or "a" or "an" || Query.WordAt(name.Keywords.Last).EndsWith("ed", StringComparison.Ordinal))));

    /// <summary>"France and spain", "rock, jazz": two values of one column that one row cannot both have.</summary>
    private bool AreListed(ValueCandidate first, ValueCandidate second) =>
        (second.Keywords.First == first.Keywords.Last + 2 ? Query.WordAt(first.Keywords.Last + 1) == "and"
            : second.Keywords.First == first.Keywords.Last + 1 && Query.GapBefore(second.Keywords.First).ContainsAny(',', '&', '/'))
        && first.Table == second.Table && first.Pieces[0].Column == second.Pieces[0].Column && first.IsWholeValue && second.IsWholeValue
        && names.Exists(name => name is { Name.Column: null, IsPlural: true })
        && !values.Exists(whole => whole.IsWholeValue && whole.Keywords.Overlaps(first.Keywords) && whole.Keywords.Overlaps(second.Keywords));
}
