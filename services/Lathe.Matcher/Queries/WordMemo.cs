using System.Collections.Concurrent;

namespace Lathe.Matcher.Queries;

/// <summary>Remembers what is slow to work out about each word. When it is full, it starts again. Thread-safe.</summary>
internal sealed class WordMemo<T>(int most, Func<string, T> workOut)
{
    private readonly ConcurrentDictionary<string, T> _known = new();
    private int _count;

    public T this[string word]
    {
        get
        {
            if (_known.TryGetValue(word, out var known))
            {
                return known;
            }

            if (Interlocked.Increment(ref _count) % most == 0)
            {
                _known.Clear();
            }

            return _known[word] = workOut(word);
        }
    }
}
