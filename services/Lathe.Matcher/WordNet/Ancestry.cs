namespace Lathe.Matcher.WordNet;

/// <summary>A noun synset's place in the taxonomy: all that lies above it, and how far.</summary>
internal sealed class Ancestry
{
    // Filled on demand. Two threads may work out the same entry, and either result will do.
    private static readonly Ancestry?[] Known = new Ancestry?[Lexicon.Shared.SynsetCount];

    private readonly Dictionary<int, int> _stepsUpTo;

    private Ancestry(int synset)
    {
        Synset = synset;
        _stepsUpTo = new() { [synset] = 0 };
        var parents = Array.ConvertAll(Lexicon.Shared.Hypernyms(synset).ToArray(), Of);
        foreach (var (ancestor, steps) in parents.SelectMany(parent => parent._stepsUpTo))
        {
            _stepsUpTo[ancestor] = Math.Min(steps + 1, _stepsUpTo.GetValueOrDefault(ancestor, int.MaxValue));
        }

        MinDepth = 1 + parents.Select(parent => parent.MinDepth).DefaultIfEmpty().Min();
        MaxDepth = 1 + parents.Select(parent => parent.MaxDepth).DefaultIfEmpty().Max();
    }

    public int Synset { get; }

    /// <summary>The synsets on the shortest way up to the root, both ends included.</summary>
    public int MinDepth { get; }

    /// <summary>The synsets on the longest way up to the root, both ends included.</summary>
    public int MaxDepth { get; }

    public static Ancestry Of(int synset) => Known[synset] ??= new(synset);

    /// <summary>The steps on the shortest way through a common ancestor. All nouns have one: "entity".</summary>
    public int DistanceTo(Ancestry other)
    {
        var shortest = int.MaxValue;
        foreach (var (ancestor, up) in _stepsUpTo)
        {
            if (other._stepsUpTo.TryGetValue(ancestor, out var down))
            {
                shortest = Math.Min(shortest, up + down);
            }
        }

        return shortest;
    }

    /// <summary>The deepest common ancestor. Ties go as in NLTK: to this synset itself, then to the first by name.</summary>
    public Ancestry LeastCommonSubsumer(Ancestry other) =>
        _stepsUpTo.Keys
            .Where(other._stepsUpTo.ContainsKey)
            .Select(Of)
            .MaxBy(common => (common.MinDepth, common == this, -common.Synset))!;
}
