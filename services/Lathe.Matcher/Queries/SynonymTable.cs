using Lathe.Index.Versions;
using Lathe.Text;

namespace Lathe.Matcher.Queries;

/// <summary>Words that people type, each with the phrases that it stands for.</summary>
internal sealed class SynonymTable(IEnumerable<KeyValuePair<string, string[]>> entries)
{
    private readonly ILookup<string, string[]> _meanings = entries
        .SelectMany(
            entry => entry.Value,
            (entry, meaning) => (Typed: Tokenizer.Terms(entry.Key), Meant: Tokenizer.Terms(meaning)))
        .Where(entry => entry.Meant.Length > 0)
        .ToLookup(entry => string.Join(' ', entry.Typed), entry => entry.Meant);

    /// <summary>The synonyms in a source's configuration. Each may stand for a name in the schema or for a value.</summary>
    public static SynonymTable Of(IndexVersion version) =>
        version.Derived(static version => new SynonymTable(version.Manifest.Synonyms));

    public IEnumerable<string[]> For(string[] words)
    {
        var typed = string.Join(' ', words);
        return _meanings.Contains(typed) || _meanings.Count == 0 || !typed.EndsWith('s')
            ? _meanings[typed]
            : Inflections.Singulars(words[^1]).SelectMany(last => _meanings[string.Join(' ', [.. words[..^1], last])]);
    }
}
