using Lathe.Index.Versions;
using Lathe.Matcher.Cues;
using Lathe.Matcher.Queries;
using Lathe.Matcher.SchemaMatches;
using Lathe.Model.Matches;
using Lathe.Model.Plans;
using Lathe.Model.Schema;
using Lathe.Ranking;
using Lathe.Text;
using Lathe.Wire;

namespace Lathe.Matcher.Definitions;

/// <summary>
/// Offers a defined phrase as something that the ranking already knows. A phrase for rows is a name of their table, and a phrase
/// for a figure is a word for an amount, as "spend" is. So either combines with all that those do.
/// </summary>
internal static class DefinedCandidates
{
    public static IEnumerable<SchemaCandidate> Names(IndexVersion version, KeywordQuery query, Weights weights) =>
        from use in DefinedPhrase.In(query)
        let name = SchemaNames.For(version).All.First(name => name.Table == use.Phrase.Meaning.Table && name.Column is null)
        let signals = Signals.Of(Signal.SchemaWords, use.Keywords.Count)
        select new SchemaCandidate(name, use.Keywords, 1)
        {
            Signals = signals,
            Score = weights.Score(signals),
            IsPlural = use.Phrase.IsPlural,
        };

    /// <summary>The figure that these keywords stand for, if they are a phrase for one.</summary>
    public static Figure? FigureOf(KeywordSet keywords, KeywordQuery query) =>
        keywords.Overlaps(query.Defined) ? query[keywords.First].Defined?.Meaning.Figure : null;

    /// <summary>What cues attach to in place of a defined figure: an amount in it to add up, or else its rows to count.</summary>
    public static Target StandIn(SchemaCandidate name, Figure figure, IndexVersion version)
    {
        var table = name.Name.Table;
        var amount = figure.Parts().OfType<ColumnValue>()
            .Select(column => ColumnTraits.Of(version)[table][column.Column])
            .FirstOrDefault(column => figure.Kind != FigureKind.Count && column is { IsAmount: true });
        var form = amount is null ? "table" : amount.IsMoney ? Units.Money : "quantity";
        var word = new CueWord(Sense.Measure, form, "", []);
        return new Target(table, amount, name.Keywords, form) { Name = name, MeasureWord = word };
    }

    /// <summary>
    /// Puts the defined figure in place of its stand-in. A cue that would make anything else of the phrase, such as the
    /// average of what is defined as a sum, gets a score that rules it out.
    /// </summary>
    public static CueCandidate Settle(CueCandidate candidate, Head head, Target target, KeywordQuery query, IndexVersion version)
    {
        if (query.Defined.IsEmpty)
        {
            return candidate;
        }

        // In "top 5 customers by revenue" and "average revenue", the cue may not guess at a measure of its own.
        var refused = candidate with { Score = double.NegativeInfinity };
        var isGuess = target.IsImplied && candidate.Cues.Any(cue => cue.Kind == CueKind.Order
            ? cue.Value is Figure || head.Hints.Count == 0
            : cue.Value is Figure { Of: not null });
        if (isGuess)
        {
            return DefinedPhrase.In(query).Any(use => use.Phrase.Meaning.Figure is not null) ? refused : candidate;
        }

        if ((candidate.Keywords - target.Keywords).Overlaps(query.Defined))
        {
            return refused;
        }

        if (FigureOf(target.Keywords, query) is not { } defined)
        {
            return candidate;
        }

        var standIn = target.Column is null ? FigureKind.Count : FigureKind.Sum;
        var isNumber = PlanRules.KindOf(version, defined, _ => target.Table) == ValueKind.Number;
        bool Stands(Value? value) => value is Figure figure && (figure.Kind == standIn || figure.Kind == defined.Kind);
        bool CanCompare(Filter filter) => isNumber && filter.Parts().OfType<Compare>().All(test => Stands(test.Left))
            && filter.Parts().All(part => part is Compare or All or Any);
        if (candidate.Cues is not [var cue] || !(cue.Filter is null ? Stands(cue.Value) : CanCompare(cue.Filter)))
        {
            return refused;
        }

        var settled = cue.Filter is null
            ? cue with { Value = defined }
            : cue with { Filter = cue.Filter.Map(test => (Compare)test with { Left = defined }) };
        return candidate with { Cues = [settled] };
    }
}
