using Lathe.Index.Profiles;
using Lathe.Matcher.Cues;
using Lathe.Matcher.ValueMatches;
using Lathe.Ranking;
using Lathe.Text;

namespace Lathe.Matcher.QueryMatches;

/// <summary>What the learned ranking observes of words that are taken as a value.</summary>
internal static class ValueFeatures
{
    public static Features Of(ValueCandidate value, Wording wording, Mentions mentions, SchemaProfile profile)
    {
        var (query, features) = (wording.Query, new Features());
        var fit =
            value.Signals[Signal.Inexact] == 0 ? "whole"
            : value.Signals[Signal.Uncovered] < 0.6 * value.Keywords.Count ? "most"
            : "part";
        foreach (var piece in value.Pieces)
        {
            var (first, kind) = (piece.Keywords.First, profile[piece.Table].Kinds[piece.Column]);
            var written =
                query[first].IsQuoted || query.GapBefore(first) is [.., '\''] ? "quoted"
                : (piece.Keywords - query.StopWords).IsEmpty ? "function-word"
                : wording.ClassAt(first) is ['<', ..] marked ? marked
                : "plain";
            features.Add("value", $"{kind}", fit);
            features.Add("value-written", written, fit);
            features.Add("value-after", wording.ClassAt(first - 1));
            features.Add("value-before", wording.ClassAt(piece.Keywords.Last + 1));
            features.Add("value-words", Features.Step(piece.Keywords.Count, 3), fit);
            features.Add("value-table", written == "<number>" ? "number" : "text", mentions.Around(piece.Table, piece.Keywords));
            var named = mentions.Best(piece.Table, piece.Column, piece.Keywords);
            var gap = named is null ? "none" : Features.Step(named.Keywords.GapTo(piece.Keywords), 4);
            features.Add("value-column", gap, named is null ? written : NameFeatures.Closeness(named.Similarity));
            features.AddIf(first == 0 && Plural.HasEnding(query[piece.Keywords.Last].Joined), "value-plural-first", fit);
            features.AddIf(piece.Keywords.Count == 1 && written is "plain" or "function-word", "value-word", query[first].Joined);
            features.AddIf(
                wording.Words.Exists(word => !word.IsWeak && word.Keywords.Overlaps(piece.Keywords)),
                "value-takes-cue",
                fit,
                Features.Step(piece.Keywords.Count, 2)
            );
            features.AddIf(
                wording.Bounds.Exists(bound =>
                    bound.Form is "said" or "sign" or "range" && bound.Keywords.Overlaps(piece.Keywords)
                ),
                "value-takes-bound"
            );
            features.AddIf(
                wording.Literals.Exists(literal =>
                    literal.Keywords.Overlaps(piece.Keywords)
                    && !(literal.Keywords - piece.Keywords).IsEmpty
                    && literal.Unit is null
                ),
                "value-cuts-literal"
            );
            features.AddIf(
                mentions.Names.Exists(name => name.Similarity >= 0.8 && (piece.Keywords - name.Keywords).IsEmpty),
                "value-is-name",
                fit,
                written
            );
            features.AddIf(
                mentions.Names.Exists(name =>
                    name is { Name.Column: null, Similarity: >= 0.99 } && name.Keywords == piece.Keywords),
                "value-is-table",
                fit);
            features.AddIf((piece.Keywords - wording.Fillers).IsEmpty, "value-is-filler");
            foreach (var correction in piece.Hits.Select(hit => hit.Form.Correction).OfType<CorrectionKind>())
            {
                features.Add("value-corrected", $"{correction}", fit);
            }
        }

        return features;
    }

    /// <summary>A value on a node that has one already: "france or germany", "brazil except rio".</summary>
    public static Features OfSecond(ValueCandidate first, ValueCandidate second, Wording wording)
    {
        var between = first.Keywords.Between(second.Keywords);
        var link = wording
            .Words.Find(word => word.Sense is Sense.Or or Sense.Not && word.Keywords.Overlaps(between))
            ?.Sense.ToString()
            ?? (
                between.Positions.Any(position => wording.Query.WordAt(position) == "and") ? "and"
                : wording.Query.GapBefore(second.Keywords.First).ContainsAny(',', '/', '&') ? "comma"
                : "none"
            );
        return new Features
        {
            { "second-value", first.Pieces[^1].Column == second.Pieces[^1].Column ? "same-column" : "other-column", link },
        };
    }
}
