using Lathe.Index.Blocks;
using Lathe.Index.Rows;
using Lathe.Index.Versions;
using Lathe.Model.Schema;

namespace Lathe.Index.Tenants;

/// <summary>Writes a view's keys, joins and popularity. A key that refers to another tenant's row refers to none.</summary>
/// <param name="rows">For each table, the view's rows.</param>
internal sealed class ViewRows(IndexVersion whole, OwnRows[] rows, BlockSink sink)
{
    private readonly IndexReader _index = new(whole);
    private readonly int[]?[] _references = new int[]?[rows.Length];

    public KeyEntry Keys(int table)
    {
        var entry = whole.Manifest.Tables[table].Keys;
        var numbers = new PackedReader(entry.Numbers, whole.Blocks);
        if (entry.Text is null)
        {
            return new KeyEntry(Pack(rows[table].Rows.Select(row => numbers[row])), Text: null);
        }

        var (text, offsets) = (new BlobWriter(sink), new List<long> { 0 });
        foreach (var row in rows[table].Rows)
        {
            text.Write(entry.Text.Read(whole.Blocks, numbers[row], (int)(numbers[row + 1] - numbers[row])));
            offsets.Add(text.Length);
        }

        return new KeyEntry(Pack(offsets), text.Finish());
    }

    public JoinEntry Join(ForeignKey key)
    {
        var join = _index.Join(key);
        var parents = Array.ConvertAll(rows[key.Child].Rows, child => rows[key.Parent].PlaceOf(join.ParentOf(child)));
        var counts = new int[rows[key.Parent].Rows.Length];
        var references = _references[key.Parent] ??= new int[counts.Length];
        var children = Enumerable.Range(0, parents.Length).Where(child => parents[child] != JoinIndex.NoParent).ToList();
        foreach (var child in children)
        {
            counts[parents[child]]++;
            references[parents[child]]++;
        }

        var starts = new long[counts.Length + 1];
        for (var parent = 0; parent < counts.Length; parent++)
        {
            starts[parent + 1] = starts[parent] + counts[parent];
        }

        return new JoinEntry(
            Pack(parents.Select(parent => (long)parent)),
            Pack(starts),
            Pack(children.OrderBy(child => parents[child]).Select(child => (long)child)),
            counts.Count(count => count > 0),
            counts.Sum(count => count * (count - 1d)) / Math.Max(1, children.Count * (children.Count - 1d)),
            Bytes: 0);
    }

    /// <summary>Once every join is written.</summary>
    public PackedArray? Popularity(int table) =>
        _references[table] is { } references ? Pack(references.Select(count => TableEntry.PopularityOf(count))) : null;

    private PackedArray Pack(IEnumerable<long> values)
    {
        var writer = new PackedWriter(sink);
        foreach (var value in values)
        {
            writer.Add(value);
        }

        return writer.Finish();
    }
}
