using System.Security.Cryptography;
using System.Text;
using Lathe.Model;

namespace Lathe.Databases.MySql;

/// <summary>Parts each row's bytes into cells, and works out addresses and the change mark. A row allocates nothing.</summary>
internal sealed class MySqlRowReader(MySqlRowStream rows, MySqlScan scan) : IRowReader
{
    private const int Null = -1;

    // Where each cell's bytes begin, and where one more cell's would.
    private readonly int[] _starts = new int[scan.Cells + 1];

    // The address, and then the row's cells.
    private readonly (int Start, int Length)[] _cells = new (int, int)[scan.Cells + 1];
    private readonly IncrementalHash _sha256 = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
    private readonly ScannedAddresses _addresses = new();
    private readonly int[] _places = scan.Places;
    private readonly int? _openCells = scan.Address?.Open.Columns.Count;
    private char[] _text = [];
    private long _count;
    private UInt128 _sum;

    public string? ChangeMark { get; private set; }

    public bool Read()
    {
        if (!rows.Read())
        {
            ChangeMark = scan.MarkedCells is null ? null : $"{_count} {_sum}";
            return false;
        }

        var row = rows.Row;
        if (_text.Length < row.Length + ScannedAddresses.MostCharacters)
        {
            _text = new char[2 * (row.Length + ScannedAddresses.MostCharacters)];
        }

        Part(row);
        var hash = scan.MarkedCells is { } marked ? RowBytes.Hash(_sha256, First(row, marked)) : 0;
        (_count, _sum) = (_count + 1, _sum + hash);
        if (_openCells is { } openCells)
        {
            var open = First(row, openCells);
            var lead = scan.LeadPlace < 0 || _cells[scan.LeadPlace + 1].Length == Null ? [] : Bytes(row, scan.LeadPlace);
            hash = openCells == scan.MarkedCells ? hash : RowBytes.Hash(_sha256, open);
            _cells[0] = (row.Length, _addresses.Write(lead, open, hash, _text.AsSpan(row.Length)));
        }

        return true;
    }

    public bool IsNull(int cell) => _cells[_places[cell] + 1].Length == Null;

    public ReadOnlySpan<char> Text(int cell)
    {
        var (start, length) = _cells[_places[cell] + 1];
        return Cell.Cut(_text.AsSpan(start, Math.Max(length, 0)));
    }

    public void Dispose()
    {
        rows.Dispose();
        _sha256.Dispose();
    }

    /// <summary>A cell's characters begin where its bytes do, since they are never more.</summary>
    private void Part(ReadOnlySpan<byte> row)
    {
        var start = 0;
        for (var place = 0; place < scan.Cells; place++)
        {
            var rest = row[start..];
            var end = rest.IndexOf(RowBytes.Separator);
            if ((end < 0) != (place == scan.Cells - 1))
            {
                throw new LatheException(Fault.DatabaseUnavailable, $"A text in {scan.TableName} is not valid UTF-8.");
            }

            var bytes = end < 0 ? rest : rest[..end];
            _cells[place + 1] = (start, bytes is [RowBytes.Null] ? Null : Encoding.UTF8.GetChars(bytes, _text.AsSpan(start)));
            _starts[place + 1] = start += bytes.Length + 1;
        }
    }

    private ReadOnlySpan<byte> Bytes(ReadOnlySpan<byte> row, int place) => row[_starts[place]..(_starts[place + 1] - 1)];

    private ReadOnlySpan<byte> First(ReadOnlySpan<byte> row, int cells) => row[..Math.Max(_starts[cells] - 1, 0)];
}
