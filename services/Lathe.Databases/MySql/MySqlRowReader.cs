using System.Text;

namespace Lathe.Databases.MySql;

/// <summary>Decodes a scan's cells, and works out its addresses and its change mark. A row allocates nothing.</summary>
internal sealed class MySqlRowReader(MySqlRowStream stream, MySqlScan scan) : IRowReader
{
    private const int Null = -1;

    // As many rows are read ahead as can be hashed at once.
    private readonly ScannedRow[] _rows = [.. Enumerable.Range(0, RowHasher.Lanes).Select(_ => new ScannedRow(scan.Cells))];
    private readonly ArraySegment<byte>[] _hashed = new ArraySegment<byte>[RowHasher.Lanes];
    private readonly ulong[] _hashes = new ulong[RowHasher.Lanes];
    private readonly RowHasher _hasher = new();
    private readonly ScannedAddresses _addresses = new();
    private readonly int[] _places = scan.Places;
    private readonly int? _openCells = scan.Address?.Open.Columns.Count;
    private readonly (int Start, int Length)[] _cells = new (int, int)[scan.Places.Length];
    private char[] _text = new char[ScannedAddresses.MostCharacters];
    private int _ahead;
    private int _next;
    private long _count;
    private UInt128 _sum;

    public string? ChangeMark { get; private set; }

    public bool Read()
    {
        if (_next == _ahead && !ReadAhead())
        {
            ChangeMark = scan.MarkedCells is null ? null : $"{_count} {_sum}";
            return false;
        }

        // The address comes first in the text.
        var (row, hash) = (_rows[_next], _hashes[_next++]);
        var addressLength = _openCells is null ? 0 : WriteAddress(row, hash);
        var start = addressLength;
        for (var cell = 0; cell < _cells.Length; cell++)
        {
            if (_places[cell] < 0)
            {
                _cells[cell] = (0, addressLength);
                continue;
            }

            var bytes = row[_places[cell]];
            if (_text.Length - start < bytes.Length)
            {
                Array.Resize(ref _text, 2 * (start + bytes.Length));
            }

            _cells[cell] = (start, bytes is [RowBytes.Null] ? Null : Encoding.UTF8.GetChars(bytes, _text.AsSpan(start)));
            start += bytes.Length;
        }

        return true;
    }

    public bool IsNull(int cell) => _cells[cell].Length == Null;

    public ReadOnlySpan<char> Text(int cell) => Cell.Cut(_text.AsSpan(_cells[cell].Start, Math.Max(_cells[cell].Length, 0)));

    public void Dispose() => stream.Dispose();

    private bool ReadAhead()
    {
        (_next, _ahead) = (0, 0);
        while (_ahead < _rows.Length && stream.Read(_rows[_ahead]))
        {
            _ahead++;
        }

        if (scan.MarkedCells is { } marked)
        {
            Hash(marked);
            foreach (var hash in _hashes.AsSpan(0, _ahead))
            {
                (_count, _sum) = (_count + 1, _sum + hash);
            }
        }

        if (_openCells is { } open && open != scan.MarkedCells)
        {
            Hash(open);
        }

        return _ahead > 0;
    }

    private void Hash(int cells)
    {
        for (var row = 0; row < _ahead; row++)
        {
            _hashed[row] = _rows[row].First(cells);
        }

        _hasher.Hash(_hashed.AsSpan(0, _ahead), _hashes);
    }

    private int WriteAddress(ScannedRow row, ulong hash) => _addresses.Write(
        scan.LeadPlace < 0 || row[scan.LeadPlace] is [RowBytes.Null] ? [] : row[scan.LeadPlace],
        row.First(_openCells!.Value),
        hash,
        _text);
}
