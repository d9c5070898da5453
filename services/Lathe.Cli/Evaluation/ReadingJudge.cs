using Lathe.Model;
using Lathe.Ranking;
using Lathe.V1;

namespace Lathe.Cli.Evaluation;

/// <summary>Judges a whole reading: its SQL gives the wanted rows, and what it showed agrees with its SQL.</summary>
internal sealed class ReadingJudge(ILathe lathe, RowJudge judge)
{
    /// <summary>Whether a reading gives the asker a reason to doubt it.</summary>
    public static bool CarriesWarning(Interpretation reading) =>
        reading.IgnoredWords.Count > 0 || reading.Warnings.Count > 0 || reading.Looser
        || (reading.HasConfidence && reading.Confidence < Confidence.Sure);

    /// <summary>The place of the first right reading, from 1; null if none is right.</summary>
    public async Task<int?> RankOfAsync(Question question, IEnumerable<Interpretation> readings, CancellationToken cancellation)
    {
        foreach (var (at, reading) in readings.Index())
        {
            if (await IsRightAsync(question, reading, cancellation))
            {
                return at + 1;
            }
        }

        return null;
    }

    private async Task<bool> IsRightAsync(Question question, Interpretation reading, CancellationToken cancellation)
    {
        if (reading.RowsUnavailable is { Reason: not ErrorReason.NotRun }
            || await judge.RowsIfRightAsync(question, reading.Sql, cancellation) is not { } rows
            || (reading.RowCountIsLowerBound ? rows.Count < reading.RowCount : rows.Count != reading.RowCount))
        {
            return false;
        }

        if (rows.Count == 0)
        {
            return reading.Rows.Count == 0;
        }

        var shown = reading.Rows.Count > 0 ? reading.Rows : await FirstRowsAsync(reading, cancellation);
        var numeric = reading.Columns.Index().Where(column => column.Item.Numeric).Select(column => column.Index).ToList();
        return shown.Count > 0 && shown.All(row => rows.Any(given => HasNumbers(given, row, numeric)));
    }

    private static bool HasNumbers(string?[] given, Row shown, List<int> columns) => columns.TrueForAll(column =>
        column < given.Length
        && given[column] == (shown.Cells[column] is { HasText: true } cell ? ValueRule.Canonical(cell.Text) : null));

    private async Task<IReadOnlyList<Row>> FirstRowsAsync(Interpretation reading, CancellationToken cancellation)
    {
        if (reading.FirstPageToken.Length == 0)
        {
            return [];
        }

        try
        {
            var request = new GetRowsRequest { Source = lathe.Source, PageToken = reading.FirstPageToken };
            return (await lathe.GetRowsAsync(request, cancellation)).Rows;
        }
        catch (LatheException failure) when (failure.Fault is Fault.DatabaseUnavailable or Fault.SchemaChanged)
        {
            // A search reports these two faults as rows_unavailable, so they count as a wrong reading.
            return [];
        }
    }
}
