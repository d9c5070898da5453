using System.Globalization;
using Lathe.Index.Blocks;
using Lathe.Index.Columns;
using Lathe.Model.Schema;

namespace Lathe.Indexer.Building.Columns;

/// <summary>Reads a column's cells as numbers or as moments, for as long as they all are the same one of the two.</summary>
/// <param name="holdsAnyType">Whether the database lets a column hold what its declared type does not promise.</param>
internal sealed class NumberColumnBuilder(Column column, bool holdsAnyType, BlockSink sink)
{
    private const int MostBlanks = 3;

    private static readonly HashSet<string> Placeholders = new(StringComparer.OrdinalIgnoreCase)
    {
        "", "null", "(null)", "<null>", @"\N", "nil", "none", "n/a", "#n/a", "n.a.", "na", "nan", "unknown", "undefined",
        "missing", "tbd", "-", "--", "---", "?", ".", "0000-00-00", "0000-00-00 00:00:00",
    };

    private readonly NumberPageWriter _pages = new(sink);
    private readonly List<string> _blanks = [];
    private ValueKind? _kind;
    private long _leastButZero = long.MaxValue;
    private int _values;
    private int _wordsForBlank;
    private bool _isInexact;

    /// <summary>Some cell is neither a value of the kind nor a placeholder.</summary>
    public bool HasText { get; private set; }

    private bool IsDeclaredText => column.Type == ColumnType.Text;

    public void Add(int row, ReadOnlySpan<char> cell)
    {
        if (HasText)
        {
            return;
        }

        if (_kind != ValueKind.Moment && TryReadNumber(cell, out var number))
        {
            Keep(row, ValueKind.Number, number);
        }
        else if (_kind != ValueKind.Number && TryReadMoment(cell, out var seconds))
        {
            Keep(row, ValueKind.Moment, new ExactNumber(seconds, 0));
        }
        else if (!IsDeclaredText && !holdsAnyType && !cell.StartsWith("0000-00-00"))
        {
            _isInexact = true;
        }
        else if (!TryKeepBlank(cell))
        {
            // An infinity, or a number with too many digits, is still no text.
            var isNumber = !IsDeclaredText && _kind != ValueKind.Moment
                && double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out _);
            (_isInexact, HasText) = (true, !isNumber);
        }
    }

    /// <summary>Null if the cells are not all exact values or placeholders.</summary>
    public TypedColumn? Finish(int rows)
    {
        if (_isInexact || (IsDeclaredText && _values <= _wordsForBlank) || _pages.Finish(rows) is not { } numbers)
        {
            return null;
        }

        var filled = _pages.Pages.Where(page => page.Least <= page.Greatest).ToList();
        var least = filled.Min(page => (double?)page.NumberOf(page.Least)) ?? 0;
        var greatest = filled.Max(page => (double?)page.NumberOf(page.Greatest)) ?? 0;
        var scale = filled.Exists(page => page.Scale is null) ? null : filled.Max(page => page.Scale) ?? (int?)0;
        var typing = TypingOf(scale, greatest) with { Blanks = [.. _blanks.Order(StringComparer.Ordinal)] };
        var unit = typing.Storage == Storage.UnixMilliseconds ? 1000 : (int?)null;
        return new TypedColumn(typing, rows - _values, Whole(least, unit), Whole(greatest, unit), DistinctTexts: null)
        {
            Numbers = numbers,
        };
    }

    private static double Whole(double number, int? unit) => unit is null ? number : Math.Floor(number / unit.Value);

    private Typing TypingOf(int? scale, double greatest)
    {
        var storage = IsDeclaredText ? Storage.Text : Storage.Native;
        if ((_kind ?? Typing.Declared(column).Kind) == ValueKind.Moment)
        {
            return new Typing(ValueKind.Moment, storage);
        }

        return scale == 0 && UnixTime.StorageOf(column, _leastButZero, greatest) is { } unix
            ? new Typing(ValueKind.Moment, unix)
            : new Typing(ValueKind.Number, storage) { Scale = scale };
    }

    private bool TryReadNumber(ReadOnlySpan<char> cell, out ExactNumber number)
    {
        number = new ExactNumber(cell is "true" ? 1 : 0, 0);
        return (column.Type == ColumnType.Boolean && cell is "true" or "false")
            || ((!IsDeclaredText || ExactNumber.IsPlain(cell)) && ExactNumber.TryParse(cell, out number));
    }

    private bool TryReadMoment(ReadOnlySpan<char> cell, out long seconds) =>
        IsoMoment.TryParse(cell, allowsShortOffset: !holdsAnyType, out seconds)
        && column.Type is ColumnType.Date or ColumnType.Text;

    private void Keep(int row, ValueKind kind, ExactNumber number)
    {
        _kind = kind;
        _values++;
        _leastButZero = number.Digits == 0 ? _leastButZero : Math.Min(_leastButZero, number.Digits);
        _pages.Add(row, number);
    }

    private bool TryKeepBlank(ReadOnlySpan<char> cell)
    {
        _wordsForBlank += cell.IsEmpty ? 0 : 1;
        foreach (var blank in _blanks)
        {
            if (cell.SequenceEqual(blank))
            {
                return true;
            }
        }

        var isNew = _blanks.Count < MostBlanks
            && cell.Length <= TextColumnBuilder.LongestText
            && Placeholders.Contains(cell.Trim(' ').ToString());
        if (isNew)
        {
            _blanks.Add(cell.ToString());
        }

        return isNew;
    }
}
