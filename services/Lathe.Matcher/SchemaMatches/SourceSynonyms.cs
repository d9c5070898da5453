using Lathe.Index.Text;
using Lathe.Index.Versions;
using Lathe.Matcher.Queries;

namespace Lathe.Matcher.SchemaMatches;

/// <summary>The synonyms in a source's configuration. Each may stand for a name in the schema or for a value.</summary>
internal sealed class SourceSynonyms(IReadOnlyDictionary<string, string[]> configured)
{
    private readonly ILookup<string, string[]> _meanings = configured
        .SelectMany(entry => entry.Value.Select(meaning => (Word: string.Join(' ', Tokenizer.Terms(entry.Key)), Terms: Tokenizer.Terms(meaning))))
        .Where(entry => entry.Terms.Length > 0)
        .ToLookup(entry => entry.Word, entry => entry.Terms);

    public static SourceSynonyms For(IndexVersion version) => version.Derived(static version => new SourceSynonyms(version.Manifest.Synonyms));

    public IEnumerable<string[]> Of(string[] words) => _meanings.Count == 0
        ? []
        : Inflections.Singulars(words[^1]).Prepend(words[^1]).SelectMany(last => _meanings[string.Join(' ', [.. words[..^1], last])]);
}
