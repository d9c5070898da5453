using Lathe.Hosting.Configuration;
using Lathe.Index.Versions;
using Lathe.Matcher.Api;
using Lathe.Matcher.Queries;
using Lathe.Matcher.QueryMatches;
using Lathe.Model;
using Lathe.Model.Matches;
using Lathe.Model.Plans;
using Lathe.Ranking;
using Lathe.Text;
using Lathe.Wire;

namespace Lathe.Matcher.Definitions;

/// <summary>
/// Works out what definitions mean, for one request. A question is searched for on its own, so that the query that uses it has
/// no say in how it is read.
/// </summary>
/// <param name="View">What the caller may see of <paramref name="Whole"/>.</param>
/// <param name="Networker">It answers on the caller's behalf.</param>
internal sealed record DefinitionReader(
    string Source,
    IndexVersion Whole,
    IndexVersion View,
    INetworker Networker,
    RankingModel Model,
    SearchContext Context,
    string TimeZone)
{
    private Glossary Glossary => Glossary.For(Source, View)!;

    /// <summary>Throws for the first definition that cannot be used. Those that only a tenant can read are passed over.</summary>
    public async Task CheckAsync(CancellationToken cancellation)
    {
        bool NeedsTenant(string phrase) => Glossary.Definitions[phrase] is { IsPlan: false, Text: var text }
            && QueryParser.Parse(text) is var question
            && (TenantsWords.AreIn(question, Whole, Context)
                || PhraseSpans.In(question, Glossary.Finder, View, cancellation).Exists(used => NeedsTenant(used.Phrase)));

        foreach (var phrase in Glossary.Definitions.Keys.Where(phrase => View.Tenant is null || !NeedsTenant(phrase)))
        {
            await MeaningAsync(phrase, cancellation);
        }
    }

    /// <summary>The same query, in which each defined phrase has its meaning.</summary>
    public async Task<KeywordQuery> ApplyAsync(KeywordQuery query, CancellationToken cancellation)
    {
        var keywords = query.Keywords.ToList();
        foreach (var (phrase, span) in PhraseSpans.In(query, Glossary.Finder, View, cancellation))
        {
            var typed = query.Text[query[span.First].Words[0].Token.Start..query[span.Last].Words[^1].Token.End];
            var isPlural = span.Positions.Select(query.WordAt).Any(word => Plural.Singular(word) != word);
            var defined = new DefinedPhrase(typed, await MeaningAsync(phrase, cancellation), isPlural);
            foreach (var position in span.Positions)
            {
                keywords[position] = defined.Claim(keywords[position]);
            }
        }

        return new KeywordQuery(query.Text, keywords);
    }

    private Task<Meaning> MeaningAsync(string phrase, CancellationToken cancellation) =>
        Glossary.MeaningAsync(phrase, Context.Today, TimeZone, () => ReadAsync(phrase, cancellation));

    private async Task<Meaning> ReadAsync(string phrase, CancellationToken cancellation)
    {
        var (definition, understood) = (Glossary.Definitions[phrase], "");
        try
        {
            var reading = definition.IsPlan
                ? await RunAsync(definition.Text, cancellation)
                : await SearchAsync(definition.Text, cancellation);
            understood = $" Lathe reads it as: {reading.Description}.";
            var text = definition.IsPlan ? reading.Description : definition.Text;
            var meaning = Meaning.Of(View, new PlanReader(View).Read(reading.Plan), text);

            // The database may have to run it, which it cannot do for a column that holds secrets.
            var answer = new Answer(0, [new Output(meaning.Figure ?? (Value)new RowValue(0))]);
            var alone = new Plan([new Node(meaning.Table, meaning.Filter)], [], answer);
            PlanRules.CheckMasking(View.Schema, alone, isIndexed: false);
            return meaning;
        }
        catch (LatheException error)
            when (error.Fault is Fault.InvalidRequest or Fault.NetworkTooLarge or Fault.QueryTooLong or Fault.TooManyWords)
        {
            var advice = definition.IsPlan ? "" : " Reword it, or write it as a plan.";
            throw DefinitionRules.Mistake(Source, phrase, error.Message + understood + advice);
        }
    }

    private async Task<V1.Interpretation> RunAsync(string json, CancellationToken cancellation)
    {
        var plan = V1.Plan.Parser.ParseJson(json);
        var run = await Networker.RunAsync(new V1.RunRequest { Source = Source, Plan = plan, Rows = 0 }, cancellation);
        return new V1.Interpretation { Plan = plan, Description = run.Interpretation.Description };
    }

    private async Task<V1.Interpretation> SearchAsync(string question, CancellationToken cancellation)
    {
        // With a space at its end, the last word is not taken for the start of another.
        var query = await ApplyAsync(QueryParser.Parse(question + ' '), cancellation);

        // It should mean the same to every tenant, even one with no rows. So if it can be, it is read without looking at theirs.
        var version = TenantsWords.AreIn(query, Whole, Context) ? View : Whole;
        var matches = EvidenceMatcher.Match(version, query, Setup.Evidence, Model, Context, cancellation).QueryMatches;
        var request = new V1.GenerateNetworksRequest
        {
            Source = Source,
            IndexVersion = View.Id.ToString(),
            QueryMatches = { matches.Select(match => MatchWire.ToWire(match, Whole.Schema, Model[match.Style])) },
            Setup = version == View ? null : new V1.Setup { ProbesPerMatch = 0 },
            Rows = 0,
        };
        var networks = matches.Count == 0 ? new() : await Networker.GenerateNetworksAsync(request, cancellation);
        return new ReadingChoice(View).Among(networks.Interpretations);
    }
}
