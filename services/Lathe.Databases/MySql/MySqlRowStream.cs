using Lathe.Model;
using MySqlConnector;

namespace Lathe.Databases.MySql;

/// <summary>Streams the <see cref="RowBytes"/> of a scan into one buffer. It can be left without reading the rest.</summary>
internal sealed class MySqlRowStream(MySqlCommand command, string table, MySqlErrors errors, CancellationToken cancellation)
    : IDisposable
{
    private byte[] _bytes = new byte[256];
    private int _length;
    private MySqlDataReader? _reader;
    private bool _isAtEnd;

    public ReadOnlySpan<byte> Row => _bytes.AsSpan(0, _length);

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

        if (!_isAtEnd)
        {
            Copy(_reader);
        }

        return !_isAtEnd;
    }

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

    private void Copy(MySqlDataReader reader)
    {
        if (reader.IsDBNull(0))
        {
            throw new LatheException(
                Fault.DatabaseUnavailable,
                $"A row of {table} is longer than the server's max_allowed_packet. Raise that, or exclude the longest columns.");
        }

        _length = (int)reader.GetBytes(0, 0, _bytes, 0, _bytes.Length);
        if (_length == _bytes.Length)
        {
            _bytes = new byte[2 * reader.GetBytes(0, 0, null, 0, 0)];
            _length = (int)reader.GetBytes(0, 0, _bytes, 0, _bytes.Length);
        }
    }
}
