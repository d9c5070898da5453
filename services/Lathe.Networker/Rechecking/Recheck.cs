using Lathe.Index.Rows;
using Lathe.Index.Versions;
using Lathe.Model.Plans;
using Lathe.Model.Schema;
using Lathe.Networker.Probing;
using Lathe.Networker.Results;

namespace Lathe.Networker.Rechecking;

/// <summary>
/// Checks fetched rows against a plan, so that a stale index never shows a row that no longer matches or joins.
/// </summary>
internal sealed class Recheck(IndexVersion version)
{
    private readonly CellWords _words = new();

    public static bool AreEqual(Column parent, string? parentValue, string? childValue) =>
        parentValue is not null
        && childValue is not null
        && KeyText.Comparable(parent, parentValue).SequenceEqual(KeyText.Comparable(parent, childValue));

    /// <summary>The columns of a key's child that <see cref="Joins"/> reads.</summary>
    public static IEnumerable<int> ColumnsOf(ForeignKey key) =>
        key.Guard is { } guard ? key.ChildColumns.Append(guard.Column) : key.ChildColumns;

    public bool Joins(ForeignKey key, FetchedRow child, FetchedRow parent)
    {
        var holds = key.Guard is null || child[key.Guard.Column] == key.Guard.Value;
        for (var pair = 0; holds && pair < key.ChildColumns.Count; pair++)
        {
            var column = version.Schema.Tables[key.Parent].Columns[key.ParentColumns[pair]];
            holds = AreEqual(column, parent[column.Id], child[key.ChildColumns[pair]]);
        }

        return holds;
    }

    public bool Matches(Node node, FetchedRow row) => node.Filter is null || Holds(node.Table, node.Filter, row);

    /// <summary>Where the matched words stand in one of the row's cells, in order and without overlap.</summary>
    public IReadOnlyList<Range> Highlights(Node node, int column, FetchedRow row)
    {
        // Most cells of a page are in no filter.
        if (node.Filter is null || (node.Filter is Words only && only.Column.Column != column))
        {
            return [];
        }

        var highlights = new List<Range>();
        var places = node.Filter.Parts().OfType<Words>()
            .Where(words => words.Column.Column == column)
            .Select(words => PlacesOf(node.Table, words, row))
            .Where(phrases => phrases.TrueForAll(some => some.Count > 0))
            .SelectMany(phrases => phrases.SelectMany(some => some));
        foreach (var place in places.OrderBy(place => place.Start.Value))
        {
            if (highlights.Count == 0 || place.Start.Value > highlights[^1].End.Value)
            {
                highlights.Add(place);
            }
            else if (place.End.Value > highlights[^1].End.Value)
            {
                highlights[^1] = highlights[^1].Start..place.End;
            }
        }

        return highlights;
    }

    // A plan with any other test is not answered from the index, so its rows come fresh from the database.
    private bool Holds(int table, Filter filter, FetchedRow row) => filter switch
    {
        Words words => PlacesOf(table, words, row) is var places
            && places.TrueForAll(some => some.Count > 0)
            && (!words.IsWhole || _words.IsCoveredBy(words.Phrases)),
        Compare { Left: ColumnValue cell } compare =>
            CellTests.Holds(compare, version.TypingOf(table, cell.Column), row[cell.Column]),
        IsNull { Column: var cell } => CellTests.IsMissing(version.TypingOf(table, cell.Column), row[cell.Column]),
        TextPart part => row[part.Column.Column] is { } text && RowFilter.HasPart(version.Schema, text, part),
        Not not => !Holds(table, not.Filter, row),
        Any any => any.Filters.Any(part => Holds(table, part, row)),
        All all => all.Filters.All(part => Holds(table, part, row)),
        _ => throw new InvalidOperationException($"A {filter.GetType().Name} cannot be checked on one row."),
    };

    private List<List<Range>> PlacesOf(int table, Words words, FetchedRow row)
    {
        _words.Read(version.Schema.Tables[table].Columns[words.Column.Column], row[words.Column.Column]);
        return [.. words.Phrases.Select(_words.Find)];
    }
}
