namespace Lathe.Text;

/// <summary>English function words. They are indexed, but a query need not match them. "will" and "may" are names too.</summary>
public static class StopWords
{
    private const int SlotBits = 10;

    // A build asks about every word of every cell, and this takes a fraction of a HashSet's time.
    private static readonly ulong[] Slots = Hashed(
        """
        a about after all am an and any are as at be been before being between both but by can could did do does during
        each for from had has have having he her here him his how i if in into is it its me my no nor not of on onto or our
        own per same she should so some such than that the their them then there these they this those through to too
        under until upon very via was we were what when where which while who whom whose why with within would you your
        """.Split([' ', '\n']));

    public static bool Contains(ReadOnlySpan<char> term) => Slots[Find(Slots, ShortText.Pack(term))] != 0;

    private static ulong[] Hashed(string[] words)
    {
        var slots = new ulong[1 << SlotBits];
        foreach (var word in words)
        {
            var packed = ShortText.Pack(word);
            slots[Find(slots, packed)] = packed != 0 ? packed : throw new InvalidOperationException($"'{word}' is too long.");
        }

        return slots;
    }

    /// <summary>The slot that has the word, or else a free one.</summary>
    private static int Find(ulong[] slots, ulong packed)
    {
        var at = (int)((packed * 0x9E3779B97F4A7C15) >> (64 - SlotBits));
        while (slots[at] != 0 && slots[at] != packed)
        {
            at = (at + 1) & (slots.Length - 1);
        }

        return at;
    }
}
