using Lathe.Model.Schema;
using Lathe.Text;

namespace Lathe.Indexer.Catalog.Keys;

/// <summary>A join that a column's name suggests, and how strongly.</summary>
/// <param name="LeastValues">How many different values the column must have to be believed.</param>
internal sealed record KeyCandidate(Join Join, int Strength, int LeastValues = 1)
{
    /// <summary>It wins over another as strong, if the data bears out both.</summary>
    public bool IsPreferred { get; init; }
}

/// <summary>Finds the tables that a column's name may point to.</summary>
internal sealed class NamedKeys(List<KeyTarget> targets)
{
    private static readonly string[] OtherRows = KeyName.Stems("parent previous prev next manager root");

    /// <summary>A bare <c>rating</c> of 1 to 5 is no reference to the ratings with those ids.</summary>
    private static readonly string[] Quantities = KeyName.Stems("""
        rating score rank level grade year month week day age price amount quantity count size weight position version
        revision round season stock vote point page step sequence order number previous prev next original
        """);

    private readonly PeopleKeys _people = new(targets);

    private readonly ILookup<string, KeyTarget> _byHandle = targets
        .SelectMany(target => target.Handles, (target, handle) => (target, handle))
        .ToLookup(entry => entry.handle, entry => entry.target);

    /// <summary>How a column's name points to a table, from the weakest evidence to the strongest.</summary>
    private enum Naming
    {
        None,

        /// <summary><c>player_id</c> for <c>people</c>, whose own key has that name.</summary>
        KeyHasSameName,

        /// <summary><c>user_id</c> for <c>auth_user</c>.</summary>
        TableHasPrefix,

        /// <summary><c>billing_address_id</c> for <c>address</c>.</summary>
        ColumnHasPrefix,

        /// <summary><c>product_id</c> in <c>shop_order</c> for <c>shop_product</c>.</summary>
        TablesSharePrefix,

        /// <summary><c>book_id</c> for <c>books</c>, or <c>parent_id</c> for its own table.</summary>
        Exact,
    }

    /// <summary>The tables that the name fits best, and any type of row that it fits better.</summary>
    public List<KeyCandidate> For(PlannedTable child, Column column)
    {
        var name = KeyName.Of(column.Name);
        var isBareNumber = name.KeyWord is null && column.Type != ColumnType.Text;
        if (name.Noun.Length == 0 || (isBareNumber && IsQuantity(child, column, name)))
        {
            return [];
        }

        var found = Named(child, column, name, isQualified: false);
        if (name.IsEndOfLink && found.TrueForAll(each => each.Join.Parent == child) && Linked(child, column) is [_, ..] linked)
        {
            return linked;
        }

        if (!found.Exists(IsOfWholeTable) && name.KeyWord is not null && name.Unqualified is [_, ..] noun
            && noun.Length < name.Noun.Length)
        {
            found.AddRange(Named(child, column, name with { Noun = noun }, isQualified: true));
        }

        // A bare column of ones may be a flag.
        var leastValues = isBareNumber && name.Noun[^1] != "by" ? 2 : 1;
        var best = found.Where(IsOfWholeTable).Select(candidate => candidate.Strength).DefaultIfEmpty().Max();
        found.RemoveAll(each => each.Strength < best);
        if (best == 0 && (name.KeyWord == "id" || (column.Type == ColumnType.Integer && isBareNumber && name.IsBareRole))
            && !child.Table.Key.SequenceEqual([column.Id]) && (name.IsKin || name.IsPerson))
        {
            found.AddRange(_people.For(child, column, name));
        }

        return found.ConvertAll(each => each with { LeastValues = leastValues });
    }

    /// <summary>Whether some table has the name, though it may not be meant here.</summary>
    public bool NamesTable(KeyName name) => name.IsOfOwnTable || _byHandle[name.Noun[^1]].Any(target => target.Type is null);

    private static bool IsOfWholeTable(KeyCandidate candidate) => candidate.Join.ParentType is null;

    // A plural is a count. But books_ratings_link says what two of its columns refer to.
    private static bool IsQuantity(PlannedTable child, Column column, KeyName name)
    {
        var tableWords = KeyName.Stems(child.Table.Name);
        var isInLink = tableWords.Contains(name.Noun[^1])
            && child.Stems.Count(words => words is [var only] && tableWords.Contains(only)) > 1;
        var isPlural = Identifiers.Split(column.Name) is [.., not "status" and var last] && Plural.HasEnding(last);
        return !isInLink && (isPlural || Quantities.Contains(name.Noun[^1]));
    }

    private List<KeyCandidate> Named(PlannedTable child, Column column, KeyName name, bool isQualified)
    {
        var near = name.IsOfOwnTable ? targets.Where(target => target.Table == child) : _byHandle[name.Noun[^1]];
        return
        [
            .. near.Union(_byHandle[string.Concat(name.Noun)])
                .Where(target => Fits(child, column, name.KeyWord, target))
                .Select(target =>
                    new KeyCandidate(target.From(child, column), Strength(child, column, name, target, isQualified)))
                .Where(candidate => candidate.Strength > 0),
        ];
    }

    /// <summary>In <c>task_dependencies</c>, <c>predecessor_id</c> and <c>successor_id</c> are both tasks.</summary>
    private List<KeyCandidate> Linked(PlannedTable child, Column column)
    {
        var words = KeyName.Stems(Identifiers.Bare(child.Table.Name));
        return child.Columns.Count(other => KeyName.Of(other.Name).IsEndOfLink) < 2 ? [] :
        [
            .. from target in targets
               where target.Type is null && target.Words.Length < words.Length && words.AsSpan().StartsWith(target.Words)
               where Fits(child, column, "id", target)
               select new KeyCandidate(target.From(child, column), target.Words.Length),
        ];
    }

    /// <summary>Whether the target is the kind of key that the column says it holds.</summary>
    private static bool Fits(PlannedTable child, Column column, string? keyWord, KeyTarget target)
    {
        var (own, other) = (child.Columns[column.Id], target.Table.Columns[target.Column.Id]);
        return target.Accepts(own) && !(target.Table == child && target.Column == column) && keyWord switch
        {
            "id" or "fk" or "ref" => target.IsPrimary,
            _ when target.Type is not null || Join.ComparesAsText(own, other) => false,
            null => target.IsPrimary && column.Type != ColumnType.Decimal
                && (target.Table != child || KeyName.Of(column.Name).IsOfOwnTable),
            _ => KeyName.Of(other.Name).KeyWord == keyWord || (target.IsPrimary && keyWord is "uuid" or "guid" or "key"),
        };
    }

    /// <summary>
    /// Better naming wins, then the longer name, then a table over a type, then the child's own schema. 0 if the name
    /// does not fit.
    /// </summary>
    private int Strength(PlannedTable child, Column column, KeyName name, KeyTarget target, bool isQualified)
    {
        var (noun, childWords) = (name.Noun, KeyName.Stems(Identifiers.Bare(child.Table.Name)));
        var naming = target.Words switch
        {
            var words when string.Concat(words) == string.Concat(noun) => Naming.Exact,
            _ when name.IsOfOwnTable && target.Table == child && target.Type is null => Naming.Exact,
            _ when name.KeyWord is null => Naming.None,
            var words when noun.AsSpan().EndsWith(words) => Naming.ColumnHasPrefix,
            var words when target.Table != child && words.AsSpan().EndsWith(noun) =>
                childWords.AsSpan().StartsWith(words.AsSpan(..^noun.Length)) ? Naming.TablesSharePrefix
                : words.Length == noun.Length + 1 && !target.OnlyRefersTo(noun[^1])
                    && (isQualified || !BelongsToAnother(child, column, target)) ? Naming.TableHasPrefix
                : Naming.None,
            _ when target.Type is null && target.Column.Name.Equals(column.Name, StringComparison.OrdinalIgnoreCase) =>
                Naming.KeyHasSameName,
            _ => Naming.None,
        };

        // A table's own key is often named after the table, and then refers to nothing.
        var isOwnKey = child.Table.Key is [var key] && key == column.Id;
        if (naming == Naming.None || (isOwnKey && (naming != Naming.Exact || childWords.SequenceEqual(noun))))
        {
            return 0;
        }

        // In its own table, only "parent_category_id" and the like point to another row; "legacy_category_id" does not.
        if (target.Table == child && target.Type is null && !name.IsOfOwnTable && !noun.Any(OtherRows.Contains))
        {
            return 0;
        }

        var isNear = target.Table.Table.Schema == child.Table.Schema;
        return ((int)naming * 100) + (Math.Min(noun.Length, target.Words.Length) * 4) + (target.Type is null ? 2 : 0)
            + (isNear ? 1 : 0);
    }

    /// <summary>
    /// <c>issue_categories</c> serves <c>issues.category_id</c>. A table that has nothing to do with issues has categories
    /// of its own, however well its small ids fit.
    /// </summary>
    private bool BelongsToAnother(PlannedTable child, Column column, KeyTarget target)
    {
        var prefix = target.Words[0];
        return _byHandle[prefix].Any(owner => owner is { Type: null, Words.Length: 1 } && owner.Words[0] == prefix
                && owner.Table != child && owner.Table.Columns.Any(other => other.Name == column.Name))
            && !KeyName.Stems(child.Table.Name).Contains(prefix)
            && !child.Columns.Any(other => KeyName.Of(other.Name) is { KeyWord: not null } key && key.Noun.Contains(prefix));
    }
}
