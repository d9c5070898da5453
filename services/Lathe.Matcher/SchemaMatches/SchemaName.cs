using Lathe.Model.Schema;

namespace Lathe.Matcher.SchemaMatches;

/// <summary>The name of a table, or of one of its columns, as words.</summary>
/// <param name="Importance">For each word, how much is missing if a query leaves it out.</param>
internal sealed record SchemaName(int Table, int? Column, string[] Words, float[] Importance)
{
    /// <summary>It names a foreign key by its role, as <c>reports_to</c> does.</summary>
    public bool IsKey { get; init; }

    /// <summary>Words that it has from its table or from a parent, and which alone name that other thing.</summary>
    public IReadOnlyCollection<string> Context { get; init; } = [];
}
