using System.Text;
using Npgsql;

namespace Lathe.Databases.Postgres;

/// <summary>
/// The characters of one <c>COPY TO STDOUT</c>. It can be left early without reading the rest or losing the snapshot.
/// </summary>
internal sealed class CopyExport : IDisposable
{
    public const int BlockSize = 1 << 16;

    private readonly NpgsqlConnection _connection;
    private readonly PostgresErrors _errors;
    private readonly CancellationToken _cancellation;
    private readonly NpgsqlCopyTextReader _export;
    private readonly Decoder _decoder;
    private readonly byte[] _bytes = new byte[BlockSize / 2];
    private bool _finished;

    public CopyExport(NpgsqlConnection connection, string sql, PostgresErrors errors, CancellationToken cancellation)
    {
        (_connection, _errors, _cancellation) = (connection, errors, cancellation);
        GivesBytes = connection.HasUncheckedText();
        _decoder = (GivesBytes ? Encoding.Latin1 : Encoding.UTF8).GetDecoder();
        try
        {
            // Cancelling a statement aborts its transaction, back to the last savepoint.
            Execute("SAVEPOINT scan");
            _export = connection.BeginTextExportAsync(sql, cancellation).GetAwaiter().GetResult();
        }
        catch (Exception error) when (PostgresErrors.IsFromDriver(error))
        {
            throw errors.WhileReading(error);
        }
    }

    /// <summary>Whether each character stands for one byte, because the encoding may differ from cell to cell.</summary>
    public bool GivesBytes { get; }

    /// <summary>Fills some of a span of at least <see cref="BlockSize"/> characters. Returns 0 at the end.</summary>
    public int Read(Span<char> characters)
    {
        _cancellation.ThrowIfCancellationRequested();
        try
        {
            var length = 0;
            while (!_finished && length < _bytes.Length)
            {
                // The stream gives at most one row at a time.
                var read = _export.BaseStream.Read(_bytes.AsSpan(length));
                _finished = read == 0;
                length += read;
            }

            return _decoder.GetChars(_bytes.AsSpan(0, length), characters, flush: _finished);
        }
        catch (Exception error) when (PostgresErrors.IsFromDriver(error))
        {
            _finished = true;
            throw _errors.WhileReading(error);
        }
    }

    public void Dispose()
    {
        try
        {
            if (!_finished)
            {
                _export.Cancel();
            }

            _export.Dispose();
            Execute(_finished ? "RELEASE scan" : "ROLLBACK TO scan; RELEASE scan");
        }
        catch (Exception error) when (PostgresErrors.IsFromDriver(error) || error is InvalidOperationException)
        {
            // The scan has reported why it failed, and the snapshot's next statement will too.
        }
    }

    private void Execute(string sql)
    {
        using var command = new NpgsqlCommand(sql, _connection);
        command.ExecuteNonQuery();
    }
}
