using System.Globalization;
using Lathe.Index.Blocks;
using Lathe.Index.Columns;
using Lathe.Model.Schema;

namespace Lathe.Index.Tenants;

/// <summary>Writes the part of a typed column that is in a view, with that part's own texts, bounds and scale.</summary>
internal static class ViewValues
{
    public static TypedColumn? Of(TypedColumn? column, int[] rows, BlockReader blocks, BlockSink sink) => column switch
    {
        { Codes: not null } => Texts(column, rows, blocks, sink),
        { Numbers: not null } => Numbers(column, rows, blocks, sink),
        _ => null,
    };

    private static TypedColumn Texts(TypedColumn column, int[] rows, BlockReader blocks, BlockSink sink)
    {
        var (reader, codes) = (new ColumnReader(column, blocks), new PackedReader(column.Codes!.Rows, blocks));
        var builder = new TextColumnBuilder(sink);
        if (reader.Texts is null)
        {
            builder.ForgetTexts();
        }

        foreach (var (place, row) in rows.Index().Where(row => codes[row.Item] != TextCodes.Null))
        {
            // Where texts are not stored, it matters only whether a cell is empty.
            builder.Add(place, reader.TextAt(row) ?? (codes[row] == TextCodes.Empty ? "" : "?"));
        }

        return builder.Finish(rows.Length);
    }

    private static TypedColumn? Numbers(TypedColumn column, int[] rows, BlockReader blocks, BlockSink sink)
    {
        var (pages, integers) = (column.Numbers!.Read(blocks), new PackedReader(column.Numbers.Rows, blocks));
        var (writer, missing) = (new NumberPageWriter(sink), 0);
        foreach (var (place, row) in rows.Index())
        {
            var page = pages[row >> PackedArray.PageShift];
            if (integers[row] == page.Gap)
            {
                missing++;
            }
            else
            {
                writer.Add(place, Exact(page, integers[row]));
            }
        }

        if (writer.Finish(rows.Length) is not { } numbers)
        {
            return null;
        }

        var filled = writer.Pages.Where(page => page.Least <= page.Greatest).ToList();
        var scale = filled.Exists(page => page.Scale is null) ? null : filled.Max(page => page.Scale) ?? (int?)0;
        double Whole(double? number) =>
            column.Typing.Storage == Storage.UnixMilliseconds ? Math.Floor((number ?? 0) / 1000) : number ?? 0;
        return new TypedColumn(
            column.Typing.Kind == ValueKind.Number ? column.Typing with { Scale = scale } : column.Typing,
            missing,
            Whole(filled.Min(page => (double?)page.NumberOf(page.Least))),
            Whole(filled.Max(page => (double?)page.NumberOf(page.Greatest))),
            DistinctTexts: null)
        {
            Numbers = numbers,
        };
    }

    // A page's scale may be there for the sake of another tenant's number.
    private static ExactNumber Exact(NumberPage page, long integer) =>
        integer == 0 ? default
        : page.Scale is { } scale ? new ExactNumber(integer, scale).Shortest()
        : ExactNumber.TryParse(page.NumberOf(integer).ToString("r", CultureInfo.InvariantCulture), out var number) ? number
        : throw BlockReader.Damaged("a number cannot be read");
}
