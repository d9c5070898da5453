using Lathe.Index.Versions;
using Lathe.Matcher.Queries;
using Lathe.Matcher.ValueMatches;
using Lathe.Model.Matches;
using Lathe.Model.Plans;
using Lathe.Ranking;

namespace Lathe.Matcher.Cues;

/// <summary>Every way in which a query's words may be cues.</summary>
internal static class CueCandidates
{
    public static List<CueCandidate> Find(
        IndexReader index,
        Wording wording,
        Mentions mentions,
        List<ValueCandidate> values,
        KeywordSet places,
        Weights weights
    )
    {
        var attachments = new Attachments(index.Version, wording, mentions, weights);
        CueCandidate Test(KeywordSet keywords, ColumnTraits column, Filter test, string source) =>
            attachments.Fixed(
                column.Table,
                keywords,
                cue => cue with { Filter = test },
                CueKind.Condition,
                new Features
                {
                    { "unlisted-value", source },
                    { "unlisted-value-table", source, mentions.Around(column.Table, keywords) },
                }
            );

        return
        [
            .. new ComparisonCues(attachments).Find(),
            .. new VersusCues(attachments).Find(),
            .. new FigureCues(attachments).Find(),
            .. new OrderCues(attachments).Find(),
            .. new PresenceCues(attachments, index).Find(),
            .. new TextCues(attachments, index).Find(),
            .. CodedValues
                .For(index.Version)
                .In(wording.Query)
                .Select(code => Test(code.Keywords, code.Column, code.Test, code.Source)),
            .. NamesakeCues
                .ValuesFromElsewhere(index, wording.Query, mentions.Names, values)
                .Select(value => Test(value.Keywords, value.Column, value.Test, "elsewhere")),
            .. UnknownPlaces
                .Tests(index.Version, wording.Query, places, mentions)
                .Select(place => Test(place.Keywords, place.Column, place.Test, "elsewhere")),
            .. NamesakeCues.SharedValues(attachments),
        ];
    }
}
