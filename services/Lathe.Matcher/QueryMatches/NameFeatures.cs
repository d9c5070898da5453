using Lathe.Index.Profiles;
using Lathe.Matcher.Cues;
using Lathe.Matcher.SchemaMatches;
using Lathe.Matcher.Vectors;
using Lathe.Ranking;

namespace Lathe.Matcher.QueryMatches;

/// <summary>What the learned ranking observes of words that are taken as the name of a table or a column.</summary>
internal static class NameFeatures
{
    public static string Closeness(double similarity) =>
        similarity switch
        {
            >= 0.99 => "exact",
            >= 0.8 => "close",
            >= 0.65 => "fair",
            >= 0.5 => "loose",
            _ => "faint",
        };

    /// <summary>How well the words fit the name, whatever is then done with it.</summary>
    public static Features Fit(SchemaCandidate name, Wording wording, List<SchemaCandidate> all)
    {
        var (query, sort) = (wording.Query, SortOf(name));
        var words = name.Keywords.Overlaps(query.Defined)
            ? [.. name.Name.Words]
            : (name.Keywords - query.StopWords).Positions.Select(query.WordAt).ToList();
        var features = new Features
        {
            { "name", sort, Closeness(name.Similarity) },
            { "name-words", sort, Features.Step(words.Count, 3) },
        };
        features.Add(
            "name-likeness",
            sort,
            value: words.Select(word => Likeness.Of([word], name.Name.Words)).DefaultIfEmpty().Average()
        );
        features.Add("name-covered", sort, value: name.Name.Words.Average(word => Likeness.Of([word], words)));
        features.AddIf(words.Exists(word => !name.Name.Words.Contains(NameSplitter.Singular(word))), "name-other-word", sort);
        features.AddIf(words is [var only] && name.Similarity < 0.99, "name-word", wording.ClassAt(name.Keywords.First), sort);
        features.AddIf(
            words.Count == 1 && name.Similarity < 0.99,
            "name-pair",
            wording.ClassAt(name.Keywords.First),
            name.Name.Words[^1]
        );
        features.AddIf(name.Correction is not null, "name-corrected");
        if (name.Similarity < 0.99)
        {
            // A word that is no name at all must mean something else, and a name that other words say needs no second mention.
            var rivals = all.FindAll(other => other.Keywords == name.Keywords);
            var hasExact = rivals.Exists(other => other.Similarity >= 0.99);
            var hasTable = rivals.Exists(other => other.Name.Column is null && other.Similarity > name.Similarity - 0.1);
            var better = hasExact ? "exact" : name.Signals[Signal.Outdone] == 0 ? "none" : hasTable ? "table" : "column";
            features.Add("name-rivals", sort, better);
            features.AddIf(name.IsGuess, "name-guess", sort, Features.Step(words.Count, 2));
            features.AddIf(
                all.Exists(other =>
                    other.Name == name.Name && other.Similarity >= 0.99 && !other.Keywords.Overlaps(name.Keywords)),
                "name-said-elsewhere",
                sort);
        }

        features.AddIf(
            wording.ClassAt(name.Keywords.First) is "<quoted>" or "<capital>",
            "name-written",
            wording.ClassAt(name.Keywords.First)
        );
        features.AddIf(
            wording.Words.Exists(word => !word.IsWeak && word.Sense != Sense.Measure && word.Keywords.Overlaps(name.Keywords)),
            "name-takes-cue",
            Closeness(name.Similarity),
            Features.Step(words.Count, 2)
        );
        features.AddIf(
            all.Exists(wider =>
                wider.Similarity >= 0.9 && wider.Keywords.Count > name.Keywords.Count && wider.Keywords.Overlaps(name.Keywords)
            ),
            "name-within-wider",
            sort
        );
        return features;
    }

    /// <summary>The same, and what speaks for its being asked for where it stands.</summary>
    public static Features Alone(SchemaCandidate name, Wording wording, Mentions mentions, SchemaProfile profile)
    {
        var sort = SortOf(name);
        Features features = [.. name.Fit];
        features.Add("name-after", sort, wording.ClassAt(name.Keywords.First - 1));
        features.Add("name-before", sort, wording.ClassAt(name.Keywords.Last + 1));
        features.Add("name-table", sort, mentions.Around(name.Name.Table, name.Keywords));
        features.AddIf(name.IsPlural, "name-plural", sort);
        features.Add(
            "name-of",
            name.Name.Column is { } column ? $"{profile[name.Name.Table].Kinds[column]}"
                : profile[name.Name.Table].IsLink ? "link"
                : "table"
        );
        return features;
    }

    private static string SortOf(SchemaCandidate name) =>
        name.IsFunctionWord ? name.FunctionWord
        : name.Name.IsKey ? "key"
        : name.Name.Column is null ? "table"
        : "column";
}
