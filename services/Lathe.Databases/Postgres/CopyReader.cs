using System.Text;

namespace Lathe.Databases.Postgres;

/// <summary>
/// Parses COPY's text format in place: a line a row, tabs between cells, backslash escapes. A row allocates nothing.
/// </summary>
internal sealed class CopyReader(CopyExport export, int cellCount) : IRowReader
{
    private const int Null = -1;

    private readonly (int Start, int Length)[] _cells = new (int, int)[cellCount];
    private char[] _buffer = new char[2 * CopyExport.BlockSize];
    private int _position;
    private int _end;

    public bool Read()
    {
        int length;
        while ((length = _buffer.AsSpan(_position, _end - _position).IndexOf('\n')) < 0)
        {
            if (!Refill())
            {
                return false;
            }
        }

        var lineEnd = _position + length;
        var hasEscapes = _buffer.AsSpan(_position, length).Contains('\\');
        for (var cell = 0; cell < _cells.Length; cell++)
        {
            var rest = _buffer.AsSpan(_position, lineEnd - _position);
            var text = cell < _cells.Length - 1 ? rest[..rest.IndexOf('\t')] : rest;
            var size = hasEscapes ? Unescape(text) : text.Length;
            _cells[cell] = (_position, export.GivesBytes && size > 0 ? Decode(text[..size]) : size);
            _position += text.Length + 1;
        }

        _position = lineEnd + 1;
        return true;
    }

    public bool IsNull(int cell) => _cells[cell].Length == Null;

    public ReadOnlySpan<char> Text(int cell) =>
        IsNull(cell) ? [] : Cell.Cut(_buffer.AsSpan(_cells[cell].Start, _cells[cell].Length));

    public void Dispose() => export.Dispose();

    private static int Decode(Span<char> bytes) =>
        Ascii.IsValid(bytes) ? bytes.Length : StrayBytes.Decode(Encoding.Latin1.GetBytes(bytes.ToArray()), bytes);

    /// <summary>Returns the length of what is left, or <see cref="Null"/>.</summary>
    private static int Unescape(Span<char> text)
    {
        if (text is @"\N")
        {
            return Null;
        }

        var written = text.IndexOf('\\');
        if (written < 0)
        {
            return text.Length;
        }

        for (var read = written; read < text.Length; read++)
        {
            text[written++] = text[read] != '\\' ? text[read] : text[++read] switch
            {
                'b' => '\b',
                'f' => '\f',
                'n' => '\n',
                'r' => '\r',
                't' => '\t',
                'v' => '\v',
                var itself => itself,
            };
        }

        return written;
    }

    /// <summary>Moves the unfinished row to the front, and reads more after it.</summary>
    private bool Refill()
    {
        _buffer.AsSpan(_position, _end - _position).CopyTo(_buffer);
        (_position, _end) = (0, _end - _position);
        if (_buffer.Length - _end < CopyExport.BlockSize)
        {
            Array.Resize(ref _buffer, _buffer.Length * 2);
        }

        var read = export.Read(_buffer.AsSpan(_end));
        _end += read;
        return read > 0;
    }
}
