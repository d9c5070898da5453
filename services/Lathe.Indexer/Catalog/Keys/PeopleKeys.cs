using Lathe.Model.Schema;
using Lathe.Text;

namespace Lathe.Indexer.Catalog.Keys;

/// <summary>A role such as <c>vet_id</c> names no table, but an application has a table of people for it to mean.</summary>
internal sealed class PeopleKeys(List<KeyTarget> targets)
{
    private static readonly string[] People = KeyName.Stems("user person employee staff personnel");
    private static readonly string[] Accounts = KeyName.Stems("account");

    /// <summary>Anybody may have one of these roles, and not only those who work the application.</summary>
    private static readonly string[] OpenRoles =
        KeyName.Stems("owner guardian holder attendee recipient sender participant borrower follower friend mother father");

    private static readonly string[] Outsiders = KeyName.Stems("client customer member patient contact guest");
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
        // A mother is in her child's table, if that is a table of named beings.
        var isKin = name.IsKin && child.Stems.Any(words => words.Contains(Plural.Stem("name")))
            && (name.Noun is not [.., "by"] || Outsiders.Contains(KeyName.Stems(child.Table.Name)[^1]));
        var firms = PersonNouns.IsTrader(name.Noun[^1])
            ? _tables.FindAll(target => Firms.Contains(target.Words[^1]) || PersonNouns.IsTrader(target.Words[^1]))
            : [];

        // A supplier may be in companies. But where there are customers or vendors, it is not known to be one of them.
        var ranked = isKin ? _tables.Where(target => target.Table == child).Select(target => (Target: target, Strength: 1))
            : firms.Count > 0 ? firms.Select(target => (Target: target, Strength: HoldsFirms(target) ? 1 : 0))
            : _tables.Select(target => (Target: target, Strength: name.IsPerson ? Strength(target, name) : 0));

        // Only the best kind of table is tried, and then the outsiders, whose ids may go higher.
        var fitting = ranked.Where(each => each.Strength > 0 && each.Target.Accepts(child.Columns[column.Id])).ToList();
        return
            from each in fitting
            where each.Strength == 1 || each.Strength == fitting.Max(other => other.Strength)
            select new KeyCandidate(each.Target.From(child, column), each.Strength)
            {
                // Whoever created or changed a row was signed in.
                IsPreferred = name.Noun[^1] == "by" && each.Target.Words[^1] == "user",
            };
    }

    private static bool HoldsFirms(KeyTarget target) => target.Words is [var only] && Firms.Contains(only);

    private static int Strength(KeyTarget target, KeyName name) => target.Words switch
    {
        [.., var last] when target.OnlyRefersTo(last) => 0,
        [var only] when People.Contains(only) => 5,
        [.., var last] when People.Contains(last) || target.Words is ["staff" or "team" or "crew", "member"] => 4,
        _ when HoldsPeople(target.Table) => 3,
        [var only] when Accounts.Contains(only) => 2,
        [var only] when Outsiders.Contains(only) && OpenRoles.Contains(name.Noun[^1]) => 1,
        _ => 0,
    };
}
