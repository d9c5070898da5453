using Lathe.Index.Profiles;
using Lathe.Model.Schema;

namespace Lathe.Indexer.Catalog.Keys;

/// <summary>
/// Finds the foreign keys that a database does not declare. A wrong join gives wrong answers, and any small numbers are
/// found among another table's ids, so a name or the schema must point to one table before the data is asked.
/// </summary>
internal sealed class KeyInference(List<PlannedTable> tables, DataChecks data)
{
    /// <summary>Without a constraint there are usually a few orphans.</summary>
    private const double LeastShare = 0.9;

    /// <summary>The row itself names the table, and logs outlive the rows that they are about.</summary>
    private const double LeastShareOfType = 0.5;

    public async Task<List<Join>> InferAsync(IReadOnlyList<Join> known)
    {
        var targets = await KeyTarget.AllAsync(tables, data);
        var (named, typed) = (new NamedKeys(targets), new TypedKeys(targets, data));
        var joined = known.ToLookup(join => join.Child.Table.Id);
        var free = (
            from child in tables
            from column in child.Table.Columns
            where IsFree(child, column) && !joined[child.Table.Id].Any(key => key.ChildColumns.Contains(column.Id))
            select (Child: child, Column: column, Type: TypedKeys.TypeColumnOf(child, column))).ToList();

        // Beside owner_type, owner_id is seldom a plain key. Beside device_type_id, device_id mostly is.
        var plain = await ConfirmAsync(
            free.Where(each => each.Type is null || KeyName.Of(each.Type.Name).KeyWord is not null
                    || each.Type.Type == ColumnType.Integer)
                .SelectMany(each => named.For(each.Child, each.Column))
                .Where(candidate => !joined[candidate.Join.Parent.Table.Id].Any(other => IsReverse(candidate.Join, other))),
            LeastShare);

        var byType = new List<Join>();
        foreach (var (child, column, type) in free.Where(each => each.Type is not null))
        {
            byType.AddRange(await typed.CandidatesAsync(child, column, type!, known.Concat(plain)));
        }

        // Beside a room_type that names no table, room_id is a plain key after all.
        var untyped =
            from each in free
            where each.Type is { Type: ColumnType.Text } type && KeyName.Of(type.Name).KeyWord is null
                && !byType.Exists(key => key.Child == each.Child && key.ChildColumns[0] == each.Column.Id)
                && KeyName.Of(each.Column.Name) is { IsOfOwnTable: false } name && named.NamesTable(name)
                && !TypedKeys.IsMostlyTyped(name) && !Habits.HoldsCopies(each.Child.Table)
            from candidate in named.For(each.Child, each.Column)
            select candidate;
        plain.AddRange(await ConfirmAsync(untyped, LeastShare));

        var guarded = await ConfirmAsync(byType.Select(join => new KeyCandidate(join, 1)), LeastShareOfType);
        plain.RemoveAll(join =>
            guarded.Exists(other => other.Child == join.Child && other.ChildColumns.SequenceEqual(join.ChildColumns)));

        var taken = plain.Concat(guarded).Select(join => (join.Child, join.ChildColumns[0])).ToHashSet();
        var unnamed =
            from each in free
            where each.Type is null && !taken.Contains((each.Child, each.Column.Id))
                && !each.Child.IsDeclaredUnique([each.Column.Id])
                && KeyName.Of(each.Column.Name) is { KeyWord: "id" or "uuid", Noun: [_, ..] } name && !named.NamesTable(name)
            select (each.Child, each.Column);
        plain.AddRange(await ConfirmAsync(await new UnnamedKeys(targets, known, data).CandidatesAsync([.. unnamed]), LeastShare));

        var composite = await ConfirmAsync(new CompositeKeys(tables, [.. known, .. plain, .. guarded]).Candidates(), LeastShare);
        return [.. plain, .. guarded, .. composite, .. await ConfirmAsync(BetweenSecrets(), LeastShare)];
    }

    /// <summary>Such columns are kept only where a name suggests a key, and their values are not met by chance.</summary>
    private IEnumerable<KeyCandidate> BetweenSecrets()
    {
        var secrets = tables.SelectMany(table => table.Table.Columns.Where(column => column.OnlyJoins),
            (table, column) => (table, column));
        return
            from parent in secrets
            where parent.table.IsDeclaredUnique([parent.column.Id])
            let target = new KeyTarget(parent.table, parent.column.Id)
            from child in secrets
            where !child.table.IsDeclaredUnique([child.column.Id]) && target.Accepts(child.table.Columns[child.column.Id])
                && !child.table.Source.ForeignKeys.Any(key => key.Columns.Contains(child.column.Name))
            select new KeyCandidate(target.From(child.table, child.column), 1);
    }

    private static bool IsReverse(Join one, Join other) =>
        other.Parent == one.Child
        && other.ParentColumns.SequenceEqual(one.ChildColumns)
        && other.ChildColumns.SequenceEqual(one.ParentColumns);

    private static bool IsFree(PlannedTable child, Column column) =>
        column is { Type: ColumnType.Integer or ColumnType.Text or ColumnType.Decimal, HoldsSecrets: false }
        && !child.Source.ForeignKeys.Any(key => key.Columns.Contains(column.Name));

    /// <summary>For each reference, the strongest candidate that the data bears out, unless it has an equal.</summary>
    private async Task<List<Join>> ConfirmAsync(IEnumerable<KeyCandidate> candidates, double leastShare)
    {
        var all = candidates.ToList();
        var fits = await data.MeasureAsync(all.Select(candidate => candidate.Join));
        return
        [
            .. all.Where((candidate, at) => fits[at].Found >= Math.Max(candidate.LeastValues, leastShare * fits[at].Values))
                .GroupBy(each => (each.Join.Child.Table.Id, string.Join(' ', each.Join.ChildColumns.Order()), each.Join.Guard))
                .Select(rivals => rivals.GroupBy(each => (each.Strength, each.IsPreferred), each => each.Join)
                .MaxBy(equals => equals.Key)!)
                .Where(best => best.DistinctBy(join => join.Identity).Count() == 1)
                .Select(best => best.First()),
        ];
    }
}
