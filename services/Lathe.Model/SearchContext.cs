namespace Lathe.Model;

/// <summary>What a search depends on besides its words and the index: when and where it is asked.</summary>
/// <param name="ToUtc">Turns a moment of the asker's own time into UTC.</param>
public sealed record SearchContext(DateOnly Today, Func<DateTime, DateTime> ToUtc)
{
    public static SearchContext InUtc(DateOnly today) => new(today, moment => moment);
}
