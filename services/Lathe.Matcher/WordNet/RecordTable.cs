using System.Runtime.InteropServices;
using System.Text;

namespace Lathe.Matcher.WordNet;

/// <summary>One table of wordnet.bin, read where it lies: sorted keys, each with some numbers. See generate.py.</summary>
internal sealed class RecordTable
{
    private readonly ReadOnlyMemory<byte> _offsets;
    private readonly ReadOnlyMemory<byte> _records;

    /// <summary>Takes the table at the start of <paramref name="rest"/>, and moves that past it.</summary>
    public RecordTable(ref ReadOnlyMemory<byte> rest)
    {
        Count = MemoryMarshal.Read<int>(rest.Span);
        _offsets = rest.Slice(sizeof(int), (Count + 1) * sizeof(int));
        _records = rest.Slice(sizeof(int) + _offsets.Length, Offsets[Count]);
        rest = rest[(sizeof(int) + _offsets.Length + _records.Length)..];
    }

    public int Count { get; }

    private ReadOnlySpan<int> Offsets => MemoryMarshal.Cast<byte, int>(_offsets.Span);

    /// <summary>The key's numbers; none if it is not in the table.</summary>
    public ReadOnlySpan<int> this[string key] => Find(key) is >= 0 and var position ? NumbersAt(position) : [];

    public bool Contains(string key) => Find(key) >= 0;

    public string KeyAt(int position) => Encoding.ASCII.GetString(Key(position));

    public ReadOnlySpan<int> NumbersAt(int position)
    {
        var record = Record(position);
        return MemoryMarshal.Cast<byte, int>(record[(1 + record[0])..]);
    }

    private int Find(string key)
    {
        if (key.Length > byte.MaxValue || !Ascii.IsValid(key))
        {
            return -1;
        }

        Span<byte> wanted = stackalloc byte[key.Length];
        Ascii.FromUtf16(key, wanted, out _);
        var (low, high) = (0, Count - 1);
        while (low <= high)
        {
            var middle = (low + high) / 2;
            var order = Key(middle).SequenceCompareTo(wanted);
            if (order == 0)
            {
                return middle;
            }

            (low, high) = order < 0 ? (middle + 1, high) : (low, middle - 1);
        }

        return -1;
    }

    private ReadOnlySpan<byte> Key(int position)
    {
        var record = Record(position);
        return record.Slice(1, record[0]);
    }

    private ReadOnlySpan<byte> Record(int position) => _records.Span[Offsets[position]..Offsets[position + 1]];
}
