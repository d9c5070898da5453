using System.Globalization;
using Lathe.Index.Blocks;
using Lathe.Index.Versions;

namespace Lathe.Index.Rows;

/// <summary>A table's ordinals and the keys that they stand for.</summary>
public sealed class RowKeys
{
    private readonly PackedReader _numbers;
    private readonly Blob? _text;
    private readonly BlockReader _blocks;

    internal RowKeys(KeyEntry entry, BlockReader blocks)
    {
        _numbers = new PackedReader(entry.Numbers, blocks);
        _text = entry.Text;
        _blocks = blocks;
    }

    /// <summary>The text of each of the row's key columns.</summary>
    public string[] KeyOf(int row)
    {
        if (_text is null)
        {
            return [_numbers[row].ToString(CultureInfo.InvariantCulture)];
        }

        var reader = new ByteReader(_text.Read(_blocks, _numbers[row], (int)(_numbers[row + 1] - _numbers[row])));
        var parts = new List<string>();
        while (!reader.AtEnd)
        {
            parts.Add(reader.ReadText());
        }

        return [.. parts];
    }

    /// <summary>The row that has this key, in a table whose key is indexed as <see cref="ColumnIndexing.Key"/>.</summary>
    internal int? Find(long key)
    {
        var (low, high) = (0, _numbers.Count - 1);
        while (low <= high)
        {
            var middle = low + ((high - low) / 2);
            var found = _numbers[middle];
            if (found == key)
            {
                return middle;
            }

            (low, high) = found < key ? (middle + 1, high) : (low, middle - 1);
        }

        return null;
    }
}
