using Lathe.Hosting.Configuration;
using Lathe.Index.Columns;
using Lathe.Index.Rows;
using Lathe.Index.Versions;
using Lathe.Model.Plans;
using Lathe.Model.Schema;
using Lathe.Networker.Planning;
using Lathe.Ranking;
using Lathe.Text;

namespace Lathe.Networker.Probing;

/// <summary>The rows that pass a filter.</summary>
/// <param name="Rows">Null for all the table's rows.</param>
/// <param name="IsExact">If not, the index could not make some test, and these are more rows than really pass.</param>
internal readonly record struct Passing(int[]? Rows, bool IsExact)
{
    public static Passing Unknown => new(null, false);

    public Passing And(Passing other) => new(
        Rows is null || other.Rows is null ? Rows ?? other.Rows : SortedRows.Intersect(Rows, other.Rows),
        IsExact && other.IsExact);
}

/// <summary>Finds the rows that pass a filter in the Value Index and the typed columns, for one request.</summary>
internal sealed class RowFilter(IndexReader index)
{
    // Many plans share a filter, and each has its own copy of it.
    private readonly Dictionary<(int Table, long Filter), Passing> _known = [];
    private readonly Dictionary<(int Table, long Words), MatchedRows> _matched = [];

    public IndexReader Index => index;

    /// <summary>Lower case as the database has it.</summary>
    public static string LowerCase(DatabaseSchema schema, string text) =>
        schema.KnowsUnicodeWords ? text.ToLowerInvariant() : LetterCase.LowerAscii(text);

    public static bool HasPart(DatabaseSchema schema, string cell, TextPart part)
    {
        var (text, sought) = (LowerCase(schema, cell), LowerCase(schema, part.Text));
        return part.Place switch
        {
            TextPlace.Start => text.StartsWith(sought, StringComparison.Ordinal),
            TextPlace.End => text.EndsWith(sought, StringComparison.Ordinal),
            _ => text.Contains(sought, StringComparison.Ordinal),
        };
    }

    public static decimal SecondsOf(DateTime moment) => (moment.Ticks - DateTime.UnixEpoch.Ticks) / TimeSpan.TicksPerSecond;

    public Passing RowsOf(Node node) => node.Filter is null ? new Passing(null, true) : RowsOf(node.Table, node.Filter);

    public Passing RowsOf(int table, Filter filter)
    {
        var key = (table, Fingerprints.OfFilter(filter));
        return _known.TryGetValue(key, out var known) ? known : _known[key] = Find(table, filter);
    }

    /// <summary>The words that every row of a node holds, by which its rows are ordered. Null if it has none.</summary>
    public MatchedRows? WordsOf(Node node) => node.Filter switch
    {
        Words words => Matched(node.Table, [words]),
        All all when Filter.Conjuncts(all).OfType<Words>().ToList() is [_, ..] words => Matched(node.Table, words),
        _ => null,
    };

    /// <summary>The different texts of the cells that hold the words; null if they are not stored, or are too many.</summary>
    public List<string>? TextsOf(int table, Words words, int most)
    {
        if (TextColumn(table, words.Column) is not { } column)
        {
            return null;
        }

        var texts = RowsOf(table, words).Rows!.Select(row => column.TextAt(row)!).Distinct().Take(most + 1).ToList();
        return texts.Count > most ? null : texts;
    }

    public bool AreAllWhole(int table, Words words) =>
        RowsOf(table, words with { IsWhole = true }).Rows!.Length == RowsOf(table, words).Rows!.Length;

    /// <summary>How many of a plan's filters leave no row out.</summary>
    public int CountIdle(Plan plan) => plan.Nodes.Count(node => node.Filter is not null
        && RowsOf(node) is { IsExact: true, Rows: { } rows } && rows.Length == index.RowCount(node.Table));

    private Passing Find(int table, Filter filter)
    {
        switch (filter)
        {
            case Words words:
                var matched = Matched(table, [words]);
                return new Passing(words.IsWhole ? matched.WholeCells() : matched.Rows, true);
            case All all:
                return all.Filters.Select(part => RowsOf(table, part)).Aggregate((some, more) => some.And(more));
            case Any any:
                var parts = any.Filters.Select(part => RowsOf(table, part)).ToList();
                var rows = parts.Exists(part => part.Rows is null)
                    ? null
                    : SortedRows.From([.. parts.SelectMany(part => part.Rows!)]);
                return new Passing(rows, parts.TrueForAll(part => part.IsExact));
            case Not not:
                return RowsOf(table, not.Filter) is { IsExact: true, Rows: { } unwanted }
                    ? new Passing(AllBut(table, unwanted), true)
                    : Passing.Unknown;
            default:
                return Test(table, filter) is { } passing ? new Passing(passing, true) : Passing.Unknown;
        }
    }

    private int[]? Test(int table, Filter filter) => filter switch
    {
        IsNull test => index.Column(table, test.Column.Column)?.Missing(),
        TextPart part => TextColumn(table, part.Column)?.WithText(text => HasPart(index.Schema, text, part)),
        Compare { Left: ColumnValue column, Operator: Operator.Equal, Right: TextLiteral literal }
            when !index.Schema.Tables[table].Columns[column.Column].IgnoresCase =>
            TextColumn(table, column)?.WithText(text => text == literal.Text),
        Compare { Left: ColumnValue column, Right: NumberLiteral literal } compare =>
            Between(table, column, compare.Operator, literal.Number),

        // The index has whole seconds, so it cannot tell what lies just after one.
        Compare { Left: ColumnValue column, Operator: Operator.Less or Operator.AtLeast, Right: MomentLiteral literal } compare =>
            Between(table, column, compare.Operator, SecondsOf(literal.Moment)),
        _ => null,
    };

    private int[]? Between(int table, ColumnValue column, Operator comparison, decimal bound) =>
        index.Column(table, column.Column)?.Between(
            comparison is Operator.Less or Operator.AtMost ? null : bound,
            comparison != Operator.Greater,
            comparison is Operator.Greater or Operator.AtLeast ? null : bound,
            comparison != Operator.Less);

    private ColumnReader? TextColumn(int table, ColumnValue column) =>
        index.Version.Manifest.Tables[table].Columns[column.Column].Values is { DistinctTexts: not null }
            && index.Schema.Tables[table].Columns[column.Column] is { Type: ColumnType.Text, HoldsSecrets: false }
            ? index.Column(table, column.Column)
            : null;

    private MatchedRows Matched(int table, List<Words> words)
    {
        var key = (table, words.Aggregate(0L, (sum, some) => sum + Fingerprints.OfPhrases(some)));
        return _matched.TryGetValue(key, out var known) ? known : _matched[key] = MatchedRows.Of(index, table, words);
    }

    private int[] AllBut(int table, int[] unwanted)
    {
        var rows = new int[index.RowCount(table) - unwanted.Length];
        for (var (row, kept, skipped) = (0, 0, 0); kept < rows.Length; row++)
        {
            if (skipped < unwanted.Length && unwanted[skipped] == row)
            {
                skipped++;
            }
            else
            {
                rows[kept++] = row;
            }
        }

        return rows;
    }
}
