namespace Lathe.Matcher.SchemaMatches;

/// <summary>The name of a table, or of one of its columns, as words.</summary>
/// <param name="Importance">For each word, how much is missing if a query leaves it out.</param>
internal sealed record SchemaName(int Table, int? Column, string[] Words, float[] Importance)
{
    /// <summary>It names a foreign key by its role, as <c>reports_to</c> does.</summary>
    public bool IsKey { get; init; }

    /// <summary>It is another name for a table, taken from its key: <c>player_id</c> in a table called <c>people</c>.</summary>
    public bool IsAlias { get; init; }

    /// <summary>Words that it has from its table or from a parent, and which alone name that other thing.</summary>
    public IReadOnlyCollection<string> Context { get; init; } = [];

    /// <summary>The place of the word that says what it is: "type" in <c>attraction_type_code</c>.</summary>
    public int Head { get; } = Math.Max(0, Array.FindLastIndex(Words, word => !GenericWords.SaysLittle(word)));

    /// <summary>How many of its words are not just a module's prefix.</summary>
    public int WordsToSay { get; } = Importance.Count(weight => weight > 0);
}
