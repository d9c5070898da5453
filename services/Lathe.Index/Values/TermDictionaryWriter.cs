using Lathe.Index.Blocks;
using Lathe.Index.Versions;

namespace Lathe.Index.Values;

/// <summary>Cuts terms, given in ordinal order, into the pages of a <see cref="TermDictionary"/>.</summary>
public sealed class TermDictionaryWriter(BlockSink sink)
{
    private const int PageSize = 16 * 1024;

    private readonly List<DictionaryPage> _pages = [];
    private ByteWriter _page;
    private ByteWriter _scratch;
    private string? _first;

    /// <summary>Adds one term, with an entry for each column that holds it.</summary>
    public void Add(IReadOnlyList<TermEntry> entries)
    {
        _first ??= entries[0].Term;
        TermPage.Write(ref _page, ref _scratch, entries);
        if (_page.Length >= PageSize)
        {
            Flush();
        }
    }

    public IReadOnlyList<DictionaryPage> Finish()
    {
        Flush();
        return _pages;
    }

    private void Flush()
    {
        if (_first is not null)
        {
            _pages.Add(new DictionaryPage(_first, sink(_page.Written.ToArray())));
            _page.Clear();
            _first = null;
        }
    }
}
