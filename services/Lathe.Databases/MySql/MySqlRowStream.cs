using Lathe.Model;
using MySqlConnector;

namespace Lathe.Databases.MySql;

/// <summary>Streams the <see cref="RowBytes"/> of a scan. It can be left without reading the rest.</summary>
internal sealed class MySqlRowStream(MySqlCommand command, string table, MySqlErrors errors, CancellationToken cancellation)
    : IDisposable
{
    private MySqlDataReader? _reader;
    private bool _isAtEnd;

    public bool Read(ScannedRow row)
    {
        cancellation.ThrowIfCancellationRequested();
        try
        {
            // The server may sort for a long time before the first row, and that wait can be cancelled.
            _reader ??= command.ExecuteReaderAsync(cancellation).GetAwaiter().GetResult();
            _isAtEnd = _isAtEnd || !_reader.Read();
        }
        catch (Exception error) when (MySqlErrors.IsFromDriver(error))
        {
            _isAtEnd = true;
            cancellation.ThrowIfCancellationRequested();
            throw errors.WhileReading(error);
        }

        if (!_isAtEnd)
        {
            Copy(_reader, row);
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

    private void Copy(MySqlDataReader reader, ScannedRow row)
    {
        if (reader.IsDBNull(0))
        {
            throw new LatheException(
                Fault.DatabaseUnavailable,
                $"A row of {table} is longer than the server's max_allowed_packet. Raise that, or exclude the longest columns.");
        }

        if (!row.TryRead(reader))
        {
            throw new LatheException(Fault.DatabaseUnavailable, $"A text in {table} is not valid UTF-8.");
        }
    }
}
