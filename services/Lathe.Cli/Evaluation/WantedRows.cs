namespace Lathe.Cli.Evaluation;

/// <summary>The rows of one right statement. All values here are <see cref="ValueRule.Canonical"/>.</summary>
internal sealed class WantedRows
{
    // Repeats may not matter, but a result with more of them than this is not worth reading to its end.
    private const int MostRepeats = 100;
    private const int MostRowsAnyway = 200_000;

    private readonly bool _ordered;
    private readonly bool _once;
    private readonly HashSet<string?>[] _values;

    /// <summary>A trie of the wanted rows. For each column, it maps a prefix's number and a value to a new number.</summary>
    private readonly Dictionary<(int Before, string? Value), int>[] _beginnings;

    /// <summary>Each row as the number that it has after its last column, in the form in which rows are compared.</summary>
    private readonly int[] _rows;

    public WantedRows(IReadOnlyList<string?[]> rows, bool ordered, bool once)
    {
        (_ordered, _once) = (ordered, once);
        var columns = Enumerable.Range(0, rows.Count == 0 ? 0 : rows[0].Length).ToList();
        _values = [.. columns.Select(column => rows.Select(row => row[column]).ToHashSet())];
        _beginnings = [.. columns.Select(_ => new Dictionary<(int, string?), int>())];
        var numbers = new int[rows.Count];
        foreach (var (column, known) in _beginnings.Index())
        {
            for (var row = 0; row < numbers.Length; row++)
            {
                var beginning = (numbers[row], rows[row][column]);
                known.TryAdd(beginning, known.Count);
                numbers[row] = known[beginning];
            }
        }

        _rows = Comparable(numbers);
    }

    public bool AreNone => _rows.Length == 0;

    /// <summary>A quick test of a result's latest row. Once it fails, the rest need not be read.</summary>
    /// <param name="count">How many rows the result has so far, with this one.</param>
    public bool MayInclude(string?[] row, int count)
    {
        if (count > (_once || AreNone ? _rows.Length : Math.Max(MostRowsAnyway, (long)MostRepeats * _rows.Length)))
        {
            return false;
        }

        return _values.All(values => values.Overlaps(row));
    }

    /// <summary>Whether some of a result's columns hold these rows and no others.</summary>
    public bool AreHeldBy(IReadOnlyList<string?[]> result) =>
        result.Count == 0 || AreNone ? result.Count == _rows.Length : Assign(result, [], new int[result.Count]);

    /// <summary>Finds one of the result's columns for each wanted column that has none yet.</summary>
    private bool Assign(IReadOnlyList<string?[]> result, int[] taken, int[] numbers)
    {
        if (taken.Length == _beginnings.Length)
        {
            return Comparable(numbers).SequenceEqual(_rows);
        }

        // Columns with equal values are interchangeable, so only one is tried. Every order of them would take too long.
        var tried = new List<int[]>();
        foreach (var column in Enumerable.Range(0, result[0].Length).Except(taken))
        {
            if (Extend(numbers, result, column, _beginnings[taken.Length]) is { } longer
                && !tried.Exists(earlier => earlier.SequenceEqual(longer)))
            {
                tried.Add(longer);
                if (Assign(result, [.. taken, column], longer))
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>The rows' numbers with one more column; null if a row then begins as no wanted row does.</summary>
    private static int[]? Extend(
        int[] numbers, IReadOnlyList<string?[]> result, int column, Dictionary<(int, string?), int> known)
    {
        var longer = new int[numbers.Length];
        for (var row = 0; row < numbers.Length; row++)
        {
            if (!known.TryGetValue((numbers[row], result[row][column]), out longer[row]))
            {
                return null;
            }
        }

        return longer;
    }

    private int[] Comparable(int[] numbers)
    {
        var counted = _once ? numbers : numbers.Distinct();
        return [.. _ordered ? counted : counted.Order()];
    }
}
