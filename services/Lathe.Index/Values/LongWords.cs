using System.Buffers;
using System.Text;
using Lathe.Index.Blocks;

namespace Lathe.Index.Values;

/// <summary>
/// The words of a large dictionary that are long enough to be compounds, one to a line, in groups by their last letters.
/// A search for an ending reads one group.
/// </summary>
internal sealed class LongWords(BlockSink sink)
{
    private const int Groups = 32;
    private const int BlockSize = 256 * 1024;

    /// <summary>It bounds a search's work. That is room for about six million words.</summary>
    private const int MostBlocks = 8;

    private readonly ArrayBufferWriter<byte>[] _lines =
        [.. Enumerable.Range(0, Groups).Select(_ => new ArrayBufferWriter<byte>())];
    private readonly List<BlockId>[] _blocks = [.. Enumerable.Range(0, Groups).Select(_ => new List<BlockId>())];

    public static List<string> EndingIn(string word, IReadOnlyList<IReadOnlyList<BlockId>> groups, BlockReader reader)
    {
        var (found, ending) = (new List<string>(), Encoding.UTF8.GetBytes(word + '\n'));
        foreach (var block in groups[GroupOf(word)])
        {
            var rest = reader.Read(block).AsSpan();
            for (; rest.IndexOf(ending) is >= 0 and var at; rest = rest[(at + ending.Length)..])
            {
                found.Add(Encoding.UTF8.GetString(rest[(rest[..at].LastIndexOf((byte)'\n') + 1)..at]) + word);
            }
        }

        return found;
    }

    public void Add(string term)
    {
        if (Compounds.MayBeOne(term) && GroupOf(term) is var group && _blocks[group].Count < MostBlocks)
        {
            Encoding.UTF8.GetBytes(term, _lines[group]);
            _lines[group].Write("\n"u8);
            if (_lines[group].WrittenCount >= BlockSize)
            {
                Flush(group);
            }
        }
    }

    public IReadOnlyList<IReadOnlyList<BlockId>> Finish()
    {
        foreach (var group in Enumerable.Range(0, Groups).Where(group => _lines[group].WrittenCount > 0))
        {
            Flush(group);
        }

        return _blocks;
    }

    private static int GroupOf(string word)
    {
        var sum = 0;
        foreach (var letter in word.AsSpan()[^Compounds.ShortestEnding..])
        {
            sum = (sum * 3) + letter;
        }

        return sum % Groups;
    }

    private void Flush(int group)
    {
        _blocks[group].Add(sink(_lines[group].WrittenSpan.ToArray()));
        _lines[group].ResetWrittenCount();
    }
}
