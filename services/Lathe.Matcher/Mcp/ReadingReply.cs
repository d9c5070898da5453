using System.Text.Json.Nodes;
using Google.Protobuf;
using Lathe.V1;

namespace Lathe.Matcher.Mcp;

/// <summary>One reading with a stretch of its rows. Whatever is left out to keep it small, it says how to get.</summary>
/// <param name="Rows">The rows from <paramref name="Offset"/> on.</param>
/// <param name="HasMore">Whether further rows can be had after those.</param>
internal sealed record ReadingReply(Interpretation Reading, IReadOnlyList<Row> Rows, int Offset, bool HasMore)
{
    private const int CellLength = 200;
    private const int ShortCellLength = 40;
    private const int FewestColumns = 8;
    private const int FewestRowsBeforeCutting = 3;

    /// <summary>The search that the reading came from, if any.</summary>
    public SearchResponse Search { get; init; } = new();

    public JsonObject InFull()
    {
        var reply = Write(new Size(Rows.Count, int.MaxValue));
        reply["plan"] = JsonNode.Parse(JsonFormatter.Default.Format(Reading.Plan));
        return reply;
    }

    public JsonObject WithEveryRow() => Write(new Size(Rows.Count, CellLength));

    public JsonObject Compact() => Reply.FirstThatFits(Sizes().Select(Write));

    private IEnumerable<Size> Sizes()
    {
        var few = Math.Min(Rows.Count, FewestRowsBeforeCutting);
        for (var rows = Rows.Count; rows >= few; rows--)
        {
            yield return new Size(rows, CellLength);
        }

        var smallest = new Size(Math.Min(Rows.Count, 1), ShortCellLength);
        yield return smallest with { Rows = few };
        yield return smallest;
        yield return smallest with { Rows = few, HasSql = false };
        yield return smallest with { HasSql = false, Columns = FewestColumns, HasOthers = false };
    }

    private JsonObject Write(Size size)
    {
        var shown = Rows.Take(size.Rows).Select(row => row.Cells.Take(size.Columns).ToList()).ToList();
        var reply = new JsonObject { ["sentence"] = Reading.Description };
        if (Reading.HasConfidence)
        {
            reply["confidence"] = Math.Round(Reading.Confidence, 2);
        }

        reply.AddIfAny("definitions", Reading.Corrections
            .Where(correction => correction.Kind == CorrectionKind.Definition)
            .Select(correction => new JsonObject { ["phrase"] = correction.Typed, ["meaning"] = correction.Corrected }));
        reply.AddIfAny("warnings", Warnings().Select(warning => (JsonNode)warning));
        reply["columns"] = Reply.List(Reading.Columns.Take(size.Columns).Select(column => column.Label));
        reply["rows"] = new JsonArray([
            .. shown.Select(row => Reply.List(row.Select(cell => cell.HasText ? Reply.Cut(cell.Text, size.CellLength) : null))),
        ]);
        reply[Reading.RowCountIsLowerBound ? "totalAtLeast" : "total"] = Reading.RowCount;
        if (HasMore || shown.Count < Rows.Count)
        {
            reply["nextOffset"] = Offset + shown.Count;
        }

        if (size.HasSql)
        {
            reply["sql"] = Reading.Sql;
        }

        if (!size.HasSql || shown.Exists(row => row.Exists(cell => cell.Text.Length > size.CellLength)))
        {
            reply["note"] = "This reply was cut short. Call again with `full` for whole cells, every column and the SQL.";
        }

        reply.AddIfAny("otherReadings", size.HasOthers ? Others() : []);
        return reply;
    }

    private IEnumerable<JsonObject> Others() =>
        from other in Search.Interpretations.Index()
        where !ReferenceEquals(other.Item, Reading)
        select new JsonObject
        {
            ["reading"] = other.Index + 1,
            ["sentence"] = Reply.Cut(other.Item.Description, CellLength),
            ["confidence"] = Math.Round(other.Item.Confidence, 2),
        };

    private IEnumerable<string> Warnings() => Reading.Warnings
        .Concat(Reading.Corrections
            .Where(correction => correction.Kind != CorrectionKind.Definition)
            .Select(correction => $"\"{correction.Typed}\" was read as \"{correction.Corrected}\"."))
        .Concat(new[]
        {
            Reading.IgnoredWords.Count > 0 ? $"These words were left out: {string.Join(", ", Reading.IgnoredWords)}." : null,
            Reading.Looser ? "The plain reading has no rows. This one takes the query less strictly." : null,
            Reading.RowsUnavailable is { } unavailable ? $"The rows could not be read: {unavailable.Message}" : null,
            Reading.DroppedRows > 0 ? "Some rows changed after indexing and were left out, so the total may be off." : null,
            Reading.SqlIsApproximate ? "The SQL may give slightly different rows." : null,
            Search.Truncated ? "The search ran out of budget, so a better reading may exist." : null,
        }.OfType<string>());

    private sealed record Size(int Rows, int CellLength, int Columns = int.MaxValue, bool HasSql = true, bool HasOthers = true);
}
