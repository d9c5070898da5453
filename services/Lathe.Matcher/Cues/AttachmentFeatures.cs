using Lathe.Matcher.QueryMatches;
using Lathe.Matcher.Vectors;
using Lathe.Ranking;
using Lathe.Text;

namespace Lathe.Matcher.Cues;

/// <summary>How well a cue and its target go together: their distance and order, their types, and the likeness of their words.</summary>
internal static class AttachmentFeatures
{
    public static void Add(Features features, Head head, Use use, Wording wording, Mentions mentions)
    {
        const int UsualCount = 32;
        var (target, role) = (use.Target, head.Role);
        features.EnsureCapacity(features.Count + UsualCount);
        features.Add("cue", role, use.Form);
        features.Add("cue-word", head.Phrase, role);
        features.Add("cue-word-use", head.Phrase, use.Form);
        features.Add("cue-target", role, target.Form);
        features.Add("cue-class", role, target.Class);
        features.Add("use-target", use.Form, target.Form);
        features.Add("use-class", use.Form, target.Class);
        features.Add("cue-after", role, wording.ClassAt(head.Keywords.First - 1));
        features.Add(
            "cue-table",
            target.IsImplied ? "implied" : target.Form,
            mentions.Around(target.Table, head.Keywords | target.Keywords)
        );
        if (target.IsImplied)
        {
            AddImplied(features, head, use, wording, mentions);
        }
        else
        {
            AddNamed(features, head, use, wording);
        }

        if (target.Column is not { } column)
        {
            return;
        }

        if (head.Hints.Count > 0)
        {
            features.Add("hint", target.IsImplied ? "implied" : "named", Hinted(head.Hints, column));
        }

        features.AddIf(use.Form is "Sum" or "Average", "unsaid-figure", use.Form, column.Words[^1]);
        if (target.Form != "column")
        {
            features.Add("cue-column", head.Phrase, column.Words[^1]);
            features.Add("implied-column", use.Form, target.Factor is null ? column.Words[^1] : "product");
            features.Add("implied-rank", target.Class, column.IsAlone ? "alone" : Features.Step(column.Rank, 2));
            features.Add("implied-standing", target.Form, mentions.StandingOf(target.Table));
        }

        if (target.MeasureWord is { } word)
        {
            features.Add("measure-word", word.Phrase, target.Class);
            features.Add("measure-hint", word.Detail, Hinted(word.Hints, column));
            features.Add("measure-likeness", value: Likeness.Of([word.Phrase], column.Words));
        }
    }

    private static void AddNamed(Features features, Head head, Use use, Wording wording)
    {
        var (target, role) = (use.Target, head.Role);
        var isBefore = target.Keywords.First < head.Anchor.First;
        var between = head.Anchor.Between(target.Keywords) - head.Keywords - use.Keywords;
        var gap = (isBefore ? "before-" : "after-") + Features.Step(between.Count, 5);
        features.Add("cue-gap", role, gap);
        features.Add("use-gap", use.Form, gap);
        features.Add("cue-skips", role, value: (between - wording.Query.StopWords).Count);
        features.Add("target-after", role, wording.ClassAt(use.Keywords.First - 1));
        features.Add("target-before", role, wording.ClassAt(use.Keywords.Last + 1));
        foreach (var position in (between.Count <= 3 ? between : default).Positions)
        {
            features.Add(isBefore ? "between-before" : "between-after", role, wording.ClassAt(position));
        }

        features.AddIf(
            between.Positions.Any(position => wording.Words.Exists(word => !word.IsWeak && word.Keywords.First == position)),
            "cue-skips-cue",
            role
        );
        if (target.Name is { } name)
        {
            features.AddRange(name.Fit);
            features.Add("target-fit", role, NameFeatures.Closeness(name.Similarity));
            features.AddIf(name.IsPlural, "target-plural", use.Form, target.Form);
        }
    }

    private static void AddImplied(Features features, Head head, Use use, Wording wording, Mentions mentions)
    {
        var (target, role) = (use.Target, head.Role);
        features.Add("implied-word", head.Phrase, target.Class);
        features.Add(
            "implied-before",
            target.Column is null ? "rows" : "column",
            wording.ClassAt((head.Keywords | use.Keywords).Last + 1)
        );
        features.Add("implied-table", target.Column is null ? "rows" : role, mentions.StandingOf(target.Table));
        var said = mentions.Best(target.Table, target.Column?.Column.Id, head.Keywords);
        var where = said is null
            ? "nowhere"
            : NameFeatures.Closeness(said.Similarity) + (head.Anchor.GapTo(said.Keywords) <= 3 ? "-near" : "-far");
        features.Add(target.Column is null ? "implied-rows-said" : "implied-said", role, where);
        if (target.Column is { } column)
        {
            // "Hired" or "weighing" may point to a column without naming it.
            int[] around = [head.Keywords.First - 2, head.Keywords.First - 1, head.Keywords.Last + 1, head.Keywords.Last + 2];
            var neighbours = around.Where(position => position < 0 || !mentions.TableWords.Contains(position))
                .Select(wording.Query.WordAt)
                .Where(word => word != "" && !StopWords.Contains(word));
            features.Add("implied-likeness", value: Likeness.Of(neighbours, column.Words));
        }
    }

    private static string Hinted(IReadOnlyList<string> hints, ColumnTraits column) =>
        hints.ToList().FindIndex(column.Words.Contains) switch
        {
            0 => "first",
            > 0 and < 3 => "early",
            > 0 => "late",
            _ => Likeness.Of(hints.Take(2), column.Words) > 0.4 ? "alike" : "none",
        };
}
