using Lathe.Model;
using Lathe.Model.Plans;
using Lathe.Model.Schema;
using Lathe.Networker.Results;

namespace Lathe.Networker.Api;

/// <summary>An answer's columns and rows, as protobuf.</summary>
internal static class RowWire
{
    public static V1.ResultColumn ToWire(Output output, Plan plan, DatabaseSchema schema)
    {
        var node = output.Value.Nodes().First();
        var table = schema.Tables[output.Value is Lookup lookup ? lookup.Key.Parent : plan.Nodes[node].Table];
        var column = (output.Value is Figure figure ? figure.Of : output.Value) switch
        {
            Lookup named => table.Columns[named.Column],
            ColumnValue own => table.Columns[own.Column],
            Period period => table.Columns[period.Column.Column],
            _ => null,
        };
        var isAsStored =
            output.Value is ColumnValue or Lookup or Figure { Kind: FigureKind.Least or FigureKind.Greatest, Of: ColumnValue };
        return new V1.ResultColumn
        {
            Label = output.Label,
            Node = node,
            Table = table.Name,
            Column = column?.Name ?? "",
            Matched = output.IsMatched,
            Numeric = isAsStored ? column!.Type is ColumnType.Integer or ColumnType.Decimal : output.Value is not Period,
            Figure = output.Value is Figure,
        };
    }

    public static V1.Row ToWire(ResultCell[] row) => new() { Cells = { row.Select(ToWire) } };

    private static V1.Cell ToWire(ResultCell cell)
    {
        if (cell.Text is not { } text)
        {
            return new V1.Cell();
        }

        var isTruncated = text.Length > Limits.CellLength;
        return new V1.Cell
        {
            Text = isTruncated
                ? text[..(char.IsHighSurrogate(text[Limits.CellLength - 1]) ? Limits.CellLength - 1 : Limits.CellLength)]
                : text,
            Truncated = isTruncated,
            Highlights =
            {
                cell.Highlights.Where(place => place.End.Value <= Limits.CellLength).Select(place => new V1.Highlight
                {
                    Start = place.Start.Value,
                    Length = place.End.Value - place.Start.Value,
                }),
            },
        };
    }
}
