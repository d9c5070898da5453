using System.Collections.Concurrent;
using Lathe.Hosting.Configuration;
using Lathe.Index.Versions;

namespace Lathe.Matcher.Definitions;

/// <summary>The definitions of one index version, or of one tenant's view of it, and the meanings worked out so far.</summary>
internal sealed class Glossary
{
    // Callers choose the date and the time zone, so there is no end to the keys.
    private const int MostKept = 2_000;

    private readonly ConcurrentDictionary<(string Phrase, DateOnly Today, string TimeZone), Meaning> _meanings = new();

    private Glossary(string source, IReadOnlyDictionary<string, string> texts)
    {
        Definitions = texts.ToDictionary(entry => entry.Key, entry => new Definition(entry.Value));
        DefinitionRules.Check(source, Definitions);
        Finder = new PhraseFinder(texts.Keys);
    }

    public IReadOnlyDictionary<string, Definition> Definitions { get; }

    public PhraseFinder Finder { get; }

    /// <summary>Null if the source has no definitions.</summary>
    public static Glossary? For(string source, IndexVersion version) =>
        version.Manifest.Definitions is { Count: > 0 } texts ? version.Derived(_ => new Glossary(source, texts)) : null;

    /// <summary>A definition may speak of "the past 90 days", so its meaning is kept for one day and one time zone.</summary>
    public async Task<Meaning> MeaningAsync(string phrase, DateOnly today, string timeZone, Func<Task<Meaning>> read)
    {
        if (_meanings.TryGetValue((phrase, today, timeZone), out var known))
        {
            return known;
        }

        if (_meanings.Count >= MostKept)
        {
            _meanings.Clear();
        }

        return _meanings.GetOrAdd((phrase, today, timeZone), await read());
    }
}
