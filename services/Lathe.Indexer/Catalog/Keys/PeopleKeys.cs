using Lathe.Model.Schema;

namespace Lathe.Indexer.Catalog.Keys;

/// <summary>A role such as <c>vet_id</c> names no table, but an application has a table of people for it to mean.</summary>
internal sealed class PeopleKeys(List<KeyTarget> targets)
{
    private static readonly string[] People = KeyName.Stems("user person employee staff personnel");
    private static readonly string[] Accounts = KeyName.Stems("account");
    private static readonly string[] Firms = KeyName.Stems("company organization organisation firm business party contact");

    private readonly List<KeyTarget> _tables =
        targets.FindAll(target => target is { Type: null, IsPrimary: true, Words: [_, ..] });

    /// <summary>By its name, or because its rows can sign in.</summary>
    public static bool HoldsPeople(PlannedTable table)
    {
        var names = table.Source.Columns.Select(column => string.Concat(KeyName.Stems(column.Name))).ToList();
        return (KeyName.Stems(table.Table.Name) is [.., var last] && People.Contains(last))
            || (names.Contains("email") && names.Exists(name => name is "password" or "passworddigest" or "passwordhash"
                or "encryptedpassword" or "hashedpassword"));
    }

    public IEnumerable<KeyCandidate> For(PlannedTable child, Column column, KeyName name)
    {
        var firms = PersonNouns.IsTrader(name.Noun[^1])
            ? _tables.FindAll(target => Firms.Contains(target.Words[^1]) || PersonNouns.IsTrader(target.Words[^1]))
            : [];

        // A supplier may be in companies. But where there are customers or vendors, it is not known to be one of them.
        var ranked = firms.Count > 0
            ? firms.Select(target =>
                (Target: target, Strength: Firms.Contains(target.Words[^1]) && target.Words.Length == 1 ? 1 : 0))
            : _tables.Select(target => (Target: target, Strength: Strength(target)));
        return
            from each in ranked
            where each.Strength > 0 && each.Target.Accepts(child.Columns[column.Id])
            select new KeyCandidate(each.Target.From(child, column), each.Strength)
            {
                // Whoever created or changed a row was signed in.
                IsPreferred = name.Noun[^1] == "by" && each.Target.Words[^1] == "user",
            };
    }

    private static int Strength(KeyTarget target) => target.Words switch
    {
        [.., var last] when target.OnlyRefersTo(last) => 0,
        [var only] when People.Contains(only) => 4,
        [.., var last] when People.Contains(last) || target.Words is ["staff" or "team" or "crew", "member"] => 3,
        _ when HoldsPeople(target.Table) => 2,
        [var only] when Accounts.Contains(only) => 1,
        _ => 0,
    };
}
