using Lathe.Databases;
using Lathe.Model.Plans;

namespace Lathe.Networker.Sql;

/// <summary>
/// Writes "this cell holds these words" in the first way that is exact: as a pattern, as a list of texts, or as a list of keys.
/// </summary>
internal sealed class WordsSql(StatementParts statement, ValueSql values)
{
    private const int MostListed = 40;

    private readonly Dictionary<Words, (List<string> Sql, bool IsExact)> _patterns = new(ReferenceEqualityComparer.Instance);

    private SqlDialect Dialect => statement.Dialect;

    /// <summary>One condition in place of all a node's words, if patterns would differ and few rows take part.</summary>
    public string? AsKeys(int node, List<Filter> filters, int[]? narrowed)
    {
        var all = filters.SelectMany(filter => filter.Parts()).OfType<Words>().ToList();
        var isStatedExactly = all.TrueForAll(words => words.IsWhole ? AsTexts(words) is not null : Patterns(words).IsExact);
        return isStatedExactly || narrowed is null ? null : KeyList(node, narrowed, filters.OfType<Words>());
    }

    public IEnumerable<string> Conditions(Words words)
    {
        var (patterns, isExact) = Patterns(words);
        if (isExact && !words.IsWhole)
        {
            return patterns;
        }

        if ((AsTexts(words) ?? KeyList(words.Column.Node, RowsOf(words), [words])) is { } list)
        {
            return [list];
        }

        statement.IsApproximate = true;
        return patterns;
    }

    private (List<string> Sql, bool IsExact) Patterns(Words words) =>
        _patterns.TryGetValue(words, out var known) ? known : _patterns[words] = WritePatterns(words);

    private (List<string> Sql, bool IsExact) WritePatterns(Words words)
    {
        var condition = new WordCondition(
            statement.Version, values.TableOf(words.Column.Node), values.ColumnOf(words.Column), values.Stored(words.Column));
        var patterns = words.Phrases.Select(condition.For).ToList();
        return (patterns.ConvertAll(pattern => pattern.Sql), patterns.TrueForAll(pattern => pattern.IsExact));
    }

    private string? AsTexts(Words words)
    {
        if (statement.Rows.TextsOf(values.TableOf(words.Column.Node).Id, words, MostListed) is not { } texts)
        {
            return null;
        }

        var text = Dialect.Text(values.Stored(words.Column), values.ColumnOf(words.Column));
        return texts switch
        {
            [] => "FALSE",
            [var only] => $"{text} = {Dialect.Literal(only)}",
            _ => $"{text} IN ({string.Join(", ", texts.Select(Dialect.Literal))})",
        };
    }

    private int[] RowsOf(Words words) => statement.Rows.RowsOf(values.TableOf(words.Column.Node).Id, words).Rows!;

    private string? KeyList(int node, int[] rows, IEnumerable<Words> words)
    {
        var table = values.TableOf(node);
        if (!table.HasKey || rows.Length is 0 or > MostListed)
        {
            return rows.Length == 0 ? "FALSE" : null;
        }

        var columns = table.Key.Select(id => table.Columns[id]).ToList();
        var names = columns.ConvertAll(column => Dialect.KeyColumn(values.Stored(new ColumnValue(node, column.Id)), column));
        var keys = Array.ConvertAll(
            rows, row => statement.Rows.Index.Keys(table.Id).KeyOf(row).Zip(columns, Dialect.KeyLiteral).ToList());
        string IsKey(List<string> key) => string.Join(" AND ", names.Zip(key, (name, value) => $"{name} = {value}"));
        var list = names is [var only]
            ? $"{only} IN ({string.Join(", ", keys.Select(key => key[0]))})"
            : $"({string.Join(" OR ", keys.Select(IsKey))})";

        // There are rows only if the terms are the index's own, and those cannot end a comment.
        return $"{list} /* {string.Join(' ', words.SelectMany(some => some.Phrases).SelectMany(phrase => phrase))} */";
    }
}
