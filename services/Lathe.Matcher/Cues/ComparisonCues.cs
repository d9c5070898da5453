using Lathe.Model.Matches;
using Lathe.Model.Plans;
using Lathe.Model.Schema;
using Lathe.Ranking;

namespace Lathe.Matcher.Cues;

/// <summary>Attaches bounds to columns and to figures: "invoices over $15", "bands with more than 3 albums".</summary>
internal sealed class ComparisonCues(Attachments attachments)
{
    private readonly BoundTests _tests = new(attachments.Wording.Context);

    public IEnumerable<CueCandidate> Find() => attachments.Wording.Bounds.SelectMany(bound => Attachments.Best(Of(bound)));

    private static Features Observe(Bound bound, Use use, string scale)
    {
        var features = new Features();
        features.Add("bound", bound.Form, use.Form);
        features.Add("bound-target", bound.Form, use.Target.Form);
        features.Add("literal", bound.Literal.Form, use.Target.Class);
        features.Add("literal-use", bound.Literal.Form, use.Form);
        features.Add("literal-scale", scale);
        features.AddIf(bound.Literal.IsWord, "literal-word", bound.Form, use.Form);
        return features;
    }

    private IEnumerable<CueCandidate> Of(Bound bound)
    {
        var role = bound.IsEquality ? "equal" : "compare";
        var head = new Head(role, bound.Keywords, bound.Keywords, bound.Word?.Phrase ?? bound.Form, bound.Word?.Hints ?? []);
        var having = head with { Role = "having" };
        return attachments.Near(head)
            .SelectMany(target => OnColumn(bound, head, target).Concat(OnFigures(bound, having, target)));
    }

    private IEnumerable<CueCandidate> OnColumn(Bound bound, Head head, Target target)
    {
        foreach (var test in target.Column is null || IsFarFetched(bound, target) ? [] : _tests.Of(bound, target))
        {
            foreach (var use in attachments.Plain(head, target))
            {
                var features = Observe(bound, use, test.Scale);
                features.Add("literal-fit", head.Role, test.Fit);
                features.Add("literal-fit-target", target.IsImplied ? "implied" : "named", test.Fit);
                yield return attachments.Test(head, use, test.Filter, CueKind.Condition, features, bound.Warning);
            }
        }
    }

    // With nothing to point to it, a bare number is not about a column two joins away, however well it fits there.
    private bool IsFarFetched(Bound bound, Target target) =>
        target.IsImplied
        && bound is { IsEquality: false, Literal: { Unit: null, Period: null }, Word: null or { Hints.Count: 0 } }
        && !attachments.Mentions.TableWords.IsEmpty
        && attachments.Mentions.StandingOf(target.Table) is not ("named" or "column" or "value" or "1")
        && attachments.Mentions.Best(target.Column!) is null;

    private IEnumerable<CueCandidate> OnFigures(Bound bound, Head head, Target target)
    {
        var literal = bound.Literal;
        foreach (var use in bound.HasOnlyNumbers && !literal.IsUnwanted ? attachments.Figures(head, target) : [])
        {
            var kind = ((Figure)use.Value).Kind;
            var isCount = kind == FigureKind.Count;
            if (isCount ? literal.Unit is null : target.Column!.Typing.Kind == ValueKind.Number)
            {
                var features = Observe(bound, use, "same");
                var rows = attachments.Version.Manifest.Tables[target.Table].Rows;
                features.AddIf(isCount && literal.Number > rows, "count-beyond-rows");
                features.AddIf(kind == FigureKind.Sum, "sum-fit", BoundTests.Fit((double)literal.Number!, target.Column?.Values));
                var measured = isCount ? null : target.Column;
                var filter = BoundTests.OnNumber(bound, use.Value, measured, measured?.Unit);
                yield return attachments.Test(head, use, filter, CueKind.GroupCondition, features, bound.Warning);
            }
        }
    }
}
