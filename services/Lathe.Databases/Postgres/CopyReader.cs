namespace Lathe.Databases.Postgres;

/// <summary>
/// Parses COPY's text format in place: a line a row, tabs between cells, backslash escapes. A row allocates nothing.
/// </summary>
internal sealed class CopyReader(CopyExport export, int cellCount) : IRowReader
{
    private const int Null = -1;

    private readonly (int Start, int Length)[] cells = new (int, int)[cellCount];
    private char[] buffer = new char[2 * CopyExport.BlockSize];
    private int position;
    private int end;

    public bool Read()
    {
        int length;
        while ((length = buffer.AsSpan(position, end - position).IndexOf('\n')) < 0)
        {
            if (!Refill())
            {
                return false;
            }
        }

        var lineEnd = position + length;
        var hasEscapes = buffer.AsSpan(position, length).Contains('\\');
        for (var cell = 0; cell < cells.Length; cell++)
        {
            var rest = buffer.AsSpan(position, lineEnd - position);
            var text = cell < cells.Length - 1 ? rest[..rest.IndexOf('\t')] : rest;
            cells[cell] = (position, hasEscapes ? Unescape(text) : text.Length);
            position += text.Length + 1;
        }

        position = lineEnd + 1;
        return true;
    }

    public bool IsNull(int cell) => cells[cell].Length == Null;

    public ReadOnlySpan<char> Text(int cell) =>
        IsNull(cell) ? [] : Cell.Cut(buffer.AsSpan(cells[cell].Start, cells[cell].Length));

    public void Dispose() => export.Dispose();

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
        buffer.AsSpan(position, end - position).CopyTo(buffer);
        (position, end) = (0, end - position);
        if (buffer.Length - end < CopyExport.BlockSize)
        {
            Array.Resize(ref buffer, buffer.Length * 2);
        }

        var read = export.Read(buffer.AsSpan(end));
        end += read;
        return read > 0;
    }
}
