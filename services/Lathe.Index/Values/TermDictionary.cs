using Lathe.Index.Blocks;
using Lathe.Index.Versions;

namespace Lathe.Index.Values;

/// <summary>Every term of a version in ordinal order, in pages that load on demand.</summary>
public sealed class TermDictionary
{
    private readonly IReadOnlyList<DictionaryPage> _pages;
    private readonly string[] _firstTerms;
    private readonly BlockReader _blocks;

    internal TermDictionary(IReadOnlyList<DictionaryPage> pages, BlockReader blocks)
    {
        _pages = pages;
        _firstTerms = [.. pages.Select(page => page.First)];
        _blocks = blocks;
    }

    internal int PageCount => _pages.Count;

    /// <summary>An entry for each column that holds the term.</summary>
    public IReadOnlyList<TermEntry> Find(string term)
    {
        var cursor = Seek(term);
        return !cursor.AtEnd && cursor.Term == term ? cursor.Entries : [];
    }

    /// <summary>A cursor at the first term that is not before the given one.</summary>
    public TermCursor Seek(string term)
    {
        var cursor = new TermCursor(this);
        cursor.Seek(term);
        return cursor;
    }

    /// <summary>The commonest terms that are longer than the prefix and begin with it, among the first few thousand.</summary>
    public IReadOnlyList<string> Complete(string prefix, int count)
    {
        const int MostExamined = 20_000;

        var commonest = new PriorityQueue<string, int>();
        var cursor = Seek(prefix);
        bool HasPrefix() => !cursor.AtEnd && cursor.Term.StartsWith(prefix, StringComparison.Ordinal);
        for (var seen = 0; seen < MostExamined && HasPrefix(); seen++)
        {
            if (cursor.Term.Length > prefix.Length)
            {
                if (commonest.Count < count)
                {
                    commonest.Enqueue(cursor.Term, cursor.Rows);
                }
                else
                {
                    commonest.EnqueueDequeue(cursor.Term, cursor.Rows);
                }
            }

            cursor.MoveNext();
        }

        return [.. commonest.UnorderedItems.OrderByDescending(item => item.Priority).Select(item => item.Element)];
    }

    internal int PageOf(string term)
    {
        var found = Array.BinarySearch(_firstTerms, term, StringComparer.Ordinal);
        return found >= 0 ? found : Math.Max(0, ~found - 1);
    }

    internal TermPage Page(int number)
    {
        object key = new PageKey(_pages[number].Block);
        if (_blocks.Cache.Find<TermPage>(key) is { } cached)
        {
            return cached;
        }

        var page = new TermPage(_blocks.ReadUncached(_pages[number].Block));
        return _blocks.Cache.Keep(key, page, page.Bytes);
    }

    private sealed record PageKey(BlockId Block);
}
