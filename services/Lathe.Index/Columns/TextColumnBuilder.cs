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
    private Dictionary<string, int>? _codes = new(StringComparer.Ordinal);
    private int _characters;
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

    public void ForgetTexts() => _codes = null;

    public TypedColumn Finish(int rows)
    {
        SkipTo(rows);
        var blob = _codes is null ? null : new BlobWriter(sink);
        var texts = _codes?.OrderBy(pair => pair.Value).Select(pair => pair.Key) ?? [];
        var text = default(ByteWriter);
        foreach (var distinct in _hasEmpty ? texts.Prepend("") : texts)
        {
            text.Clear();
            text.WriteText(distinct);
            blob?.Write(text.Written);
        }

        return new TypedColumn(new Typing(ValueKind.Text), rows - _filled, 0, 0, _codes?.Count + (_hasEmpty ? 1 : 0))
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
        if (_codes is null)
        {
            return TextCodes.FirstFilled;
        }

        var codes = _codes.GetAlternateLookup<ReadOnlySpan<char>>();
        if (codes.TryGetValue(cell, out var code))
        {
            return code;
        }

        _characters += cell.Length;
        if (cell.Length > LongestText || _codes.Count == MostTexts || _characters > MostCharacters)
        {
            ForgetTexts();
            return TextCodes.FirstFilled;
        }

        return codes[cell] = TextCodes.FirstFilled + _codes.Count;
    }
}
