namespace Lathe.Text;

/// <summary>English function words. They are indexed, but a query need not match them. "will" and "may" are names too.</summary>
public static class StopWords
{
    private const int Longest = 7;

    private static readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> Words = new HashSet<string>(
        """
        a about after all am an and any are as at be been before being between both but by can could did do does during
        each for from had has have having he her here him his how i if in into is it its me my no nor not of on onto or our
        own per same she should so some such than that the their them then there these they this those through to too
        under until upon very via was we were what when where which while who whom whose why with within would you your
        """.Split([' ', '\n'])).GetAlternateLookup<ReadOnlySpan<char>>();

    public static bool Contains(ReadOnlySpan<char> term) => term.Length <= Longest && Words.Contains(term);
}
