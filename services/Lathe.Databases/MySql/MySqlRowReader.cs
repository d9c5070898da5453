using System.Text;
using MySqlConnector;

namespace Lathe.Databases.MySql;

/// <summary>Streams a statement whose cells are all UTF-8 bytes, into buffers that serve for every row.</summary>
internal sealed class MySqlRowReader(MySqlCommand command, int cellCount, MySqlErrors errors, CancellationToken cancellation)
    : IRowReader
{
    private const int Null = -1;

    private readonly char[][] _cells = [.. Enumerable.Range(0, cellCount).Select(_ => new char[256])];
    private readonly int[] _lengths = new int[cellCount];
    private byte[] _bytes = new byte[256];
    private MySqlDataReader? _reader;
    private bool _isAtEnd;

    public bool Read()
    {
        cancellation.ThrowIfCancellationRequested();
        try
        {
            // The server may sort for a long time before the first row, and that wait can be cancelled.
            _reader ??= command.ExecuteReaderAsync(cancellation).GetAwaiter().GetResult();
            _isAtEnd = !_reader.Read();
        }
        catch (Exception error) when (MySqlErrors.IsFromDriver(error))
        {
            _isAtEnd = true;
            cancellation.ThrowIfCancellationRequested();
            throw errors.WhileReading(error);
        }

        for (var cell = 0; cell < _cells.Length && !_isAtEnd; cell++)
        {
            _lengths[cell] = _reader.IsDBNull(cell) ? Null : Decode(_reader, cell);
        }

        return !_isAtEnd;
    }

    public bool IsNull(int cell) => _lengths[cell] == Null;

    public ReadOnlySpan<char> Text(int cell) => Cell.Cut(_cells[cell].AsSpan(0, Math.Max(_lengths[cell], 0)));

    public void Dispose()
    {
        try
        {
            // The driver would otherwise read the rest of the table. The transaction outlives the statement.
            if (_reader is not null && !_isAtEnd)
            {
                command.Cancel();
            }

            _reader?.Dispose();
        }
        catch (Exception error) when (MySqlErrors.IsFromDriver(error))
        {
            // A lost connection shows at the snapshot's next statement.
        }

        command.Dispose();
    }

    private int Decode(MySqlDataReader reader, int cell)
    {
        var length = (int)reader.GetBytes(cell, 0, null, 0, 0);
        if (length > _bytes.Length)
        {
            _bytes = new byte[2 * length];
        }

        if (length > _cells[cell].Length)
        {
            _cells[cell] = new char[2 * length];
        }

        reader.GetBytes(cell, 0, _bytes, 0, length);
        return Encoding.UTF8.GetChars(_bytes.AsSpan(0, length), _cells[cell]);
    }
}
