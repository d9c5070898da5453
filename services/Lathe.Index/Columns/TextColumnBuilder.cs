using Lathe.Index.Blocks;
using Lathe.Model.Schema;

namespace Lathe.Index.Columns;

/// <summary>Gives each distinct text a code while they are short and few. Past that, all filled cells share one.</summary>
public sealed class TextColumnBuilder(BlockSink sink)
{
    public const int LongestText = 200;

    private const int MostTexts = 250_000;
    private const int MostCharacters = 8 << 20;

    private readonly PackedWriter _rows = new(sink);
    private DistinctTexts? _texts = new();
    private int _filled;
    private bool _hasEmpty;

    /// <summary>Rows come in order. Those that are left out are NULL.</summary>
    public void Add(int row, ReadOnlySpan<char> cell)
    {
        SkipTo(row);
        _rows.Add(cell.IsEmpty ? TextCodes.Empty : CodeOf(cell));
        _hasEmpty |= cell.IsEmpty;
        _filled += cell.IsEmpty ? 0 : 1;
    }

    public void ForgetTexts()
    {
        _texts?.Release();
        _texts = null;
    }

    public TypedColumn Finish(int rows)
    {
        SkipTo(rows);
        var (blob, distinct) = (_texts is null ? null : new BlobWriter(sink), _texts?.Count + (_hasEmpty ? 1 : 0));
        var text = default(ByteWriter);
        for (var number = _hasEmpty ? -1 : 0; number < _texts?.Count; number++)
        {
            text.Clear();
            text.WriteText(number < 0 ? "" : _texts[number]);
            blob!.Write(text.Written);
        }

        ForgetTexts();
        return new TypedColumn(new Typing(ValueKind.Text), rows - _filled, 0, 0, distinct)
        {
            Codes = new TextCodes(_rows.Finish(), blob?.Finish(), (int)(blob?.Length ?? 0)),
        };
    }

    private void SkipTo(int row)
    {
        while (_rows.Count < row)
        {
            _rows.Add(TextCodes.Null);
        }
    }

    private int CodeOf(ReadOnlySpan<char> cell)
    {
        var number = _texts?.NumberOf(cell) ?? 0;
        if (cell.Length > LongestText || _texts is { Count: > MostTexts } or { Characters: > MostCharacters })
        {
            ForgetTexts();
            return TextCodes.FirstFilled;
        }

        return TextCodes.FirstFilled + number;
    }
}
