using Lathe.Index.Tenants;
using Lathe.Index.Versions;
using Lathe.Matcher.Cues;
using Lathe.Matcher.Queries;
using Lathe.Matcher.SchemaMatches;
using Lathe.Model;
using Lathe.Text;

namespace Lathe.Matcher.Definitions;

/// <summary>Under a row policy, the words in tenants' rows can be found only in a tenant's view of the index.</summary>
internal static class TenantsWords
{
    /// <summary>Whether a question has a word that is in some tenant's rows, and is no name, literal or cue word.</summary>
    public static bool AreIn(KeywordQuery question, IndexVersion whole, SearchContext context)
    {
        if (whole.Schema.RowPolicy is null)
        {
            return false;
        }

        var wording = new Wording(question, context);
        var explained = wording.Literals.Select(literal => literal.Keywords)
            .Concat(wording.Words.Where(word => !word.IsWeak).Select(word => word.Keywords))
            .Aggregate(question.StopWords, (all, some) => all | some);
        var names = SchemaNames.For(whole).ByWord;
        return (question.All - explained).Positions
            .SelectMany(position => question[position].Terms)
            .Where(term => !names.Contains(NameSplitter.Singular(term)))
            .SelectMany(term => Plural.Singulars(term).Append(term))
            .Any(term => whole.Dictionary.Seek(term + '\0') is { AtEnd: false } next && SpelledTerm.TermOf(next.Term) == term);
    }
}
