using Lathe.Ranking;

namespace Lathe.Networker.Sentences;

/// <summary>The end of a reading's sentence, which names the defined phrases that it used.</summary>
internal static class DefinitionNote
{
    public static string Of(IEnumerable<Correction> corrections)
    {
        var phrases = corrections.Where(one => one.Kind == CorrectionKind.Definition).Select(one => $"“{one.Typed}”").ToList();
        var noun = phrases.Count == 1 ? "definition" : "definitions";
        return phrases.Count == 0 ? "" : $", using the {noun} of {Nouns.List(phrases)}";
    }
}
