using System.Text;
using Npgsql;

namespace Lathe.Databases.Postgres;

/// <summary>
/// The characters of one <c>COPY TO STDOUT</c>. It can be left early without reading the rest or losing the snapshot.
/// </summary>
internal sealed class CopyExport : IDisposable
{
    public const int BlockSize = 1 << 16;

    private readonly NpgsqlConnection connection;
    private readonly PostgresErrors errors;
    private readonly CancellationToken cancellation;
    private readonly NpgsqlCopyTextReader export;
    private readonly Decoder decoder = Encoding.UTF8.GetDecoder();
    private readonly byte[] bytes = new byte[BlockSize / 2];
    private bool finished;

    public CopyExport(NpgsqlConnection connection, string sql, PostgresErrors errors, CancellationToken cancellation)
    {
        (this.connection, this.errors, this.cancellation) = (connection, errors, cancellation);
        try
        {
            // Cancelling a statement aborts its transaction, back to the last savepoint.
            Execute("SAVEPOINT scan");
            export = connection.BeginTextExportAsync(sql, cancellation).GetAwaiter().GetResult();
        }
        catch (Exception error) when (PostgresErrors.IsFromDriver(error))
        {
            throw errors.WhileReading(error);
        }
    }

    /// <summary>Fills some of a span of at least <see cref="BlockSize"/> characters. Returns 0 at the end.</summary>
    public int Read(Span<char> characters)
    {
        cancellation.ThrowIfCancellationRequested();
        try
        {
            var length = 0;
            while (!finished && length < bytes.Length)
            {
                // The stream gives at most one row at a time.
                var read = export.BaseStream.Read(bytes.AsSpan(length));
                finished = read == 0;
                length += read;
            }

            return decoder.GetChars(bytes.AsSpan(0, length), characters, flush: finished);
        }
        catch (Exception error) when (PostgresErrors.IsFromDriver(error))
        {
            finished = true;
            throw errors.WhileReading(error);
        }
    }

    public void Dispose()
    {
        try
        {
            if (!finished)
            {
                export.Cancel();
            }

            export.Dispose();
            Execute(finished ? "RELEASE scan" : "ROLLBACK TO scan; RELEASE scan");
        }
        catch (Exception error) when (PostgresErrors.IsFromDriver(error) || error is InvalidOperationException)
        {
            // The scan has reported why it failed, and the snapshot's next statement will too.
        }
    }

    private void Execute(string sql)
    {
        using var command = new NpgsqlCommand(sql, connection);
        command.ExecuteNonQuery();
    }
}
