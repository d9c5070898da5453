using Lathe.Matcher.Queries;
using Lathe.Model.Matches;
using Lathe.Model.Plans;
using Lathe.Model.Schema;
using Lathe.Ranking;

namespace Lathe.Matcher.Cues;

/// <summary>
/// Comparisons that have no number: with other rows, as in "longer than average" and "larger than France", or with another
/// column of the same row, as in "shipped after the required date".
/// </summary>
internal sealed class VersusCues(Attachments attachments)
{
    private const int Reach = 5;
    private const int ReachOfColumn = 2;
    private const double LeastDoubt = 0.01;

    private Wording Wording => attachments.Wording;

    public IEnumerable<CueCandidate> Find() => Wording.Words
        .Where(word => word is { Sense: Sense.Compare or Sense.Time, IsWeak: false, Detail: not "equal" })
        .SelectMany(Of);

    private static bool IsOrdered(Target target) => target is { Factor: null, Column.Typing.Kind: not ValueKind.Text };

    private static bool CanCompare(ColumnTraits one, ColumnTraits other) =>
        one != other && !one.IsCode
        && (one.Table, one.Typing.Kind, one.Typing.Storage, one.Unit, one.Column.HasTimeZone)
            == (other.Table, other.Typing.Kind, other.Typing.Storage, other.Unit, other.Column.HasTimeZone);

    private static bool IsReversed(CueWord word, ColumnTraits column) =>
        word.ReversesOnDates && (column.IsMoment || column.IsYear);

    private static Operator OperatorOf(CueWord word, ColumnTraits column) =>
        IsReversed(word, column) ? BoundTests.Reversed(word.DetailAs<Operator>()) : word.DetailAs<Operator>();

    private IEnumerable<CueCandidate> Of(CueWord word)
    {
        // With a column named on either side, and no figure, there are no other rows to compare with.
        var withColumn = HasNumber(word) ? [] : Attachments.Best(WithColumn(word)).ToList();
        var isPlain = withColumn.Exists(candidate => candidate.Doubt < LeastDoubt);
        var rivals = RivalsOf(word).Where(rival => !(isPlain && rival.Keywords.IsEmpty));
        return Attachments.Best(rivals.SelectMany(rival => WithRows(word, rival))).Concat(withColumn);
    }

    private bool HasNumber(CueWord word) => Wording.Bounds.Exists(bound => bound.Word == word);

    private List<Rival> RivalsOf(CueWord word)
    {
        var after = word.Keywords.Last + 1;
        List<Rival> rivals =
        [
            .. from other in Wording.Words
               where other is { Sense: Sense.Figure or Sense.Extreme, Detail: not "sum" }
                   && other.Keywords.First - after is >= 0 and <= Reach
               let extreme = other.Detail == "+" ? FigureKind.Greatest : FigureKind.Least
               let kind = other.Sense == Sense.Figure ? other.DetailAs<FigureKind>() : extreme
               select new Rival(other.Keywords, other.Phrase, kind),
        ];
        if (rivals.Count > 0 || HasNumber(word))
        {
            return rivals;
        }

        var (beyondAll, beyondSome) = word.DetailAs<Operator>() is Operator.Greater or Operator.AtLeast
            ? (FigureKind.Greatest, FigureKind.Least)
            : (FigureKind.Least, FigureKind.Greatest);
        var said = Enumerable.Range(after, Reach).Select(attachments.Query.WordAt)
            .FirstOrDefault(next => next is "any" or "some" or "all" or "every", "row");
        return [new Rival(default, $"{said}-all", beyondAll), new Rival(default, $"{said}-some", beyondSome)];
    }

    private IEnumerable<CueCandidate> WithRows(CueWord word, Rival rival)
    {
        var keywords = word.Keywords | rival.Keywords;
        var head = Head.Of("versus", word) with { Keywords = keywords, Anchor = keywords };
        foreach (var target in attachments.Near(head).Where(IsOrdered))
        {
            var column = target.Column!;
            var kind = !IsReversed(word, column) || rival.Kind == FigureKind.Average ? rival.Kind
                : rival.Kind == FigureKind.Least ? FigureKind.Greatest
                : FigureKind.Least;
            var filter = new Compare(column.Value, OperatorOf(word, column), new Figure(kind, 0, column.Value));
            foreach (var use in column.IsMoment && kind == FigureKind.Average ? [] : attachments.Plain(head, target))
            {
                yield return attachments.Test(head, use, filter, CueKind.Versus, new Features { { "versus-word", rival.Said } });
            }
        }
    }

    private IEnumerable<CueCandidate> WithColumn(CueWord word)
    {
        var columns = attachments.Named
            .Where(target => IsOrdered(target) && target.Form == "column" && !target.Column!.IsCode).ToList();
        bool IsBehind(Target target) =>
            target.Keywords.First > word.Keywords.Last
            && (word.Keywords.Between(target.Keywords) - attachments.Query.StopWords).Count <= ReachOfColumn;

        foreach (var right in columns.Where(IsBehind))
        {
            var (other, name) = (right.Column!, right.Name!);
            var head = Head.Of("two-columns", word) with { Keywords = word.Keywords | right.Keywords };
            var lefts = attachments.Near(head).Where(left => IsOrdered(left) && CanCompare(left.Column!, other)
                && (left.IsImplied || (left.Form == "column" && left.Keywords.First < right.Keywords.First)));
            foreach (var left in lefts)
            {
                Features features = [.. name.Fit];
                features.Add("two-columns", left.Class == right.Class ? "alike" : "unlike", left.IsImplied ? "implied" : "named");
                var filter = new Compare(left.Value!, OperatorOf(word, other), other.Value);
                var use = new Use(left, left.Value!, left.Keywords, "plain");
                yield return attachments.Including(name, attachments.Test(head, use, filter, CueKind.Condition, features));
            }
        }
    }

    /// <summary>The figure of the other rows that a row is compared with, and the words that say so.</summary>
    private sealed record Rival(KeywordSet Keywords, string Said, FigureKind Kind);
}
