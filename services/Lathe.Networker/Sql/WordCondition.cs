using System.Globalization;
using Lathe.Databases;
using Lathe.Index.Values;
using Lathe.Index.Versions;
using Lathe.Model.Schema;
using Lathe.Text;

namespace Lathe.Networker.Sql;

/// <param name="IsExact">It holds for just the rows that the index finds.</param>
internal sealed record Condition(string Sql, bool IsExact);

/// <summary>
/// Writes "this column holds this phrase" from the words' original spellings, as whole words and not as substrings.
/// </summary>
internal sealed class WordCondition(IndexVersion version, Table table, Column column, string columnSql)
{
    private readonly SqlDialect _dialect = SqlDialect.Of(version.Schema);
    private readonly bool _isSqlite = version.Schema.Engine == nameof(Engine.Sqlite);
    private readonly bool _isRegular = !version.Manifest.Tables[table.Id].Columns[column.Id].IsIrregular;

    private string Text => _dialect.Text(columnSql, column);

    public Condition For(string[] phrase)
    {
        var entries = phrase.Select(term => version.Values.Find(term, table.Id, column.Id)).OfType<TermEntry>().ToList();
        if (entries.Count < phrase.Length)
        {
            return new Condition("FALSE", IsExact: true);
        }

        return (column.Type, phrase) switch
        {
            (ColumnType.Integer or ColumnType.Decimal, [var number]) when Numbers.IsNumber(number) =>
                new Condition(Equal(number), _isRegular),
            (ColumnType.Date, [var date]) when Period(date) is var (start, end) =>
                new Condition(During(date, start, end), _isRegular),
            _ => Words(entries),
        };
    }

    // A real compared with a decimal constant would be widened first, and then differ.
    private string Equal(string number) =>
        _isSqlite || column.Type == ColumnType.Integer || column.SqlType.StartsWith("numeric", StringComparison.Ordinal)
            ? $"{columnSql} = {number}"
            : $"{Text}::numeric = {number}";

    private string During(string date, DateOnly start, DateOnly end)
    {
        if (_isSqlite)
        {
            return $"{columnSql} GLOB '{date}*'";
        }

        var hasZone = column.SqlType != "date" && !column.SqlType.Contains("without", StringComparison.Ordinal);
        var time = hasZone ? " 00:00+00" : "";
        return string.Create(CultureInfo.InvariantCulture, $"{columnSql} >= '{start:O}{time}' AND {columnSql} < '{end:O}{time}'");
    }

    private static (DateOnly Start, DateOnly End)? Period(string date)
    {
        var firstDay = date.Length switch
        {
            Dates.YearLength => date + "-01-01",
            Dates.MonthLength => date + "-01",
            _ => date,
        };
        if (!DateOnly.TryParseExact(firstDay, "O", out var start) || start.Year == DateOnly.MaxValue.Year)
        {
            return null;
        }

        return date.Length switch
        {
            Dates.YearLength => (start, start.AddYears(1)),
            Dates.MonthLength => (start, start.AddMonths(1)),
            _ => (start, start.AddDays(1)),
        };
    }

    private Condition Words(List<TermEntry> phrase)
    {
        var isExact = _isRegular && column.Type == ColumnType.Text
            && !phrase.Exists(entry => entry.Writing.HasFlag(Writing.InexactInSql))
            && !phrase.SkipLast(1).Any(entry => _isSqlite || entry.Writing.HasFlag(Writing.Possessive));
        return new Condition(_isSqlite ? Glob(phrase) : Regex(phrase, isExact), isExact);
    }

    private string Regex(List<TermEntry> phrase, bool isExact)
    {
        const string Other = "[^[:alnum:]]";

        var (start, gap, end) = (isExact, Tokenizer.IsUnspaced(phrase[0].Term)) switch
        {
            (true, _) => (@"\m", Other + "+", @"\M"),
            (_, true) => ("", Other + "*", ""),
            _ => ($"(^|{Other})", $"(['’]s)?{Other}*", $"($|{Other})"),
        };
        var words = phrase.Select(entry => SpellingsOf(entry).Select(EscapeRegex).ToList())
            .Select(spellings => spellings is [var only] ? only : $"({string.Join('|', spellings)})");
        var collation = column.HasOwnCollation ? " COLLATE \"default\"" : "";
        return $"{Text}{collation} ~* {_dialect.Literal(start + string.Join(gap, words) + end)}";
    }

    // SQLite has no regular expressions, so the text is padded and a word is sought between two other characters.
    private string Glob(List<TermEntry> phrase)
    {
        var other = Tokenizer.IsUnspaced(phrase[0].Term) ? "" : "[^a-z0-9]";
        var spellings = phrase is [var word]
            ? SpellingsOf(word).Select(EscapeGlob)
            : [string.Join(other.Length == 0 ? "" : other + "*", phrase.Select(entry => EscapeGlob(SpellingsOf(entry).First())))];
        var tests = spellings
            .Distinct()
            .Select(spelling => $"' ' || lower({Text}) || ' ' GLOB {_dialect.Literal($"*{other}{spelling}{other}*")}")
            .ToList();
        return tests is [var only] ? only : $"({string.Join(" OR ", tests)})";
    }

    private static IEnumerable<string> SpellingsOf(TermEntry entry) =>
        entry.Spellings.DefaultIfEmpty(entry.Term).DistinctBy(LowerAscii);

    private static string EscapeRegex(string spelling) =>
        string.Concat(spelling.Select(letter => @"\^$.|?*+()[]{}".Contains(letter) ? $@"\{letter}" : $"{letter}"));

    private static string EscapeGlob(string spelling) =>
        string.Concat(LowerAscii(spelling).Select(letter => letter is '*' or '?' or '[' ? $"[{letter}]" : $"{letter}"));

    private static string LowerAscii(string text) =>
        string.Concat(text.Select(letter => char.IsAscii(letter) ? char.ToLowerInvariant(letter) : letter));
}
