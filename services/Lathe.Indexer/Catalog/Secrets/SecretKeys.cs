using Lathe.Indexer.Catalog.Keys;
using Lathe.Model.Schema;
using Lathe.Text.Secrets;

namespace Lathe.Indexer.Catalog.Secrets;

/// <summary>Deals with the secret columns that other tables refer to, such as a session's id.</summary>
internal sealed class SecretKeys(List<TablePlan> plans, Selection selection)
{
    private readonly List<Reference> _declared =
    [
        .. from child in plans
           from key in child.Source.ForeignKeys
           join parent in plans on (key.ParentSchema, key.ParentTable) equals (parent.Source.Schema, parent.Source.Name)
           from pair in key.Columns.Zip(key.ParentColumns)
           where !selection.AllowsSecret(child.Source, child.Source.Columns.First(column => column.Name == pair.First))
           select new Reference(child, pair.First, parent, pair.Second),
    ];

    /// <summary>A foreign key to a secret column holds the same secrets, whatever it is called.</summary>
    public void HideReferences()
    {
        while (_declared.Find(each => each.Parent.IsSecret(each.Key) && !each.Child.IsSecret(each.Column)) is { } leak)
        {
            leak.Child.HideSecret(leak.Column, $"it refers to {leak.Parent.Source.Name}.{leak.Key}, which looks secret");
        }
    }

    /// <summary>
    /// Keeps both ends of each key between secret columns, declared or suggested by a name, so that rows still join.
    /// </summary>
    public void KeepForJoins()
    {
        var named =
            from parent in plans
            from key in parent.Source.UniqueKeys
            where key.Count == 1 && parent.IsSecret(key[0])
            from child in plans
            from column in child.Secrets
            where child != parent && Names(column.Name, parent, key[0])
            select new Reference(child, column.Name, parent, key[0]);
        foreach (var (child, column, parent, key) in _declared.Concat(named).ToList())
        {
            if (child.WhySkipped is null && parent.WhySkipped is null && child.CanJoinBy(column) && parent.CanJoinBy(key))
            {
                child.KeepForJoins(column);
                parent.KeepForJoins(key);
            }
        }
    }

    /// <summary>As <c>session_id</c> and <c>session_token</c> name <c>sessions</c>. The data has the last word.</summary>
    private static bool Names(string column, TablePlan parent, string key) =>
        KeyName.Stems(column) is var words && parent.Words is [.., var noun]
        && (words is [.., var before, _]
            ? before == noun || words.SequenceEqual(KeyName.Stems(key))
            : words.Contains(noun) && SecretNames.OfKey(column) <= SecretKind.Doubtful);

    private sealed record Reference(TablePlan Child, string Column, TablePlan Parent, string Key);
}
