using Lathe.Text;

namespace Lathe.Indexer.Catalog.Keys;

/// <summary>Knows the nouns that name what somebody is or does. All are given as their <see cref="Plural.Stem"/>.</summary>
internal static class PersonNouns
{
    /// <summary>Those that WordNet lacks, or takes first for something else.</summary>
    private static readonly string[] OfApplications = KeyName.Stems("""
        by approver assigned assigner creator requester updater modifier uploader submitter inviter followed followee responsible
        lead admin resolver closer verifier commenter poster referrer collaborator committer requestor liker reporter sender
        receiver driver mechanic watcher maintainer organiser agent handler planner groomer sitter assessor
        operator walker mentee tutee supervisee reviewee appraisee delegatee requestee grader booker checker
        """);

    /// <summary>These may as well be firms.</summary>
    private static readonly string[] Traders = KeyName.Stems("""
        customer client vendor supplier provider partner carrier tenant manufacturer maker publisher distributor dealer merchant
        seller buyer contractor subcontractor shipper sponsor insurer payer payee employer retailer reseller
        """);

    // Most schemas never need the list.
    private static readonly Lazy<HashSet<string>> OfEnglish = new(() =>
    {
        using var reader = new StreamReader(typeof(PersonNouns).Assembly.GetManifestResourceStream("people.txt")!);
        return [.. reader.ReadToEnd().Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Select(Plural.Stem)];
    });

    public static bool IsPerson(string stem) => OfApplications.Contains(stem) || IsTrader(stem) || OfEnglish.Value.Contains(stem);

    public static bool IsTrader(string stem) => Traders.Contains(stem);
}
