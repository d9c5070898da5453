using Lathe.Index.Rows;
using Lathe.Model.Matches;
using Lathe.Model.Schema;

namespace Lathe.Networker.Results;

/// <summary>
/// Checks fetched rows against a reading, so that a stale index never shows a row that no longer matches or joins.
/// </summary>
internal sealed class Recheck(DatabaseSchema schema)
{
    private readonly CellWords _words = new();

    public static bool AreEqual(Column parent, string? parentValue, string? childValue) =>
        parentValue is not null && childValue is not null
        && KeyText.Comparable(parent, parentValue).SequenceEqual(KeyText.Comparable(parent, childValue));

    public bool Joins(ForeignKey key, FetchedRow child, FetchedRow parent) => key.ChildColumns.Zip(key.ParentColumns)
        .All(pair => AreEqual(schema.Tables[key.Parent].Columns[pair.Second], parent[pair.Second], child[pair.First]));

    public bool Matches(KeywordMatch match, FetchedRow row) =>
        match.Values.All(value => PlacesOf(match, value, row).All(places => places.Count > 0))
        && match.Excluded.All(value => PlacesOf(match, value, row).All(places => places.Count == 0));

    /// <summary>Where the matched words stand in one of the row's cells, in order and without overlap.</summary>
    public List<Range> Highlights(KeywordMatch match, int column, FetchedRow row)
    {
        var highlights = new List<Range>();
        var places = match.Values
            .Where(value => value.Column == column)
            .SelectMany(value => PlacesOf(match, value, row))
            .SelectMany(some => some);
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

    private List<List<Range>> PlacesOf(KeywordMatch match, ValueMatch value, FetchedRow row)
    {
        _words.Read(schema.Tables[match.Table].Columns[value.Column], row[value.Column]);
        return [.. value.Phrases.Select(_words.Find)];
    }
}
