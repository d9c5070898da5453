using Lathe.Index.Profiles;
using Lathe.Index.Versions;
using Lathe.Matcher.Queries;
using Lathe.Matcher.Vectors;
using Lathe.Matcher.WordNet;
using Lathe.Model.Plans;
using Lathe.Model.Schema;
using Lathe.Text;

namespace Lathe.Matcher.SchemaMatches;

/// <summary>A schema's names, found by their words, by those words' senses, and by the words of their comments.</summary>
internal sealed class SchemaNames
{
    private const float Minor = 0.25f;
    private const float Decisive = 3;
    private const int CommentWords = 12;

    private const int MostWordsRemembered = 5_000;

    private static readonly string[] AddressWords = ["address", "city", "location", "latitude", "lat"];
    private static readonly string[] PlaceKinds = ["location", "structure", "facility"];

    private readonly NameSplitter _splitter = new();
    private readonly IndexVersion _version;
    private readonly string[][] _tableWords;
    private readonly ILookup<int, SchemaName> _columns;

    private SchemaNames(IndexVersion version)
    {
        _version = version;
        _tableWords = WordsOfEach([.. version.Schema.Tables.Select(table => Identifiers.Bare(table.Name))]);
        All = [.. version.Schema.Tables.SelectMany(NamesIn).Where(name => name.Words.Length > 0)];
        ByWord = All.SelectMany(name => name.Words.Distinct(), (name, word) => (name, word))
            .ToLookup(pair => pair.word, pair => pair.name);
        BySpelling = All.SelectMany(SpellingsOf, (name, spelling) => (name, spelling))
            .ToLookup(pair => pair.spelling, pair => pair.name);
        ByComment = All.SelectMany(WordsOfComment, (name, word) => (name, word)).ToLookup(pair => pair.word, pair => pair.name);

        var senses = ByWord
            .SelectMany(word => Nouns.CommonSenses(word.Key), (word, sense) => (Word: word.Key, sense.Synset, sense.Rank))
            .ToList();
        WordsBySense = senses.ToLookup(sense => sense.Synset, sense => (sense.Word, sense.Rank));
        WordsByHypernym = senses
            .Where(sense => sense.Rank == 0)
            .SelectMany(sense => Nouns.Ancestors(sense.Synset, mostSteps: 1), (sense, parent) => (sense.Word, parent.Synset))
            .ToLookup(pair => pair.Synset, pair => pair.Word);
        Skeletons = Words
            .Where(word => word.Length >= 3 && word.Skip(1).All("bcdfghjklmnpqrstvwxz".Contains))
            .Where(word => Lexicon.Shared.NounFrequency(word) + Lexicon.Shared.VerbFrequency(word) == 0)
            .ToLookup(word => word[0]);
        _columns = All.Where(name => name.Column is not null).ToLookup(name => name.Table);
        Tables = [.. All.Where(name => name is { Column: null, IsAlias: false })];
        People = [.. Tables.Where(HoldsPeople)];
        ByInitials = All.Where(name => name.WordsToSay > 1)
            .ToLookup(name => string.Concat(name.Words.TakeLast(name.WordsToSay).Select(word => word[0])));
        Meanings = new(MostWordsRemembered, word => SchemaMatches.Meanings.LookUp(word, this));
    }

    public IReadOnlyList<SchemaName> All { get; }

    /// <summary>One name for each table.</summary>
    public IReadOnlyList<SchemaName> Tables { get; }

    public ILookup<string, SchemaName> ByWord { get; }

    public IEnumerable<string> Words => ByWord.Select(group => group.Key);

    /// <summary>By the whole name run together, as written and in the singular.</summary>
    public ILookup<string, SchemaName> BySpelling { get; }

    public ILookup<string, SchemaName> ByInitials { get; }

    /// <summary>What each typed word can mean here. They are shared, so nothing may add to them.</summary>
    public WordMemo<Meanings> Meanings { get; }

    public ILookup<string, SchemaName> ByComment { get; }

    public ILookup<int, (string Word, int Rank)> WordsBySense { get; }

    public ILookup<int, string> WordsByHypernym { get; }

    /// <summary>The words that have lost their vowels, by their first letter.</summary>
    public ILookup<char, string> Skeletons { get; }

    /// <summary>The words that have a vector, each with its place in the table of them.</summary>
    public IReadOnlyList<(string Word, int Place)> Vectors =>
        field ??= [
            .. Words
                .Where(word => word.Length > 2 && !StopWords.Contains(word) && Likeness.PlaceOf(word) is not null)
                .Select(word => (word, Likeness.PlaceOf(word)!.Value)),
        ];

    /// <summary>The tables that can answer "who".</summary>
    public IReadOnlyList<SchemaName> People { get; }

    /// <summary>The organizations, which can answer it too. In a schema with no people, so can its chief table.</summary>
    public IReadOnlyList<SchemaName> OtherAgents => field ??=
    [
        .. Things.Where(name => Nouns.IsOrganization(name.Words[name.Head]))
            .Union(Things.OrderByDescending(name => _version.Profile[name.Table].Centrality)
                .Take(People.Count + PersonColumns.Count == 0 ? 2 : 0)),
    ];

    /// <summary>The tables whose rows have names, and are not people.</summary>
    public IReadOnlyList<SchemaName> Things => field ??=
        [.. Tables.Except(People).Where(name => _version.Profile[name.Table].NamingColumns.Count > 0)];

    /// <summary>The columns that can answer "who" in the row that is named, as a film's director does.</summary>
    public IReadOnlyList<SchemaName> PersonColumns => field ??=
    [
        .. All.Where(name => name is { IsKey: false, Column: { } column }
            && _version.Profile[name.Table].Kinds[column] == ColumnKind.Label && name.Words[name.Head] is var head
            && (Nouns.IsPerson(head) || Nouns.IsOrganization(head))),
    ];

    /// <summary>The tables and columns that can answer "where".</summary>
    public IReadOnlyList<SchemaName> Places => field ??= [.. All.Where(name => !name.IsAlias && HoldsPlaces(name))];

    public static SchemaNames For(IndexVersion version) => version.Derived(static version => new SchemaNames(version));

    /// <summary>The words that a run-together part of some name was split into.</summary>
    public string[] PartsOf(string token) => _splitter.Known.GetValueOrDefault(token, []);

    /// <summary>The telling words of a table's own columns.</summary>
    public IEnumerable<string> WordsOfColumns(int table) => _columns[table]
        .Where(name => !name.IsKey).SelectMany(name => name.Words).Where(word => !GenericWords.SaysLittle(word));

    public SchemaName? ColumnAt(int table, int column) => _columns[table].FirstOrDefault(name => name.Column == column);

    private IEnumerable<SchemaName> NamesIn(Table table)
    {
        // In movie_cast, "movie" only says what the table hangs on.
        var own = _tableWords[table.Id];
        var keys = _version.Graph.KeysOf(table.Id).ToList();

        // But a device does not hang on its device type, nor a tourist attraction on its attraction type.
        var parentNames = keys.Select(key => _tableWords[key.Parent]).Where(words => !words.AsSpan().StartsWith(own)).ToList();
        var parents = parentNames.SelectMany(words => words).ToHashSet();
        if (own is [.., var last] && !parentNames.Exists(words => words is [.., var head] && head == last))
        {
            parents.Remove(last);
        }

        // A module's prefix may be said, but nothing is missing without it.
        var prefix = Math.Max(0, own.Length - _splitter.Words(_version.Profile.OwnName(table)).Length);
        float[] importance = [.. new float[prefix], .. Weigh(own[prefix..], parents)];
        yield return new SchemaName(table.Id, null, own, importance) { Context = parents };

        var columnWords = WordsOfEach([.. table.Columns.Select(column => column.Name)]);
        var alias = table is { HasKey: true, Key: [var id] } && !keys.Exists(key => key.ChildColumns.Contains(id))
            ? AliasIn(columnWords[id])
            : null;
        if (alias is not null)
        {
            yield return new SchemaName(table.Id, null, [alias], [1]) { IsAlias = true };
            own = [.. own, alias];
        }

        foreach (var (column, written) in table.Columns.Zip(columnWords))
        {
            // released_on is the release date.
            string[] words =
                column.Type == ColumnType.Date && written is [_, .., "on" or "at"] ? [.. written[..^1], "date"] : written;
            var key = keys.Find(key => key.ChildColumns.Contains(column.Id));
            var isKey = key is not null && _version.Profile[table.Id].Kinds[column.Id] == ColumnKind.Reference;
            if (!isKey || _version.Profile.RoleColumnOf(key!) == column.Id)
            {
                var context = isKey ? [.. own, .. _tableWords[key!.Parent]] : own;
                var weights = Weigh(words, own);

                // "Followers" and "players" are the rows themselves, unless their count or their id is asked for.
                var namesTable = alias is not null && column.Id == table.Key[0];
                if (namesTable || Habits.CountsChildren(_version.Schema, _version.Graph, table, column))
                {
                    weights[^1] = Decisive;
                }

                yield return new SchemaName(table.Id, column.Id, words, weights) { IsKey = isKey, Context = context };
            }
        }
    }

    private string? AliasIn(string[] key) =>
        key is [{ Length: > 3 } word, "id"] && Lexicon.Shared.NounLemmas(word).Count > 0 && !GenericWords.SaysLittle(word)
        && !_tableWords.Any(words => words.Contains(word))
            ? word
            : null;

    // A first word that all the names have, as wp_posts and c_name do, tells none of them from another.
    private string[][] WordsOfEach(string[] names)
    {
        const int LongestPrefix = 3;

        var words = Array.ConvertAll(names, _splitter.Words);
        var sharePrefix =
            words is [[{ Length: <= LongestPrefix } prefix, ..], _, ..]
            && !Vocabulary.Knows(prefix)
            && words.All(name => name.Length > 1 && name[0] == prefix);
        return sharePrefix ? Array.ConvertAll(words, name => name[1..]) : words;
    }

    private static float[] Weigh(string[] words, IReadOnlyCollection<string> implied) =>
        Array.ConvertAll(words, word => implied.Contains(word) || GenericWords.SaysLittle(word) ? Minor : 1);

    private IEnumerable<string> SpellingsOf(SchemaName name)
    {
        var table = _version.Schema.Tables[name.Table];
        var written = string.Concat(Identifiers.Split(name.Column is { } column ? table.Columns[column].Name : table.Name));
        return new[] { written, string.Concat(name.Words) }.Skip(name.IsAlias ? 1 : 0).Distinct();
    }

    private IEnumerable<string> WordsOfComment(SchemaName name)
    {
        var table = _version.Schema.Tables[name.Table];
        var comment = name.Column is { } column ? table.Columns[column].Comment : table.Comment;
        return Tokenizer
            .Terms(comment?.Split(". ")[0] ?? "")
            .Where(term => !StopWords.Contains(term))
            .Take(CommentWords)
            .Select(NameSplitter.Singular)
            .Distinct();
    }

    private bool HoldsPeople(SchemaName name) =>
        _version.Profile[name.Table] is { NamingColumns.Count: > 0 } profile
        && (profile.NamingColumns.Count > 1 || Nouns.IsPerson(name.Words[^1]));

    // A table with a place of its own, such as a hotel, is one too, unless its rows are people.
    private bool HoldsPlaces(SchemaName name) => IsPlace(name)
        || (name.Column is null && _version.Profile[name.Table].NamingColumns.Count == 1 && !HoldsPeople(name)
            && _columns[name.Table].Any(column => !column.IsKey && AddressWords.Contains(column.Words[column.Head])));

    private static bool IsPlace(SchemaName name) => name.Words[name.Head] is var word && !GenericWords.SaysLittle(word)
        && (AddressWords.Contains(word) || word is "country" or "store" or "shop" or "place"
        || PlaceKinds.Any(kind => Nouns.IsKindOf(word, kind, senses: 1)));
}
