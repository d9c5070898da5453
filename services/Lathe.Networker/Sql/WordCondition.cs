using Lathe.Databases;
using Lathe.Index.Values;
using Lathe.Index.Versions;
using Lathe.Model.Plans;
using Lathe.Model.Schema;
using Lathe.Text;

namespace Lathe.Networker.Sql;

/// <param name="IsExact">It holds for just the rows that the index finds.</param>
internal sealed record Pattern(string Sql, bool IsExact);

/// <summary>
/// Writes "this column holds this phrase" from the words' original spellings, as whole words and not as substrings.
/// </summary>
internal sealed class WordCondition(IndexVersion version, Table table, Column column, string columnSql)
{
    private readonly SqlDialect _dialect = SqlDialect.Of(version.Schema);
    private readonly bool _isRegular = !version.Manifest.Tables[table.Id].Columns[column.Id].IsIrregular;

    public Pattern For(string[] phrase)
    {
        var entries = phrase.Select(EntryOf).OfType<TermEntry>().ToList();
        if (entries.Count < phrase.Length)
        {
            return new Pattern("FALSE", IsExact: true);
        }

        return (column.Type, phrase) switch
        {
            (ColumnType.Integer or ColumnType.Decimal, [var number]) when Numbers.IsNumber(number) =>
                new Pattern($"{_dialect.Number(columnSql, column, Typing.Declared(column))} = {number}", _isRegular),
            (ColumnType.Date, [var date]) when Dates.PeriodOf(date) is var (start, end) =>
                new Pattern(_dialect.HoldsDate(columnSql, column, date, start, end), _isRegular),
            _ => Words(entries),
        };
    }

    // To a pattern, a word's compounds are further spellings of it.
    private TermEntry? EntryOf(string term) =>
        Compounds.EndingOf(term) is not { } word ? version.Values.Find(term, table.Id, column.Id)
        : version.Values.Compounds.In(word, table.Id, column.Id) is [var first, ..] all
            ? first with
            {
                Writing = all.Aggregate(first.Writing, (writing, entry) => writing | entry.Writing),
                OtherSpellings = [.. all.SelectMany(entry => entry.Spellings)],
            }
            : null;

    private Pattern Words(List<TermEntry> phrase)
    {
        var isExact = _isRegular
            && column.Type == ColumnType.Text
            && !phrase.Exists(entry => entry.Writing.HasFlag(Writing.InexactInSql))
            && !phrase.SkipLast(1).Any(entry => !_dialect.MatchesPhrases || entry.Writing.HasFlag(Writing.Possessive));
        var spellings = phrase.ConvertAll<IReadOnlyList<string>>(
            entry => [.. entry.Spellings.DefaultIfEmpty(entry.Term).DistinctBy(LetterCase.LowerAscii)]);
        return new Pattern(_dialect.HoldsPhrase(_dialect.Text(columnSql, column), column, spellings, isExact), isExact);
    }
}
