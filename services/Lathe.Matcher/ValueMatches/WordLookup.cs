using Lathe.Index.Rows;
using Lathe.Index.Values;
using Lathe.Index.Versions;
using Lathe.Matcher.Queries;
using Lathe.Matcher.SchemaMatches;
using Lathe.Matcher.Suggestions;
using Lathe.Matcher.WordNet;
using Lathe.Model.Schema;
using Lathe.Ranking;
using Lathe.Text;

namespace Lathe.Matcher.ValueMatches;

/// <summary>
/// Looks a query's words up in the Value Index as people type them: inflected, misspelt, cut off or spaced oddly.
/// </summary>
internal sealed class WordLookup(IndexVersion version, KeywordQuery query)
{
    private const int LongestSpan = 5;
    private const int MostCorrections = 6;
    private const int MostCompletions = 96;
    private const int FewCompletions = 8;
    private const int ShortWord = 3;
    private const int CompletionsAlone = 4;
    private const float Slight = 0.1f;

    private readonly List<Hit> _hits = [];
    private readonly HashSet<(KeywordSet, int, int, string)> _seen = [];

    /// <param name="named">The keywords that are names in the schema, which are never corrected.</param>
    public List<Hit> Find(KeywordSet named)
    {
        var types = TypeNames.For(version).In(query);
        _hits.AddRange(types.Where(IsNew));
        named |= Hit.KeywordsOf(types);
        foreach (var position in query.All.Positions)
        {
            var isExact = Add(LiteralForms.Of(query, position)) | AddRespelled(position);
            var isKnown = Add(Synonyms(position)) | Add(Spans(position, isExact)) | named.Contains(position) | isExact;
            isKnown |= AddCodes(position) | Add(States(position), IsOfState);
            if (query[position].IsPlainWord && !query[position].IsStopWord)
            {
                isKnown |= Add(Relatives(position)) | Add(WithoutArticle(position));
                isKnown |= Add(VerbForms(position), hit => KindOf(hit) == ColumnKind.Label || !named.Contains(position));
                Add(Doers(position), hit => KindOf(hit) == ColumnKind.Label || version.Profile[hit.Table].HoldsRoles);
                if (!named.Contains(position))
                {
                    AddCompounds(position, isKnown);
                }

                if (!isKnown)
                {
                    Add(EverydayWords(position), IsShortText);
                    Add(Corrections(position));
                    Add(Splits(position));
                    // Somebody may type only the start of a long name, and go on to the next word.
                    if (position < query.Count - 1 && IsFragment(query[position].Joined))
                    {
                        Add(Completions(position, isKnown: false).Take(CompletionsAlone));
                    }
                }
                else if (!named.Contains(position) && IsSlipInProse(position))
                {
                    Add(Corrections(position), hit => KindOf(hit) == ColumnKind.Name);
                }
            }

            if (position == query.Count - 1 && query.EndsInWord)
            {
                Add(Completions(position, isKnown));
            }
        }

        return _hits;
    }

    private bool Add(IEnumerable<WordForm> forms, Predicate<Hit>? isWanted = null)
    {
        var isFound = false;
        foreach (var form in forms)
        {
            var hits = Hit.Of(form, version.Values);
            isFound |= hits.Count > 0;
            hits.RemoveAll(hit => isWanted?.Invoke(hit) == false);
            hits.RemoveAll(hit => form.OnlyContinues && KindOf(hit) == ColumnKind.Prose);
            _hits.AddRange(hits.Where(IsNew));
        }

        return isFound;
    }

    private bool IsNew(Hit hit) => _seen.Add((hit.Form.Keywords, hit.Table, hit.Column, string.Join(' ', hit.Form.Phrase)));

    private static bool IsFragment(string word) =>
        word.Length > ShortWord + 1
        && (!Lexicon.Shared.IsWord(word) || Lexicon.Shared.NounLemmas(word) is [var noun] && noun == word && IsRare(word));

    private static bool IsRare(string word) => Lexicon.Shared.NounFrequency(word) + Lexicon.Shared.VerbFrequency(word) == 0;

    // Reviews and notes have misspellings of their own.
    private bool IsSlipInProse(int position) =>
        !Lexicon.Shared.IsWord(query[position].Joined)
        && _hits.TrueForAll(hit => !hit.Form.Keywords.Contains(position) || KindOf(hit) == ColumnKind.Prose);

    private ColumnKind KindOf(Hit hit) => version.Profile[hit.Table].Kinds[hit.Column];

    /// <summary>Köhler is indexed as "koehler" too, so that term finds both spellings, and then replaces "kohler".</summary>
    private bool AddRespelled(int position)
    {
        var (keyword, set) = (query[position], KeywordSet.Of(position));
        string[] phrase = [.. keyword.Words.Select(word => Respelled(word) ?? word.Term)];
        var hits = phrase.SequenceEqual(keyword.Terms)
            ? []
            : Hit.Of(new WordForm(set, phrase) { Cost = (Signal.OtherForm, Slight) }, version.Values);
        foreach (var hit in hits)
        {
            var literal = _hits.Find(other => (other.Form.Keywords, other.Table, other.Column) == (set, hit.Table, hit.Column));
            var rows = literal?.Postings.Rows ?? [];
            if (SortedRows.Except(hit.Postings.Rows, rows) is not [])
            {
                _hits.RemoveAll(other => other == literal && SortedRows.Except(rows, hit.Postings.Rows) is []);
                _hits.Add(hit);
            }
        }

        return hits.Count > 0;
    }

    private string? Respelled(TypedWord word) => Respelling.Of(query.Text.AsSpan(word.Token.Start, word.Token.Length));

    private IEnumerable<WordForm> WithoutArticle(int position) =>
        query[position].Words[0] is var word && Respelling.BehindArticle(Respelled(word) ?? word.Term) is { IsEmpty: false } noun
            ? [new WordForm(KeywordSet.Of(position), [noun.ToString()]) { Cost = (Signal.OtherForm, 1) }]
            : [];

    private bool AddCodes(int position)
    {
        bool IsOfCode(Hit hit) => version.Schema.Tables[hit.Table].Columns[hit.Column].Type != ColumnType.Integer;
        return (Add(CodeForms.Regrouped(query, position)) || Add(CodeForms.Abroad(query, position)))
            | Add(CodeForms.Padded(query, position), hit => IsOfCode(hit) && KindOf(hit) != ColumnKind.Prose);
    }

    private IEnumerable<WordForm> VerbForms(int position) =>
        Inflections.VerbForms(query[position].Joined).Where(form => !StopWords.Contains(form))
            .Select(form => new WordForm(KeywordSet.Of(position), [form])
            {
                Cost = (Signal.OtherForm, 1),
                Correction = CorrectionKind.Inflection,
            });

    // "Directed" for the job Director.
    private IEnumerable<WordForm> Doers(int position) =>
        from verb in Inflections.IsMostlyVerb(query[position].Joined) ? Lexicon.Shared.VerbLemmas(query[position].Joined) : []
        where verb != query[position].Joined
        from noun in Lexicon.Shared.NounsOfVerb(verb)
        where noun is [.., 'e' or 'o', 'r']
        select new WordForm(KeywordSet.Of(position), [noun])
        {
            Cost = (Signal.OtherForm, 1),
            Correction = CorrectionKind.Inflection,
        };

    // English seldom runs its words together: "national" does not mean "international".
    private void AddCompounds(int position, bool isKnown)
    {
        var (word, set) = (query[position].Joined, KeywordSet.Of(position));
        if (word.Length < Compounds.ShortestEnding || (isKnown && Lexicon.Shared.IsWord(word)))
        {
            return;
        }

        foreach (var compounds in version.Values.Compounds.Of(word))
        {
            var (table, column) = (compounds[0].Table, compounds[0].Column);
            var own = _hits.Find(hit => (hit.Form.Keywords, hit.Table, hit.Column) == (set, table, column)
                && hit.Form.Phrase.SequenceEqual([word]));
            string[] phrase = [own is null && compounds is [var only] ? only.Term : Compounds.AnyEndingIn(word)];
            var replacesOwn = own is not null && !StandsAlone(own) && _hits.Remove(own);
            var form = new WordForm(set, phrase)
            {
                Cost = (Signal.OtherForm, replacesOwn ? Slight : isKnown ? 2 : 1),
                Correction = replacesOwn ? null : CorrectionKind.Completion,
            };
            _hits.AddRange(Hit.In(form, table, column, version.Values));
        }
    }

    // Marie is not Annemarie, and a type that is called just Rechnung is not the type Gutschriftsrechnung.
    private bool StandsAlone(Hit hit) => KindOf(hit) switch
    {
        ColumnKind.Name => version.Profile[hit.Table].NamingColumns.Count > 1
            || (version.Schema.Tables[hit.Table].Columns[hit.Column].Name.EndsWith("name", StringComparison.OrdinalIgnoreCase)
                && SchemaNames.For(version).People.Any(people => people.Table == hit.Table)),
        ColumnKind.Label => CellText.IsCovered(hit.Postings.CellSizeAt(0), CellText.WordSize),
        _ => false,
    };

    private IEnumerable<WordForm> Relatives(int position)
    {
        var word = query[position].Joined;
        if (word.Length < 3)
        {
            return [];
        }

        // "French" for France, but not "musical" for music.
        var places = Lexicon.Shared.NounsOfAdjective(word).Where(Nouns.IsPlace).Select(place => place.Split('_'));
        var isNoNoun = Lexicon.Shared.IsWord(word) && Lexicon.Shared.NounLemmas(word).Count == 0;
        return Inflections.Singulars(word).Concat(isNoNoun ? [] : Inflections.Plurals(word))
            .Where(term => term.Length > 2 || !Lexicon.Shared.IsWord(word))
            .Select(term => new[] { term })
            .Concat(places)
            .Select(phrase => new WordForm(KeywordSet.Of(position), phrase)
            {
                Cost = (Signal.OtherForm, 1),
                Correction = CorrectionKind.Inflection,
            });
    }

    private IEnumerable<WordForm> Synonyms(int position)
    {
        foreach (var span in SpansFrom(position, shortest: 1))
        {
            var terms = query.TermsOf(span);
            foreach (var phrase in SynonymTable.Of(version).For(terms))
            {
                yield return new WordForm(span, phrase) { Correction = CorrectionKind.Synonym };
            }

            foreach (var phrase in ValueSpellings.Everyday.For(terms))
            {
                yield return new WordForm(span, phrase) { Correction = CorrectionKind.Synonym, Cost = (Signal.OtherForm, 1) };
            }
        }
    }

    private IEnumerable<WordForm> States(int position) =>
        from span in SpansFrom(position, shortest: 1).Take(2)
        from code in ValueSpellings.States.For(query.TermsOf(span))
        select new WordForm(span, code) { Correction = CorrectionKind.Synonym };

    private bool IsOfState(Hit hit) =>
        Identifiers.Split(version.Schema.Tables[hit.Table].Columns[hit.Column].Name)
            .Any(word => word.Contains("state", StringComparison.Ordinal) || word is "province" or "region");

    private bool IsShortText(Hit hit) => version.Manifest.Tables[hit.Table].Columns[hit.Column].AverageWords <= 2;

    // "apartments" for the type of property that is called Flat.
    private IEnumerable<WordForm> EverydayWords(int position) =>
        from meaning in Vocabulary.WordsFor(NameSplitter.Singular(query[position].Joined))
        where meaning.Closeness == 1
        select new WordForm(KeywordSet.Of(position), meaning.Word.Split('_'))
        {
            Cost = (Signal.OtherForm, 2),
            Correction = CorrectionKind.Synonym,
        };

    // "spider man" for Spiderman, "555 0199" for 5550199, and "4 May 2023".
    private IEnumerable<WordForm> Spans(int position, bool isExact)
    {
        foreach (var span in SpansFrom(position, shortest: 2))
        {
            var terms = query.TermsOf(span);
            var joined = string.Concat(terms);
            if (Numbers.IsDigits(joined) ? joined.Length > Dates.YearLength : span.Count == 2 && !span.Overlaps(query.StopWords))
            {
                yield return new WordForm(span, [joined]) { Cost = (Signal.OtherForm, isExact ? 1 : 0.5f) };
            }

            foreach (var date in query[span.Last].IsStopWord || query[position].IsStopWord ? [] : DateSpellings.TermsOf(terms))
            {
                yield return new WordForm(span, [date]);
            }
        }
    }

    private IEnumerable<WordForm> Corrections(int position)
    {
        var word = query[position].Joined;
        var allowed = Typos.AllowedIn(word);

        // A word that is in the dictionary of English was more likely meant as it is.
        var doubt = allowed > 0 && Lexicon.Shared.IsWord(word) ? 2 : 0;
        var found = allowed == 0 ? [] : Typos.Find(version.Dictionary, word, allowed);
        if (found.Count == 0 && doubt == 0 && allowed == 1)
        {
            found = Typos.Find(version.Dictionary, word, mostEdits: 2, keepsFirstLetter: true)
                .FindAll(near => word.Length >= Typos.ShortestWithTwoAtLast || Typos.SoundAlike(word, near.Term));
        }

        return found
            .Take(MostCorrections)
            .Select(near => new WordForm(KeywordSet.Of(position), [near.Term])
            {
                Cost = (Signal.Typo, near.Edits + doubt),
                Correction = CorrectionKind.Typo,
            });
    }

    // "starwars" for Star Wars.
    private IEnumerable<WordForm> Splits(int position)
    {
        var word = query[position].Joined;
        for (var cut = 2; cut <= word.Length - 2; cut++)
        {
            yield return new WordForm(KeywordSet.Of(position), [word[..cut], word[cut..]]) { Cost = (Signal.OtherForm, 1) };
        }
    }

    private IEnumerable<WordForm> Completions(int position, bool isKnown)
    {
        var keyword = query[position];
        var last = keyword.Words[^1];
        if (last.Token.Is(TokenTraits.Unspaced) || Numbers.IsNumber(last.Term) || (isKnown && query.Count == 1))
        {
            return [];
        }

        // A whole word of some length is seldom the start of another.
        var wanted = isKnown && last.Term.Length > ShortWord ? FewCompletions : MostCompletions;
        return version.Dictionary.Complete(last.Term, wanted)
            .Select((term, rank) => new WordForm(KeywordSet.Of(position), [.. keyword.Terms[..^1], term])
            {
                Cost = (Signal.Completion, isKnown ? 1 : 0.5f),
                Correction = CorrectionKind.Completion,
                OnlyContinues = keyword.Terms.Length == 1 && (isKnown || rank >= CompletionsAlone),
            });
    }

    private IEnumerable<KeywordSet> SpansFrom(int position, int shortest)
    {
        var longest = Math.Min(LongestSpan, query.Count - position);
        for (var count = 1; count <= longest && !query[position + count - 1].IsQuoted; count++)
        {
            if (count >= shortest)
            {
                yield return KeywordSet.Range(position, count);
            }
        }
    }
}
