using Google.Protobuf;
using Lathe.Model;
using Lathe.Text;

namespace Lathe.Hosting.Configuration;

/// <summary>What a source's definitions must satisfy whatever its schema is. The Matcher checks the rest.</summary>
public static class DefinitionRules
{
    public static void Check(string source, IReadOnlyDictionary<string, Definition> definitions)
    {
        var finder = new PhraseFinder(definitions.Keys);
        foreach (var (phrase, definition) in definitions)
        {
            var terms = Tokenizer.Terms(phrase);
            if (terms.All(term => StopWords.Contains(term)))
            {
                throw Mistake(source, phrase, "its phrase needs a word other than such words as \"the\" and \"of\".");
            }

            if (FaultOf(definition) is { } fault)
            {
                throw Mistake(source, phrase, fault);
            }
        }

        var acyclic = new HashSet<string>();
        foreach (var phrase in definitions.Keys)
        {
            if (finder.In(Tokenizer.Terms(phrase)) is [var same] && same.Phrase != phrase)
            {
                throw Mistake(source, phrase, $"\"{same.Phrase}\" is the same phrase.");
            }

            Follow([phrase]);
        }

        void Follow(List<string> chain)
        {
            var definition = definitions[chain[^1]];
            var uses = definition.IsPlan || acyclic.Contains(chain[^1]) ? [] : finder.In(Unquoted(definition.Text));
            foreach (var (used, _, _) in uses)
            {
                if (chain.Contains(used))
                {
                    var circle = string.Join("\" uses \"", chain.SkipWhile(link => link != used).Append(used));
                    throw Mistake(
                        source, used, $"it is circular: \"{circle}\". A word in quotation marks has its plain meaning.");
                }

                Follow([.. chain, used]);
            }

            acyclic.Add(chain[^1]);
        }
    }

    /// <param name="fault">One or more sentences.</param>
    public static LatheException Mistake(string source, string phrase, string fault) =>
        new(Fault.InvalidConfiguration,
            $"The definition of \"{phrase}\" in sources.{source}.definitions cannot be used: {fault}");

    private static string? FaultOf(Definition definition)
    {
        if (!definition.IsPlan)
        {
            return Tokenizer.Terms(definition.Text).Length == 0 ? "it is empty. Give a question or a plan." : null;
        }

        try
        {
            return V1.Plan.Parser.ParseJson(definition.Text).Nodes.Count == 0 ? "its plan has no nodes." : null;
        }
        catch (Exception error) when (error is InvalidProtocolBufferException or InvalidJsonException)
        {
            return $"it is not a lathe.v1.Plan. {error.Message.TrimEnd('.')}.";
        }
    }

    // A quoted stretch becomes one empty term, which is in no phrase.
    private static List<string> Unquoted(string question) =>
    [
        .. string.Concat(question.Select(mark => Tokenizer.IsQuotationMark(mark) ? '"' : mark)).Split('"')
            .SelectMany((part, place) => place % 2 == 0 ? Tokenizer.Terms(part) : [""]),
    ];
}
