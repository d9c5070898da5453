using Lathe.Matcher.Queries;
using Lathe.Model;
using Lathe.Model.Plans;

namespace Lathe.Matcher.Cues;

/// <summary>What a query's own words say, before any schema is looked at: its cue words, literals and bounds.</summary>
internal sealed class Wording
{
    public Wording(KeywordQuery query, SearchContext context)
    {
        (Query, Context) = (query, context);
        var periods = new PeriodLiterals(query, context.Today);
        var found = periods.Find();

        // The year of "march 2023" is no year of its own, and the "last" of "last month" is no extreme.
        Literals =
        [
            .. found,
            .. NumberLiterals.Find(query).Where(number => !found.Exists(period => period.Keywords.Overlaps(number.Keywords))),
        ];
        Words = CueLexicon.Find(query).FindAll(word => !found.Exists(period => (word.Keywords - period.Keywords).IsEmpty));
        Bounds = [.. new Bounds(query, Words, Literals).Find()];
        Warnings = periods.Warnings;
        Fillers = Words
            .Where(word => word.Sense == Sense.Filler || (word.IsWeak && word.Sense is not (Sense.Measure or Sense.Not)))
            .Aggregate(default(KeywordSet), (set, word) => set | word.Keywords);
    }

    public KeywordQuery Query { get; }

    public SearchContext Context { get; }

    public List<CueWord> Words { get; }

    public List<Literal> Literals { get; }

    public List<Bound> Bounds { get; }

    /// <summary>What is wrong with the query itself.</summary>
    public List<string> Warnings { get; }

    /// <summary>The words that a reading may leave out without saying so.</summary>
    public KeywordSet Fillers { get; }

    public IEnumerable<CueWord> Of(Sense sense) => Words.Where(word => word.Sense == sense);

    public bool Has(Sense sense) => Words.Exists(word => word.Sense == sense);

    /// <summary>A word as a part of a feature: itself, or its class if it is a number or belongs to the data.</summary>
    public string ClassAt(int position) =>
        position < 0 ? "^"
        : position >= Query.Count ? "$"
        : Query[position].IsQuoted ? "<quoted>"
        : Query[position].Joined.Any(char.IsDigit) ? "<number>"
        : position > 0 && char.IsUpper(Query[position].Text[0]) && !Query[position].IsStopWord ? "<capital>"
        : Query[position].Joined;
}
