using Lathe.Text;

namespace Lathe.Indexer.Catalog.Keys;

/// <summary>A column's name as the thing that it names and the word that makes it a key.</summary>
/// <param name="Noun">The <see cref="Plural.Stem"/> of each word.</param>
internal sealed record KeyName(string[] Noun, string? KeyWord)
{
    private static readonly string[] KeyWords = ["id", "uuid", "guid", "key", "code", "no", "number", "fk", "ref"];

    /// <summary>Words that say which of several such rows is meant.</summary>
    private static readonly string[] Qualifiers = Stems("""
        old new previous prev next current default initial final original first second last primary secondary main
        from to source target src dst origin destination start end left right a b parent child before after
        """);

    private static readonly string[] BareRoles = Stems("""
        approver assignee author creator editor manager owner recipient receiver reporter requester reviewer sender supervisor
        modifier uploader submitter
        """);

    /// <summary>The two ends of a link between rows of one table.</summary>
    private static readonly string[] Ends =
    [
        .. ((string[])[
            "predecessor", "successor", "blocker", "blocking", "blocked", "blocked by", "depends on", "dependent", "prerequisite",
            "ancestor", "descendant", "parent", "child", "from", "to", "source", "target",
        ]).Select(end => string.Concat(Stems(end))),
    ];

    private static readonly string[] OwnTableRoles =
    [
        .. ((string[])[
            "parent", "root", "reply to", "in reply to", "merged into", "moved to", "copied from", "cloned from", "forked from",
            "replaced by", "superseded by", "reversed by", "preceded by", "previous", "prev", "next", "original",
        ]).Select(role => string.Concat(Stems(role))),
    ];

    private static readonly string[] Kin = Stems("mother father sire dam spouse twin");

    /// <summary>Whether it names what somebody did or is, as <c>assigned_to_id</c> and <c>created_by</c> do.</summary>
    public bool IsPerson =>
        Noun is [.., "assigned" or "delegated" or "report" or "reported" or "allocated" or "escalated" or "issued", "to"]
        || PersonNouns.IsPerson(Noun[^1]);

    /// <summary>Without <c>_id</c>, a number called <c>adult</c> or <c>patient</c> is more likely a count.</summary>
    public bool IsBareRole => Noun[^1] is "by" or "to" || BareRoles.Contains(Noun[^1]);

    public bool IsEndOfLink => KeyWord == "id" && Ends.Contains(string.Concat(Noun));

    public bool IsOfOwnTable =>
        OwnTableRoles.Contains(string.Concat(Noun)) || Noun is [not ("on" or "member" or "head"), .., "of"];

    /// <summary>In a table of people or animals, it names another of them.</summary>
    public bool IsKin => Noun is [var only] ? Kin.Contains(only) : Noun is ["referred", "by"];

    /// <summary>The noun of <c>old_status_id</c> is then "status", and that of <c>issue_from_id</c> "issue".</summary>
    public string[] Unqualified => [.. Noun.SkipWhile(Qualifiers.Contains).Reverse().SkipWhile(Qualifiers.Contains).Reverse()];

    /// <summary>Reads <c>author_id</c>, <c>id_author</c>, <c>author2_id</c> and <c>authorid</c> alike.</summary>
    public static KeyName Of(string column)
    {
        var (noun, keyWord) = Identifiers.Split(column).Where(word => !char.IsDigit(word[0])).ToArray() switch
        {
            ["fk", .. var rest, "id"] => (rest, "id"),
            [.. var rest, "pk"] => (rest, "id"),
            [.. var rest, var last] when KeyWords.Contains(last) => (rest, last),
            [("id" or "fk") and var first, .. var rest] => (rest, first),
            [[_, _, _, .., 'i', 'd'] word] => ([word[..^2]], "id"),
            var words => (words, (string?)null),
        };
        return new KeyName([.. noun.Select(Plural.Stem)], keyWord);
    }

    public static string[] Stems(string words) => Array.ConvertAll(Identifiers.Split(words), Plural.Stem);
}
