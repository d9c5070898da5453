using Lathe.Text;

namespace Lathe.Hosting.Configuration;

/// <summary>Finds defined phrases among some terms, whether their words are singular or plural.</summary>
public sealed class PhraseFinder(IEnumerable<string> phrases)
{
    private readonly List<(string Phrase, string[] Terms)> _phrases =
        [.. phrases.Select(phrase => (phrase, Terms: Tokenizer.Terms(phrase))).OrderByDescending(one => one.Terms.Length)];

    /// <summary>In the order of the terms. Where two phrases overlap, the longer one is taken.</summary>
    public List<(string Phrase, int First, int Count)> In(IReadOnlyList<string> terms)
    {
        var found = new List<(string Phrase, int First, int Count)>();
        foreach (var (phrase, own) in _phrases)
        {
            for (var first = 0; first + own.Length <= terms.Count; first++)
            {
                if (own.Index().All(word => AreOneWord(word.Item, terms[first + word.Index]))
                    && !found.Exists(other => other.First < first + own.Length && first < other.First + other.Count))
                {
                    found.Add((phrase, first, own.Length));
                }
            }
        }

        return [.. found.OrderBy(one => one.First)];
    }

    // Equal stems are not enough, since "plan" and "plane" have one stem. They do cover "people", "children" and "women".
    private static bool AreOneWord(string one, string other) =>
        one == other || IsPluralOf(one, other) || IsPluralOf(other, one);

    private static bool IsPluralOf(string plural, string singular) =>
        Plural.Singulars(plural).Contains(singular)
        || (plural is "people" or [.., 'e', 'n'] && Plural.Stem(plural) == Plural.Stem(singular));
}
