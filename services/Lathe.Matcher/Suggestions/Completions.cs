using Lathe.Index.Rows;
using Lathe.Index.Values;
using Lathe.Index.Versions;
using Lathe.Matcher.Queries;
using Lathe.Model.Schema;
using Lathe.Text;

namespace Lathe.Matcher.Suggestions;

/// <summary>Numbered as <c>lathe.v1.SuggestionKind</c>.</summary>
internal enum CompletionKind
{
    Value = 1,
    Table,
    Column,
}

/// <param name="Query">The whole query with its last word completed.</param>
internal sealed record Completion(string Text, CompletionKind Kind, string Query, string Table, string Column);

/// <summary>Completes a query's last word with names from the schema and words from the data.</summary>
internal static class Completions
{
    private const int TermsExamined = 48;
    private const int MostNames = 3;

    public static IEnumerable<Completion> Of(IndexVersion version, KeywordQuery query, int count)
    {
        if (!query.EndsInWord)
        {
            return [];
        }

        var words = query.Keywords.SelectMany(keyword => keyword.Words).ToList();
        var (prefix, start) = (words[^1].Term, query.Text[..words[^1].Token.Start]);
        var names = Names(version, prefix, start).DistinctBy(name => name.Text).Take(MostNames);

        IReadOnlyList<TermEntry> before =
            words.Count > 1 && !StopWords.Contains(words[^2].Term) ? version.Dictionary.Find(words[^2].Term) : [];
        var values = version.Dictionary
            .Complete(prefix, Math.Max(count, TermsExamined))
            .Where(term => !StopWords.Contains(term))
            .Select(term =>
                version.Dictionary
                    .Find(term)
                    .Select(entry => (Entry: entry, Merit: Merit(version, entry, before)))
                    .MaxBy(scored => scored.Merit))
            .OrderByDescending(scored => scored.Merit)
            .Select(scored =>
            {
                var (table, text) = (
                    version.Schema.Tables[scored.Entry.Table],
                    scored.Entry.Spellings.FirstOrDefault(CellText.IsPlain, scored.Entry.Term));
                return new Completion(
                    text,
                    CompletionKind.Value,
                    start + text,
                    table.Name,
                    table.Columns[scored.Entry.Column].Name);
            });
        return names.Concat(values.DistinctBy(value => value.Text)).Take(count);
    }

    private static IEnumerable<Completion> Names(IndexVersion version, string prefix, string start) =>
        version
            .Derived(static version => new ReadableNames(version))
            .All.Where(name => name.Text.StartsWith(prefix, StringComparison.Ordinal))
            .Select(name => name with { Query = start + name.Text });

    // A word that shares a cell with the word before comes first, then one from a name, then the commoner.
    private static (bool, bool, int) Merit(IndexVersion version, TermEntry entry, IReadOnlyList<TermEntry> before)
    {
        var kind = version.Profile[entry.Table].Kinds[entry.Column];
        var neighbour =
            kind == ColumnKind.Prose
                ? null
                : before.FirstOrDefault(other => (other.Table, other.Column) == (entry.Table, entry.Column));
        var shared = neighbour is null
            ? 0
            : SortedRows.Intersect(version.Values.PostingsOf(neighbour).Rows, version.Values.PostingsOf(entry).Rows).Length;
        return (shared > 0, kind == ColumnKind.Name, shared > 0 ? shared : entry.Rows);
    }

    private sealed class ReadableNames(IndexVersion version)
    {
        public List<Completion> All { get; } =
        [
            .. version.Schema.Tables.OrderByDescending(table => version.Profile[table.Id].Centrality)
                .Select(table => new Completion(Identifiers.Readable(table.Name), CompletionKind.Table, "", table.Name, "")),
            .. from table in version.Schema.Tables
            from column in table.Columns
            where
                version.Profile[table.Id].Kinds[column.Id]
                    is not (ColumnKind.Id or ColumnKind.Reference or ColumnKind.Bookkeeping)
            select new Completion(Identifiers.Readable(column.Name), CompletionKind.Column, "", table.Name, column.Name),
        ];
    }
}
