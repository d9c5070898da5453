using Google.Protobuf.WellKnownTypes;
using Lathe.Model;
using Lathe.Model.Plans;
using Lathe.Networker.Figures;
using Lathe.Networker.Planning;
using Lathe.Networker.Probing;
using Lathe.Networker.Results;
using Lathe.Networker.Sentences;
using Lathe.Wire;
using V1 = Lathe.V1;

namespace Lathe.Networker.Api;

/// <summary>
/// One page of a plan as a caller sees it. What the index alone can say is there at once; the rows are added to it.
/// </summary>
internal sealed class Presentation
{
    // A condition is mostly asked for the sake of its count, so it is worth more steps than keywords are.
    private const long StepsToCountConditions = 1_000_000;

    private readonly Evaluator _evaluator;
    private readonly V1.Plan _wire;
    private readonly bool _isFresh;
    private TuplePage? _tuples;
    private IndexedPage? _workedOut;

    /// <param name="isFresh">Figures and orders are to come from the database, even if the index could give them.</param>
    public Presentation(Evaluator evaluator, Finished finished, int offset, int size, bool isPatient, bool isFresh)
    {
        (_evaluator, Finished, Offset, _isFresh) = (evaluator, finished, offset, isFresh);
        Size = Math.Min(size, Limits.PagedRows - offset);
        _wire = PlanWire.ToWire(finished.Plan, evaluator.Index.Schema);
        _tuples = finished.IsIndexed ? finished.Selection.Page(offset, size, isPatient) : null;
        Result = new V1.Interpretation
        {
            Columns =
            {
                finished.Plan.Answer.Shown.Select(output => RowWire.ToWire(output, finished.Plan, evaluator.Index.Schema)),
            },
            FirstPageToken = TokenAt(0),
        };
    }

    public Finished Finished { get; }

    public int Offset { get; }

    public int Size { get; }

    public V1.Interpretation Result { get; }

    public bool IsNone => Result is { RowCount: 0, RowCountIsLowerBound: false };

    /// <summary>Paging stops after these rows, although there may be more.</summary>
    public bool IsCutShort { get; private set; }

    /// <summary>Null if the database is to run the plan.</summary>
    public RowRequest? Request => _workedOut?.Request ?? (_tuples is null ? null : new RowRequest(Finished.Plan, _tuples.Tuples));

    /// <summary>The index has every cell of it, so it does not matter whether the database can be reached.</summary>
    public bool NeedsNoFetch => _workedOut?.Request.Tuples.TrueForAll(tuple => tuple.All(row => row < 0)) == true;

    /// <summary>Has the index work out the page's figures or its order, if it can.</summary>
    public void WorkOut()
    {
        if (_tuples is null && !_isFresh && Size > 0 && IndexedPage.Of(_evaluator, Finished, Offset, Size) is { } page)
        {
            var end = Offset + page.Request.Tuples.Count;
            var isCutShort = end < page.Total && end >= Limits.PagedRows;
            (_workedOut, _tuples) = (page, new TuplePage(page.Request.Tuples, end < page.Total && !isCutShort, isCutShort));
            Result.AsOf = Timestamp.FromDateTimeOffset(_evaluator.Index.Version.Manifest.Stamp.BuiltAt);
        }
    }

    /// <summary>Adds the sentence, the SQL and the count, which a further page does not need.</summary>
    public void Describe()
    {
        var (plan, statement) = (Finished.Plan, Finished.Sql(_evaluator.Filter));
        Result.Description = Sentence.Of(_evaluator.Filter, plan);
        (Result.Sql, Result.SqlIsApproximate, Result.Plan) = (statement.Text, statement.IsApproximate, _wire);
        var (count, isExact) = _workedOut is null ? Count(plan, Finished.Selection) : (_workedOut.Total, true);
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
        if (NeedsNoFetch)
        {
            return;
        }

        Result.RowsUnavailable = fault is null
            ? null
            : new V1.RowsUnavailable { Reason = (V1.ErrorReason)fault, Message = message };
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

    private string TokenAt(int offset) =>
        PageSeal.Add(_evaluator.Index.Version, new PageToken(_evaluator.Index.Version.Id, offset, _wire, _isFresh).ToString());
}
