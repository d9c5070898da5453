using Lathe.Matcher.Cues;
using Lathe.Matcher.Queries;
using Lathe.Matcher.SchemaMatches;
using Lathe.Matcher.ValueMatches;
using Lathe.Matcher.WordNet;
using Lathe.Model.Matches;
using Lathe.Model.Plans;
using Lathe.Ranking;
using Lathe.Text;

namespace Lathe.Matcher.QueryMatches;

/// <summary>What it costs a reading to leave a word out, and what it must then tell the person who asked.</summary>
internal sealed class Omissions
{
    private readonly Wording _wording;
    private readonly QueryStyle _style;
    private readonly Signals[] _signals;
    private readonly Features[] _features;

    // The cue words, and the keywords behind a sign, whose loss a reading must warn of.
    private readonly List<CueWord> _weighty;
    private readonly KeywordSet _signed;

    public Omissions(Wording wording, QueryStyle style, List<ValueCandidate> values, List<SchemaCandidate> names)
    {
        (_wording, _style) = (wording, style);
        _weighty = wording.Words.FindAll(word => word.ChangesMeaning);
        _signed = Query.All.Where(position =>
            NumberLiterals.SignBefore(Query, position) is not (null or Operator.Equal)
            || NumberLiterals.FollowsNotEqual(Query, position));
        _signals = [.. Query.All.Positions.Select(position => Measure(position, values, names))];
        _features =
        [
            .. Query.All.Positions.Select(position => style == QueryStyle.Keywords ? [] : Observe(position, values, names)),
        ];
    }

    private KeywordQuery Query => _wording.Query;

    public ref readonly Signals SignalsOf(int position) => ref _signals[position];

    public Features FeaturesOf(int position) => _features[position];

    /// <summary>The words to report as ignored: not function words, unless they change the meaning.</summary>
    public KeywordSet Ignored(Draft draft)
    {
        var harmless = _style == QueryStyle.Keywords ? default : _wording.Fillers | Repeats(draft);
        var ignored = draft.LeftOut - Query.StopWords - harmless;
        return Unused(draft).Aggregate(ignored, (set, word) => set | word.Keywords);
    }

    public IReadOnlyList<string> Warnings(Draft draft)
    {
        if (_signed.IsEmpty && _weighty.Count == 0 && _style == QueryStyle.Keywords)
        {
            return _wording.Warnings;
        }

        var taken = KeywordSet.Union(draft.AllCues.Where(cue => cue.Value is null).Select(cue => cue.Keywords));
        var signs = (_signed - taken).Positions.Select(position => $"{Query.GapBefore(position).Trim()} {Query[position].Text}");
        var unused = Unused(draft).Select(word => string.Join(' ', Query.TextsOf(word.Keywords))).Concat(signs).Distinct();
        return
        [
            .. _wording.Warnings,
            .. draft.AllCues.Select(cue => cue.Warning).OfType<string>(),
            .. unused.Select(text => $"This reading makes no use of “{text}”, so it may not be what was asked."),
        ];
    }

    public double Doubt(Draft draft, KeywordSet ignored)
    {
        var doubt = draft.Cues.Sum(cue => cue.Doubt);
        foreach (var position in ignored.Positions)
        {
            doubt += _signals[position][Signal.WordsLeft] > 0 ? 1 : 0.4;
        }

        foreach (var node in draft.Nodes)
        {
            doubt += node.Cues.Sum(cue => cue.Doubt) + node.Names.Sum(name => 1 - name.Similarity);
            doubt += node.Value is { IsWholeValue: false } value ? 0.3 + (0.3 * Math.Max(0, value.Signals[Signal.Typo] - 1)) : 0;
        }

        return doubt;
    }

    private Signals Measure(int position, List<ValueCandidate> values, List<SchemaCandidate> names)
    {
        var (signal, value) = FunctionWords.CostOfLeaving(Query, position);
        if (_style != QueryStyle.Keywords && (signal == Signal.StopWordsLeft || _wording.Fillers.Contains(position)))
        {
            return Signals.Of(Signal.StopWordsLeft, 1);
        }

        var signals = Signals.Of(signal, value);
        if (signal == Signal.MinorWordsLeft)
        {
            var isVerb = FunctionWords.IsVerbOfClause(Query, position);
            var holders = values.FindAll(holder => holder.Keywords == KeywordSet.Of(position)
                && holder.Signals[Signal.InProse] + holder.Signals[Signal.Typo] + holder.Signals[Signal.Completion] == 0);
            var isName = names.Exists(name =>
                name is { Similarity: 1, IsFunctionWord: false } && name.Keywords == KeywordSet.Of(position));
            signals[Signal.MinorMatchLeft] =
                isName || holders.Exists(holder => isVerb ? holder.IsWholeValue : holder.Signals[Signal.Inexact] == 0) ? 1
                : holders.Count > 0 && !isVerb ? 0.5f
                : 0;
        }

        return signals;
    }

    private List<CueWord> Unused(Draft draft) =>
        _weighty.FindAll(word => (word.Keywords - draft.LeftOut).IsEmpty && !word.Keywords.Overlaps(Repeats(draft)));

    /// <summary>A question may ask for one figure or order twice: "how many…? Give the number."</summary>
    private KeywordSet Repeats(Draft draft) =>
        _wording
            .Words.Where(word =>
                word.Sense is Sense.Count or Sense.Sort or Sense.Per
                && _wording.Of(word.Sense).Any(used => draft.AllCues.Any(cue => cue.Keywords.Overlaps(used.Keywords)))
            )
            .Aggregate(default(KeywordSet), (set, word) => set | word.Keywords);

    private Features Observe(int position, List<ValueCandidate> values, List<SchemaCandidate> names)
    {
        var features = new Features { { "left", _wording.ClassAt(position) } };
        foreach (var word in _wording.Words.Where(word => word.Keywords.First == position && word.Sense != Sense.Filler))
        {
            features.Add("left-cue", $"{word.Sense}", word.IsWeak ? "weak" : "strong");
            features.AddIf(
                !word.IsWeak && _wording.Of(word.Sense).Count(other => !other.IsWeak) > 1,
                "left-cue-twice",
                $"{word.Sense}"
            );
        }

        features.AddIf(
            _wording.Literals.Exists(literal => literal.Keywords.First == position),
            "left-literal",
            Features.YesOrNo(Query[position].IsPlainWord)
        );
        if (!Query[position].IsStopWord)
        {
            var best = names.Where(name => name.Keywords.Contains(position) && !name.IsFunctionWord)
                .MaxBy(name => name.Similarity);
            features.Add(
                "left-name",
                best is null ? "none" : NameFeatures.Closeness(best.Similarity),
                best?.Name.Column is null ? "table" : "column"
            );
            var holders = values.FindAll(value =>
                value.Keywords.Contains(position) && value.Signals[Signal.InProse] + value.Signals[Signal.Typo] == 0
            );
            var isName =
                Query[position].IsPlainWord
                && (!Lexicon.Shared.IsWord(Query.WordAt(position)) || Lexicon.Shared.NounFrequency(Query.WordAt(position)) == 0);
            features.AddIf(
                holders.Exists(value => value.IsWholeValue),
                "left-value",
                _wording.ClassAt(position) is ['<', ..] marked ? marked : "plain"
            );
            features.AddIf(
                holders.Count > 0 && !holders.Exists(value => value.IsWholeValue),
                "left-part-of-value",
                isName ? "rare" : "common"
            );
            features.AddIf(
                Query.Keywords.Take(position).Any(earlier => Plural.Stem(earlier.Joined) == Plural.Stem(Query[position].Joined)),
                "left-repeated"
            );
            features.Add("left-after", _wording.ClassAt(position - 1));
        }

        return features;
    }
}
