using Lathe.Matcher.Queries;
using Lathe.Model.Plans;
using Lathe.Text;

namespace Lathe.Matcher.Cues;

/// <summary>What a cue word does. cues.txt lists the words of each sense.</summary>
internal enum Sense
{
    Not,
    Or,
    Both,
    Distinct,
    Compare,
    Time,
    After,
    Range,
    Count,
    Figure,
    Extreme,
    Sort,
    Direction,
    Per,
    Every,
    Unit,
    Text,
    Measure,
    Filler,
}

/// <summary>A phrase of cues.txt, and once it is found in a query, where it stands.</summary>
/// <param name="Detail">The operator, figure, period or place that its line names.</param>
internal sealed record CueWord(Sense Sense, string Detail, string Phrase, IReadOnlyList<string> Hints)
{
    public KeywordSet Keywords { get; init; }

    /// <summary>It is often just a word.</summary>
    public bool IsWeak { get; init; }

    /// <summary>More of it is an earlier date, as with "older".</summary>
    public bool ReversesOnDates { get; init; }

    /// <summary>A reading that leaves it out answers another question.</summary>
    public bool ChangesMeaning => !IsWeak && Sense is not (Sense.Per or Sense.Distinct or Sense.Measure or Sense.Every or Sense.Filler);

    public T DetailAs<T>()
        where T : struct => Enum.Parse<T>(Detail, ignoreCase: true);
}
