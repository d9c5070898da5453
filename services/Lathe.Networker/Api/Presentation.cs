using Lathe.Model;
using Lathe.Model.Plans;
using Lathe.Networker.Planning;
using Lathe.Networker.Probing;
using Lathe.Networker.Results;
using Lathe.Networker.Sentences;
using Lathe.Wire;
using V1 = Lathe.V1;

namespace Lathe.Networker.Api;

/// <summary>One page of a plan as a caller sees it. What the index alone can say is there at once; the rows are added to it.</summary>
internal sealed class Presentation
{
    // A condition is mostly asked for the sake of its count, so it is worth more steps than keywords are.
    private const long StepsToCountConditions = 1_000_000;

    private readonly Evaluator _evaluator;
    private readonly V1.Plan _wire;
    private readonly TuplePage? _tuples;

    public Presentation(Evaluator evaluator, Finished finished, int offset, int size, bool isPatient)
    {
        (_evaluator, Finished, Offset, Size) = (evaluator, finished, offset, size);
        _wire = PlanWire.ToWire(finished.Plan, evaluator.Index.Schema);
        _tuples = finished.IsIndexed ? finished.Selection.Page(offset, size, isPatient) : null;
        Result = new V1.Interpretation
        {
            Columns = { finished.Plan.Answer.Shown.Select(output => RowWire.ToWire(output, finished.Plan, evaluator.Index.Schema)) },
            FirstPageToken = TokenAt(0),
        };
    }

    public Finished Finished { get; }

    public int Offset { get; }

    public int Size { get; }

    public V1.Interpretation Result { get; }

    /// <summary>Paging stops after these rows, although there may be more.</summary>
    public bool IsCutShort { get; private set; }

    /// <summary>Null if the database is to run the plan.</summary>
    public RowRequest? Request => _tuples is null ? null : new RowRequest(Finished.Plan, _tuples.Tuples);

    /// <summary>Adds the sentence, the SQL and the count, which a further page does not need.</summary>
    public void Describe()
    {
        var (plan, statement) = (Finished.Plan, Finished.Sql(_evaluator.Filter));
        Result.Description = Sentence.Of(_evaluator.Filter, plan);
        (Result.Sql, Result.SqlIsApproximate, Result.Plan) = (statement.Text, statement.IsApproximate, _wire);
        var (count, isExact) = Count(plan, Finished.Selection);
        (Result.RowCount, Result.RowCountIsLowerBound) = (count, !isExact);
    }

    public void Add(ResultRows read)
    {
        Result.Rows.AddRange(read.Rows.Select(RowWire.ToWire));
        Result.DroppedRows = read.Dropped;
        Result.NextPageToken = _tuples!.HasMore || read.Tuples < _tuples.Tuples.Count ? TokenAt(Offset + read.Tuples) : "";
        IsCutShort = _tuples.IsCutShort && read.Tuples == _tuples.Tuples.Count;
    }

    public void Add(ComputedPage page)
    {
        var end = Offset + page.Rows.Count;
        Result.Rows.AddRange(page.Rows.Select(RowWire.ToWire));
        (Result.RowCount, Result.RowCountIsLowerBound) = (page.Total ?? 0, false);
        IsCutShort = end < page.Total && end >= Limits.PagedRows;
        Result.NextPageToken = end < page.Total && !IsCutShort ? TokenAt(end) : "";
    }

    /// <summary>The rows are not here, but its token still leads to them.</summary>
    public void Defer(Fault? fault, string message = "")
    {
        Result.RowsUnavailable = fault is null ? null : new V1.RowsUnavailable { Reason = (V1.ErrorReason)fault, Message = message };
        Result.NextPageToken = Result.FirstPageToken;
    }

    private static (long Count, bool IsExact) Count(Plan plan, Selection selection)
    {
        var answer = plan.Answer;
        if (answer.IsOneGroup)
        {
            // Figures over no rows at all still make one row, unless they must pass a test.
            var isSure = answer is { GroupFilter: null, Limit: null };
            return (isSure ? 1 : 0, isSure || (selection.IsEmpty && Finished.NeedsRows(answer)));
        }

        var isArranged = answer.IsGrouped || answer.Limit is not null || plan.Joins.Any(join => join.Kind == JoinKind.Optional);
        if (selection.IsEmpty || (selection.IsExact && !isArranged))
        {
            var hasConditions = plan.Filters().Any(part => part is not (Words or All)) || answer.Order.Count > 0;
            return selection.Count(hasConditions ? StepsToCountConditions : Selection.StepsToCount);
        }

        return (selection.IsExact && answer is { GroupFilter: null, Limit: null } ? 1 : 0, false);
    }

    private string TokenAt(int offset) => new PageToken(_evaluator.Index.Version.Id, offset, _wire).ToString();
}
