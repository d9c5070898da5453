using System.Globalization;
using Lathe.Databases;
using Lathe.Index.Blocks;
using Lathe.Index.Versions;
using Lathe.Indexer.Building.Spilling;
using Lathe.Model.Schema;
using Lathe.Text;

namespace Lathe.Indexer.Building;

/// <summary>Collects a table's row keys: as integers for as long as they are, and otherwise as text.</summary>
internal sealed class KeyBuilder(Table table, Scratch scratch, BlockSink sink)
{
    private readonly Spool<long> _integers = new(scratch);
    private readonly PackedWriter _numbers = new(sink);
    private long _lastInteger;
    private BlobWriter? _text;
    private ByteWriter _key;

    public bool AreAscendingIntegers { get; private set; } = true;

    public void Add(IRowReader row)
    {
        if (_text is null && table.Key.Count == 1 && Numbers.TryParseExactly(row.Text(0), out var integer))
        {
            AreAscendingIntegers &= _integers.Count == 0 || integer > _lastInteger;
            _integers.Add(_lastInteger = integer);
            return;
        }

        _text ??= SwitchToText();
        for (var cell = 0; cell < table.Key.Count; cell++)
        {
            _key.WriteText(row.Text(cell));
        }

        EndKey(_text);
    }

    /// <summary>The keys of the rows that came before the first key that is not an integer.</summary>
    public IEnumerable<string> LeadingIntegers()
    {
        foreach (var integer in _integers)
        {
            yield return integer.ToString(CultureInfo.InvariantCulture);
        }
    }

    public KeyEntry Finish()
    {
        if (_text is null)
        {
            foreach (var integer in _integers)
            {
                _numbers.Add(integer);
            }
        }

        return new KeyEntry(_numbers.Finish(), _text?.Finish());
    }

    private BlobWriter SwitchToText()
    {
        AreAscendingIntegers = false;
        var text = new BlobWriter(sink);
        _numbers.Add(0);
        foreach (var key in LeadingIntegers())
        {
            _key.WriteText(key);
            EndKey(text);
        }

        return text;
    }

    private void EndKey(BlobWriter text)
    {
        text.Write(_key.Written);
        _numbers.Add(text.Length);
        _key.Clear();
    }
}
