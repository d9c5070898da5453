using Lathe.Model.Schema;
using Lathe.Text;

namespace Lathe.Indexer.Catalog;

/// <summary>
/// Finds the one-column foreign keys that a database does not declare. A wrong join gives wrong answers, and any small
/// numbers are found among another table's ids, so a name must point to one table before the data is asked.
/// </summary>
internal sealed class KeyInference(List<PlannedTable> tables, DataChecks data)
{
    /// <summary>Without a constraint there are usually a few orphans.</summary>
    private const double LeastContainment = 0.9;

    private static readonly string[] KeyWords = ["id", "uuid", "guid", "key", "code", "no", "number", "fk", "ref"];

    private static readonly string[] People = Stems("user person employee staff");

    private static readonly string[] Roles =
        Stems("by approver assignee author creator editor manager owner recipient reporter requester reviewer sender supervisor");

    /// <summary>By each of their <see cref="Target.Handles"/>.</summary>
    private readonly ILookup<string, Target> _targets = tables
        .SelectMany(TargetsOf)
        .SelectMany(target => target.Handles.Select(word => new { target, word }))
        .ToLookup(entry => entry.word, entry => entry.target);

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

    public async Task<List<Join>> InferAsync(IReadOnlyList<Join> known)
    {
        var joined = known.ToLookup(join => join.Child.Table.Id);
        var candidates = tables
            .SelectMany(child => child.Table.Columns
                .Where(column => !joined[child.Table.Id].Any(join => join.ChildColumns.Contains(column.Id)))
                .Where(column => IsFree(child, column))
                .SelectMany(column => Candidates(child, column)))
            .Where(join => !joined[join.Parent.Table.Id].Any(other => IsReverse(join, other)))
            .ToList();

        var shares = await data.MeasureAsync(candidates);
        return
        [
            .. candidates
                .Where((_, place) => shares[place] >= LeastContainment)
                .GroupBy(join => $"{join.Child.Table.Id} {join.ChildColumns[0]}")
                .Where(rivals => rivals.Count() == 1)
                .Select(rivals => rivals.First()),
        ];
    }

    private static string[] Stems(string words) => Array.ConvertAll(words.Split(' '), Plural.Stem);

    private static IEnumerable<Target> TargetsOf(PlannedTable table) =>
        table.UniqueKeys.Where(key => key.Length == 1).Select(key => key[0]).Distinct().Select(id => new Target(table, id));

    private static bool IsReverse(Join one, Join other) =>
        other.Parent == one.Child
        && other.ParentColumns.SequenceEqual(one.ChildColumns)
        && other.ChildColumns.SequenceEqual(one.ParentColumns);

    private static bool IsFree(PlannedTable child, Column column) =>
        column.Type is ColumnType.Integer or ColumnType.Text or ColumnType.Decimal
        && !child.Source.ForeignKeys.Any(key => key.Columns.Contains(column.Name));

    /// <summary>The joins to the tables that the column's name fits best.</summary>
    private IEnumerable<Join> Candidates(PlannedTable child, Column column)
    {
        var (noun, keyWord) = Parse(column.Name);
        if (noun.Length == 0 || (keyWord is not null && IsPolymorphic(child, noun)))
        {
            return [];
        }

        // assignee_id and created_by name no table, but an application has one table of people for them to mean.
        var isRole =
            Roles.Contains(noun[^1])
            && !_targets.Contains(noun[^1])
            && (keyWord == "id" || (noun[^1] == "by" && IsNumber(column)));
        if (isRole && !child.Table.Key.SequenceEqual([column.Id]))
        {
            return People.SelectMany(word => _targets[word])
                .Where(target => Fits(child, column, "id", target))
                .Select(target => JoinTo(target, child, column));
        }

        var named = noun is ["parent"] ? TargetsOf(child) : _targets[noun[^1]];
        var best = named
            .Union(_targets[string.Concat(noun)])
            .Where(target => Fits(child, column, keyWord, target))
            .GroupBy(target => Strength(child, column, noun, keyWord, target))
            .Where(group => group.Key > 0)
            .MaxBy(group => group.Key);
        return best?.Select(target => JoinTo(target, child, column)) ?? [];
    }

    private static Join JoinTo(Target target, PlannedTable child, Column column) =>
        new(child, [column.Id], target.Table, [target.Column.Id], KeyOrigin.Inferred);

    /// <summary>
    /// Splits <c>author_id</c>, <c>id_author</c> or <c>authorid</c> into the thing named and the word that makes it a key.
    /// </summary>
    private static (string[] Noun, string? KeyWord) Parse(string name)
    {
        var (noun, keyWord) = Identifiers.Split(name).Where(word => !char.IsDigit(word[0])).ToArray() switch
        {
            ["fk", .. var rest, "id"] => (rest, "id"),
            [.. var rest, var last] when KeyWords.Contains(last) => (rest, last),
            [("id" or "fk") and var first, .. var rest] => (rest, first),
            [[_, _, _, .., 'i', 'd'] word] => ([word[..^2]], "id"),
            var words => (words, (string?)null),
        };
        return ([.. noun.Select(Plural.Stem)], keyWord);
    }

    /// <summary>Beside <c>owner_type</c>, <c>owner_id</c> refers to a different table from row to row.</summary>
    private static bool IsPolymorphic(PlannedTable child, string[] noun) =>
        child.Table.Columns.Any(column =>
            column.Type == ColumnType.Text
            && Identifiers.Split(column.Name) is [.. var rest, "type"]
            && rest.Select(Plural.Stem).SequenceEqual(noun));

    /// <summary>Whether the target is the kind of key that the column says it holds.</summary>
    private static bool Fits(PlannedTable child, Column column, string? keyWord, Target target)
    {
        var isComparable = child.Columns[column.Id].Family == target.Table.Columns[target.Column.Id].Family
            && (IsNumber(column) == IsNumber(target.Column) || column.SqlType == "");
        var isPrimary = target.Table.Table.Key is [var key] && key == target.Column.Id;
        return isComparable && !(target.Table == child && target.Column == column) && keyWord switch
        {
            // A bare "rating" of 1 to 5 is no reference to the ratings with those ids.
            null => isPrimary && column.Type == ColumnType.Text && target.Table != child,
            "id" or "fk" or "ref" => isPrimary,
            _ => target.KeyWord == keyWord || (isPrimary && keyWord is "uuid" or "guid" or "key"),
        };
    }

    private static bool IsNumber(Column column) => column.Type is ColumnType.Integer or ColumnType.Decimal;

    /// <summary>Better naming wins, then the longer name, then the child's own schema. 0 if the name does not fit.</summary>
    private static int Strength(PlannedTable child, Column column, string[] noun, string? keyWord, Target target)
    {
        var childWords = Identifiers.Split(child.Table.Name).Select(Plural.Stem).ToArray();
        var naming = target.Words switch
        {
            var words when string.Concat(words) == string.Concat(noun) => Naming.Exact,
            _ when keyWord is null => Naming.None,
            _ when noun is ["parent"] && target.Table == child => Naming.Exact,
            var words when noun.AsSpan().EndsWith(words) => Naming.ColumnHasPrefix,
            var words when target.Table != child && words.AsSpan().EndsWith(noun) =>
                childWords.AsSpan().StartsWith(words.AsSpan(..^noun.Length)) ? Naming.TablesSharePrefix
                : words.Length == noun.Length + 1 ? Naming.TableHasPrefix
                : Naming.None,
            _ when target.Column.Name.Equals(column.Name, StringComparison.OrdinalIgnoreCase) => Naming.KeyHasSameName,
            _ => Naming.None,
        };

        // A table's own key is often named after the table, and then refers to nothing.
        var isOwnKey = child.Table.Key is [var key] && key == column.Id;
        if (naming == Naming.None || (isOwnKey && (naming != Naming.Exact || childWords.SequenceEqual(noun))))
        {
            return 0;
        }

        // In its own table, only "parent_category_id" and the like point to another row; "legacy_category_id" does not.
        if (target.Table == child && !noun.Any(word => word is "parent" or "previou" or "prev" or "next" or "manager" or "root"))
        {
            return 0;
        }

        var isNear = target.Table.Table.Schema == child.Table.Schema;
        return ((int)naming * 100) + (Math.Min(noun.Length, target.Words.Length) * 2) + (isNear ? 1 : 0);
    }

    /// <summary>A unique column that others might refer to.</summary>
    private sealed class Target(PlannedTable table, int column)
    {
        public PlannedTable Table => table;

        public Column Column => table.Table.Columns[column];

        public string[] Words { get; } = [.. Identifiers.Split(table.Table.Name).Select(Plural.Stem)];

        /// <summary>
        /// What a column's noun may end in: the table's last word, all its words in one, or the key's own noun.
        /// </summary>
        public IEnumerable<string> Handles =>
            Words.TakeLast(1).Union([string.Concat(Words), string.Concat(Parse(Column.Name).Noun)]);

        public string? KeyWord => Parse(Column.Name).KeyWord;
    }
}
