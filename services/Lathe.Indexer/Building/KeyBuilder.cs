using System.Globalization;
using Lathe.Databases;
using Lathe.Index.Blocks;
using Lathe.Index.Versions;
using Lathe.Model.Schema;
using Lathe.Text;

namespace Lathe.Indexer.Building;

/// <summary>Collects a table's row keys: as integers for as long as they are, and otherwise as text.</summary>
internal sealed class KeyBuilder(Table table, BlockSink sink)
{
    private readonly NumberList _integers = new();
    private readonly NumberList _offsets = new();
    private BlobWriter? _text;
    private ByteWriter _key;

    public bool AreAscendingIntegers { get; private set; } = true;

    public void Add(IRowReader row)
    {
        if (_text is null && table.Key.Count == 1 && Numbers.TryParseExactly(row.Text(0), out var integer))
        {
            AreAscendingIntegers &= _integers.Count == 0 || integer > _integers[_integers.Count - 1];
            _integers.Add(integer);
            return;
        }

        _text ??= SwitchToText();
        for (var cell = 0; cell < table.Key.Count; cell++)
        {
            _key.WriteText(row.Text(cell));
        }

        EndKey(_text);
    }

    /// <summary>The key of a row that came before the first key that is not an integer.</summary>
    public string LeadingIntegerAt(int row) => _integers[row].ToString(CultureInfo.InvariantCulture);

    public KeyEntry Finish()
    {
        var numbers = _text is null ? _integers : _offsets;
        return new KeyEntry(PackedArray.Write(numbers.Count, index => numbers[index], sink), _text?.Finish());
    }

    private BlobWriter SwitchToText()
    {
        AreAscendingIntegers = false;
        var text = new BlobWriter(sink);
        _offsets.Add(0);
        for (var row = 0; row < _integers.Count; row++)
        {
            _key.WriteText(LeadingIntegerAt(row));
            EndKey(text);
        }

        return text;
    }

    private void EndKey(BlobWriter text)
    {
        text.Write(_key.Written);
        _offsets.Add(text.Length);
        _key.Clear();
    }
}
