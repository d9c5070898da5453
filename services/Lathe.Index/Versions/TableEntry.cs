using System.Text.Json.Serialization;
using Lathe.Index.Blocks;
using Lathe.Index.Columns;
using Lathe.Text;

namespace Lathe.Index.Versions;

/// <summary>What the index holds of one table, whose rows have the ordinals from 0 up to <paramref name="Rows"/>.</summary>
/// <param name="Popularity">For each row, four times the binary logarithm of one more than the rows that refer to it.</param>
/// <param name="Bytes">The size of its keys, postings and typed columns.</param>
public sealed record TableEntry(int Rows, KeyEntry Keys, IReadOnlyList<ColumnEntry> Columns, PackedArray? Popularity, long Bytes)
{
    [JsonIgnore]
    public IEnumerable<BlockList> Lists => Keys.Lists
        .Concat(Columns.Select(column => column.Postings?.List).Append(Popularity?.List).OfType<BlockList>())
        .Concat(Columns.SelectMany(column => column.Values?.Lists ?? []));

    public static long PopularityOf(long references) => (long)Math.Round(4 * Math.Log2(1 + references));
}

/// <summary>
/// Ordinal to row key. Either <paramref name="Numbers"/> are the keys, or they are offsets into <paramref name="Text"/>.
/// </summary>
public sealed record KeyEntry(PackedArray Numbers, Blob? Text)
{
    [JsonIgnore]
    public IEnumerable<BlockList> Lists => Text is null ? [Numbers.List] : [Numbers.List, Text.List];
}

public enum ColumnIndexing
{
    /// <summary>Shown, but not searched.</summary>
    None,

    /// <summary>Its terms are in the dictionary.</summary>
    Terms,

    /// <summary>An ascending integer key, searched in place so that it does not swell the dictionary.</summary>
    Key,
}

/// <summary>A column's postings and statistics.</summary>
public sealed record ColumnEntry(ColumnIndexing Indexing)
{
    public Blob? Postings { get; init; }

    /// <summary>Null in format 1, for JSON, XML and other types, and where some cell fits no typing exactly.</summary>
    public TypedColumn? Values { get; init; }

    /// <summary>The paper's norm: the length of the column's vector of tf × iaf weights.</summary>
    public double Norm { get; init; }

    /// <summary>The share of rows in which it holds a word.</summary>
    public double Filled { get; init; }

    /// <summary>The share of different values among the first cells that hold a word.</summary>
    public double Distinct { get; init; }

    public double AverageWords { get; init; }

    /// <summary>The share of its words that hold a digit.</summary>
    public double Digits { get; init; }

    /// <summary>The share of its words that could be years.</summary>
    public double Years { get; init; }

    /// <summary>
    /// Some cell is cut off or not of the column's type, so SQL cannot find exactly the rows that the index does.
    /// </summary>
    public bool IsIrregular { get; init; }

    /// <summary>Some cell is longer than <see cref="Model.Limits.SearchedLength"/>.</summary>
    public bool HasUnreadText { get; init; }

    public bool HasMaskedCells { get; init; }
}
