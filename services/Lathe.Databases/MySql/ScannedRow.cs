using MySqlConnector;

namespace Lathe.Databases.MySql;

/// <summary>The <see cref="RowBytes"/> of one row, parted into cells, in a buffer that serves for row after row.</summary>
internal sealed class ScannedRow(int cells)
{
    // Where each cell begins, and where one more would.
    private readonly int[] _starts = new int[cells + 1];
    private byte[] _bytes = new byte[256];

    public ReadOnlySpan<byte> this[int cell] => _bytes.AsSpan(_starts[cell], _starts[cell + 1] - _starts[cell] - 1);

    public ArraySegment<byte> First(int count) => new(_bytes, 0, Math.Max(_starts[count] - 1, 0));

    /// <summary>False if the row has too many cells, because one of them is not UTF-8.</summary>
    public bool TryRead(MySqlDataReader reader)
    {
        var length = (int)reader.GetBytes(0, 0, _bytes, 0, _bytes.Length);
        if (length == _bytes.Length)
        {
            _bytes = new byte[2 * reader.GetBytes(0, 0, null, 0, 0)];
            length = (int)reader.GetBytes(0, 0, _bytes, 0, _bytes.Length);
        }

        var rest = _bytes.AsSpan(0, length);
        for (var cell = 1; cell < cells; cell++)
        {
            rest = rest[(rest.IndexOf(RowBytes.Separator) + 1)..];
            _starts[cell] = length - rest.Length;
        }

        _starts[cells] = length + 1;
        return !rest.Contains(RowBytes.Separator);
    }
}
