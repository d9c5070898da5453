using System.Globalization;
using System.Text;
using Lathe.Model.Schema;
using SQLitePCL;
using static SQLitePCL.raw;

namespace Lathe.Databases.Sqlite;

/// <summary>A prepared statement and its current row, as text. A row allocates nothing. Blobs read as NULL.</summary>
internal sealed class SqliteStatement(SqliteSession session, sqlite3_stmt handle) : IRowReader
{
    private const int Null = -1;
    private const int NumberLength = 32;

    /// <summary>No character takes more than three bytes for each of its UTF-16 units.</summary>
    private const int MaxBytes = 3 * (Cell.MaxLength + 1);

    private readonly (int Start, int Length)[] _cells = new (int, int)[sqlite3_column_count(handle)];
    private char[] _buffer = new char[256];
    private bool _finished;

    /// <summary>Which cells hold booleans, which SQLite stores as 0 and 1.</summary>
    public bool[] Booleans { get; } = new bool[sqlite3_column_count(handle)];

    public string DeclaredType(int cell) => sqlite3_column_decltype(handle, cell).utf8_to_string() ?? "";

    public void Bind(int place, object value) => _ = value switch
    {
        long integer => sqlite3_bind_int64(handle, place + 1, integer),
        double real => sqlite3_bind_double(handle, place + 1, real),
        byte[] text => sqlite3_bind_text(handle, place + 1, text),
        _ => sqlite3_bind_text(handle, place + 1, (string)value),
    };

    public bool Read()
    {
        // One more step after the last would start the statement again.
        if (_finished || (_finished = !Step()))
        {
            return false;
        }

        var used = 0;
        for (var cell = 0; cell < _cells.Length; cell++)
        {
            var length = Decode(cell, used);
            _cells[cell] = (used, length);
            used += Math.Max(length, 0);
        }

        return true;
    }

    public bool IsNull(int cell) => _cells[cell].Length == Null;

    public ReadOnlySpan<char> Text(int cell) =>
        IsNull(cell) ? [] : Cell.Cut(_buffer.AsSpan(_cells[cell].Start, _cells[cell].Length));

    public List<string?[]> ReadAll()
    {
        var rows = new List<string?[]>();
        while (Read())
        {
            var row = new string?[_cells.Length];
            for (var cell = 0; cell < row.Length; cell++)
            {
                row[cell] = IsNull(cell) ? null : Text(cell).ToString();
            }

            rows.Add(row);
        }

        return rows;
    }

    public void Dispose() => handle.Dispose();

    private bool Step()
    {
        int result;
        while ((result = sqlite3_step(handle)) is not (SQLITE_ROW or SQLITE_DONE))
        {
            session.WaitOrThrow(result);
        }

        if (result == SQLITE_DONE)
        {
            session.CheckUnchanged();
        }

        return result == SQLITE_ROW;
    }

    /// <summary>Writes the cell's text into the buffer and returns its length, or <see cref="Null"/>.</summary>
    private int Decode(int cell, int start)
    {
        int length;
        switch (sqlite3_column_type(handle, cell))
        {
            case SQLITE_INTEGER:
                var integer = sqlite3_column_int64(handle, cell);
                if (Booleans[cell] && integer is 0 or 1)
                {
                    return Encoding.UTF8.GetChars(integer == 1 ? "true"u8 : "false"u8, Room(start, NumberLength));
                }

                integer.TryFormat(Room(start, NumberLength), out length, provider: CultureInfo.InvariantCulture);
                return length;

            case SQLITE_FLOAT:
                // The shortest text that reads back as the same number, as PostgreSQL writes it.
                var real = sqlite3_column_double(handle, cell);
                real.TryFormat(Room(start, NumberLength), out length, "r", CultureInfo.InvariantCulture);
                return length;

            case SQLITE_TEXT:
                // Asking for the length first makes SQLite convert the text of a UTF-16 file to UTF-8.
                length = Math.Min(sqlite3_column_bytes(handle, cell), MaxBytes);
                return StrayBytes.Decode(sqlite3_column_blob(handle, cell)[..length], Room(start, length));

            default:
                return Null;
        }
    }

    private Span<char> Room(int start, int length)
    {
        if (_buffer.Length < start + length)
        {
            Array.Resize(ref _buffer, 2 * (start + length));
        }

        return _buffer.AsSpan(start);
    }
}
