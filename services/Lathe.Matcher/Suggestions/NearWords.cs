using Lathe.Index.Versions;
using Lathe.Matcher.Queries;
using Lathe.Matcher.SchemaMatches;

namespace Lathe.Matcher.Suggestions;

/// <summary>
/// Words to offer for one that matches nothing. They may be a typo further off than a search would go by itself.
/// </summary>
internal static class NearWords
{
    private const int Count = 3;

    public static IEnumerable<string> Of(IndexVersion version, Keyword keyword)
    {
        if (!keyword.IsPlainWord || keyword.Joined.Length < 3)
        {
            return [];
        }

        var word = keyword.Joined;
        var edits = Typos.AllowedIn(word) + 1;
        var names = SchemaNames.For(version).ByWord
            .Select(name => new NearTerm(name.Key, Typos.Distance(word, name.Key), int.MaxValue))
            .Where(near => near.Edits > 0 && near.Edits <= edits);
        return names
            .Concat(Typos.Find(version.Dictionary, word, edits))
            .OrderBy(near => near.Edits)
            .Select(near => near.Term)
            .Distinct()
            .Take(Count);
    }
}
