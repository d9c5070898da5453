using System.Globalization;
using Lathe.Model.Schema;

namespace Lathe.Indexer.Catalog.Keys;

/// <summary>
/// Finds the table of an id whose name points to none, from the rest of the schema or from values that are telling.
/// </summary>
internal sealed class UnnamedKeys(List<KeyTarget> targets, IReadOnlyList<Join> known, DataChecks data)
{
    /// <summary>A UUID, or another text as long, is not in two tables by chance.</summary>
    private const int ShortestTellingText = 16;

    /// <summary>Nor is a number in a table whose ids begin at least here, and end at most so many times higher.</summary>
    private const int LeastTellingNumber = 100;
    private const int WidestRange = 3;
    private const int FewestNumbers = 3;

    private readonly List<KeyTarget> _tables = targets.FindAll(target => target is { Type: null, IsPrimary: true });

    public async Task<List<KeyCandidate>> CandidatesAsync(List<(PlannedTable Child, Column Column)> ids)
    {
        var samples = await data.FirstValuesAsync(ids);
        var numbers = samples.ConvertAll(TellingNumbers);
        var numbered = _tables.FindAll(target => target.Column.Type == ColumnType.Integer);
        var ranges = numbers.Exists(some => some.Length > 0) ? await data.RangesAsync(numbered) : [];
        IEnumerable<KeyTarget> Around(long number) =>
            from table in numbered.Zip(ranges, (target, range) => (Target: target, range.Least, range.Greatest))
            where table.Least >= LeastTellingNumber && table.Greatest / WidestRange <= table.Least
            where number >= table.Least && number <= table.Greatest
            select table.Target;

        var candidates = new List<KeyCandidate>();
        foreach (var ((child, column), sample, own) in ids.Zip(samples, numbers))
        {
            IEnumerable<KeyCandidate> To(IEnumerable<KeyTarget> some, int strength) =>
                some.Where(target => target.Accepts(child.Columns[column.Id]))
                    .Select(target => new KeyCandidate(target.From(child, column), strength));

            var isTellingText = sample.Length > 0 && Array.TrueForAll(sample, value => value.Length >= ShortestTellingText);
            candidates.AddRange(To(OfNamesakes(column), strength: 2));
            candidates.AddRange(To(own.Length > 0 ? Around(own[own.Length / 2]) : [], strength: 1));
            candidates.AddRange(To(_tables.Where(table => isTellingText && table.Column.Type == ColumnType.Text), strength: 1));
        }

        return candidates;
    }

    private static long[] TellingNumbers(string[] sample)
    {
        long[] numbers =
            [.. sample.Select(value => long.TryParse(value, CultureInfo.InvariantCulture, out var number) ? number : 0).Order()];
        return numbers is { Length: >= FewestNumbers } and [>= LeastTellingNumber, ..] ? numbers : [];
    }

    /// <summary>The one table to which all the declared keys on a column of this name lead.</summary>
    private IEnumerable<KeyTarget> OfNamesakes(Column column) =>
        known.Where(join => join.ChildNames.SequenceEqual([column.Name])).ToList() is [var first, ..] joins
        && joins.TrueForAll(join => join.Parent == first.Parent && join.Child != join.Parent)
            ? _tables.Where(target => target.Table == first.Parent && first.ParentColumns.SequenceEqual([target.Column.Id]))
            : [];
}
