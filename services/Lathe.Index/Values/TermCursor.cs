using System.Diagnostics.CodeAnalysis;

namespace Lathe.Index.Values;

/// <summary>A place in the <see cref="TermDictionary"/>.</summary>
public sealed class TermCursor
{
    private readonly TermDictionary _dictionary;
    private TermPage? _page;
    private int _pageNumber;
    private int _index;

    internal TermCursor(TermDictionary dictionary) => _dictionary = dictionary;

    [MemberNotNullWhen(false, nameof(_page))]
    public bool AtEnd => _page is null;

    public string Term => _page!.Terms[_index];

    /// <summary>The rows that hold the term, summed over its columns.</summary>
    public int Rows => _page!.Rows[_index];

    public IReadOnlyList<TermEntry> Entries => _page!.EntriesAt(_index);

    public void MoveNext()
    {
        _index++;
        LeaveFinishedPage();
    }

    /// <summary>Moves past every term that begins with the first <paramref name="length"/> characters of this one.</summary>
    public void SkipPrefix(int length)
    {
        const int NearTerms = 8;

        var prefix = Term.AsSpan(0, length);
        for (var i = 0; i < NearTerms; i++)
        {
            MoveNext();
            if (AtEnd || !Term.AsSpan().StartsWith(prefix))
            {
                return;
            }
        }

        Seek(string.Concat(prefix, "\uFFFF"));
    }

    internal void Seek(string term)
    {
        if (_dictionary.PageCount == 0)
        {
            return;
        }

        var number = _dictionary.PageOf(term);
        if (AtEnd || number != _pageNumber)
        {
            (_pageNumber, _page) = (number, _dictionary.Page(number));
        }

        var found = Array.BinarySearch(_page.Terms, term, StringComparer.Ordinal);
        _index = found >= 0 ? found : ~found;
        LeaveFinishedPage();
    }

    private void LeaveFinishedPage()
    {
        while (!AtEnd && _index == _page.Terms.Length)
        {
            _index = 0;
            _page = ++_pageNumber < _dictionary.PageCount ? _dictionary.Page(_pageNumber) : null;
        }
    }
}
