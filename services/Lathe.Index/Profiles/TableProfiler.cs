using System.Text.RegularExpressions;
using Lathe.Index.Versions;
using Lathe.Model.Schema;
using Lathe.Text;

namespace Lathe.Index.Profiles;

/// <summary>Guesses a table's <see cref="TableProfile"/> from its names, keys and statistics.</summary>
internal sealed partial class TableProfiler(Manifest manifest, SchemaGraph graph, Table table)
{
    private const double ProseWords = 7;
    private const double ShortProseWords = 3;
    private const int MostLinkAttributes = 3;
    private const int MostAttributesIfReferredTo = 1;

    private readonly TableEntry _entry = manifest.Tables[table.Id];
    private readonly string _tableName = Squeeze(table.Name);
    private readonly bool _holdsCopies = Habits.HoldsCopies(table);

    /// <summary>It lists the types that go with ids, or the schema's migrations, and so repeats the names of tables.</summary>
    private readonly bool _namesTables = table.Name.EndsWith("_migrations", StringComparison.Ordinal)
        || graph.KeysTo(table.Id).Any(lookup =>
            graph.KeysOf(lookup.Child).Any(key => key.Guard?.Column == lookup.ChildColumns[0]));

    private readonly HashSet<int> _references = [.. graph.KeysOf(table.Id).SelectMany(key => key.ChildColumns)];

    public TableProfile Profile()
    {
        var kinds = table.Columns.Select(KindOf).ToArray();
        var isLink = IsLink(kinds);
        var naming = NamingColumns(kinds, isLink);
        foreach (var column in naming)
        {
            kinds[column] = ColumnKind.Name;
        }

        var centrality = MathF.Log2(1 + graph.KeysTo(table.Id).Count()) + (MathF.Log10(1 + _entry.Rows) / 8);
        return new TableProfile(kinds, naming, isLink && naming.Length == 0, RoleName().IsMatch(_tableName), centrality)
        {
            DeletionMark = Habits.DeletionMark(table)?.Id,
        };
    }

    private ColumnKind KindOf(Column column)
    {
        var (name, statistics) = (Squeeze(column.Name), _entry.Columns[column.Id]);
        if (_references.Contains(column.Id) && statistics.Indexing == ColumnIndexing.None)
        {
            return ColumnKind.Reference;
        }

        return column.Type switch
        {
            _ when Bookkeeping().IsMatch(name) => ColumnKind.Bookkeeping,
            ColumnType.Date => ColumnKind.Date,
            ColumnType.Integer when statistics.Years > 0.9 && statistics.Indexing != ColumnIndexing.Key => ColumnKind.Date,
            ColumnType.Integer when table.Key.Contains(column.Id) && (table.Key.Count == 1 || statistics.Distinct > 0.9) =>
                ColumnKind.Id,
            ColumnType.Integer or ColumnType.Decimal => ColumnKind.Number,
            ColumnType.Boolean or ColumnType.Other => ColumnKind.Other,
            _ when _holdsCopies || _namesTables || IsCopy(name) => ColumnKind.Copy,

            // A word in a document is better read as the value of its key.
            _ when table.Columns.Any(other => other.JsonKey?.Document == column.Id) => ColumnKind.Copy,
            _ when CodeName().IsMatch(name) => ColumnKind.Code,
            _ when statistics.AverageWords >= (ProseName().IsMatch(name) ? ShortProseWords : ProseWords) => ColumnKind.Prose,
            _ when statistics.Digits > 0.7 && statistics.Years > 0.3 => ColumnKind.Date,
            _ when statistics.Digits > 0.7 => ColumnKind.Code,
            _ when name.EndsWith("name", StringComparison.Ordinal) && statistics.Distinct > 0.5 => ColumnKind.Name,
            _ => ColumnKind.Label,
        };
    }

    private int[] NamingColumns(ColumnKind[] kinds, bool isLink)
    {
        var texts = table.Columns
            .Where(column => column.Type == ColumnType.Text && _entry.Columns[column.Id].Filled > 0)
            .Where(column => kinds[column.Id] is ColumnKind.Name or ColumnKind.Label or ColumnKind.Prose or ColumnKind.Code)
            .ToList();

        // A key in JSON names a row only if it says so, and no stored column does.
        var hasStoredName = texts.Exists(column => column.JsonKey is null && NamingStrength(column, kinds[column.Id]) > 0);
        texts.RemoveAll(column => column.JsonKey is not null && (hasStoredName || !NameWord().IsMatch(Squeeze(column.Name))));
        var best = texts.MaxBy(column => NamingStrength(column, kinds[column.Id]));
        var strength = best is null ? 0 : NamingStrength(best, kinds[best.Id]);

        // With a prefix, a first and a last name may be somebody else's: those of a firm's contact.
        var given = texts.Find(column => IsPartOfName(GivenName(), column));
        var family = texts.Find(column => IsPartOfName(FamilyName(), column));
        bool IsPartOfName(Regex part, Column column) => part.Match(Squeeze(column.Name)) is { Success: true } found
            && (found.Index == 0 || (strength < 3 && !isLink));
        if (given is not null && family is not null)
        {
            return [given.Id, family.Id];
        }

        // A link's own columns describe the pair, unless one is called just "name".
        return strength >= (isLink ? 4 : 1) ? [best!.Id] : [];
    }

    private double NamingStrength(Column column, ColumnKind kind)
    {
        var (name, statistics) = (Squeeze(column.Name), _entry.Columns[column.Id]);
        var subject = NameWord().Replace(name, "");
        var saysName = subject.Length < name.Length;
        var isOwn = IsAboutTable(subject);
        var strength = (saysName, isOwn, kind) switch
        {
            (true, _, _) when subject.Length == 0 => 4,
            (true, true, _) or (false, true, ColumnKind.Label) => 3,
            (true, false, ColumnKind.Name or ColumnKind.Label) when statistics.Distinct > 0.5 => 2,
            (false, false, ColumnKind.Label) when statistics.Distinct > 0.8 && statistics.Filled > 0.9 => 1,
            _ => 0,
        };
        return strength == 0 ? 0 : strength + (statistics.Distinct * statistics.Filled * 0.9);
    }

    private bool IsLink(ColumnKind[] kinds)
    {
        var own = table.StoredColumns
            .Where(column =>
                !_references.Contains(column.Id) && kinds[column.Id] is not (ColumnKind.Id or ColumnKind.Bookkeeping))
            .Where(column => !Creation().IsMatch(Squeeze(column.Name)))
            .ToList();

        // A payment refers to several tables too, but it is a fact of its own: something with a date and an id or an amount.
        var hasDate = own.Exists(column => column.Type == ColumnType.Date)
            || graph.KeysOf(table.Id).Any(key => Calendar().IsMatch(Squeeze(manifest.Schema.Tables[key.Parent].Name)));
        var isEvent = hasDate && (kinds.Contains(ColumnKind.Id) || own.Exists(column => column.Type == ColumnType.Decimal));

        // A type and an id are one reference, however many tables they may lead to. What hangs on anything is often a remark.
        var keys = graph.KeysOf(table.Id).DistinctBy(key => key.Guard is null ? key.Id : ~key.ChildColumns[0]).ToList();
        var hangsOnAnything = keys.Exists(key => key.Guard is not null);
        var hasSubstance = own.Exists(column => kinds[column.Id] is ColumnKind.Prose or ColumnKind.Code
            || (hangsOnAnything && ProseName().IsMatch(Squeeze(column.Name)))
            || Verdict().IsMatch(Squeeze(column.Name))
            || (column.Type != ColumnType.Text && IsAboutTable(Squeeze(column.Name))));

        // A submission has an id, a status and more to say besides.
        hasSubstance |= kinds.Contains(ColumnKind.Id) && own.Count >= MostLinkAttributes
            && own.Exists(column => column.Type == ColumnType.Text && Squeeze(column.Name) is "status" or "state");
        var onlyPairs = graph.KeysTo(table.Id).Any()
            ? keys.Count(IsManyToOne) >= 2 && own.Count <= MostAttributesIfReferredTo
            : keys.Count >= 2 && own.Count <= MostLinkAttributes;
        return onlyPairs && !isEvent && !hasSubstance;
    }

    // An affiliation pairs authors and institutions, though papers refer to it. A store has an address and a manager of its own.
    private bool IsManyToOne(ForeignKey key)
    {
        var join = manifest.Joins[key.Id];
        return !join.IsUnique && join.Children.Count == join.Parents.Count;
    }

    private bool IsAboutTable(string word) =>
        word.Length >= 3 && _tableName.Contains(word.TrimEnd('y', 's'), StringComparison.Ordinal);

    // billing_country repeats the country of the customer that the row refers to.
    private bool IsCopy(string name) => graph.KeysOf(table.Id)
        .Where(key => key.Parent != table.Id)
        .SelectMany(key => manifest.Schema.Tables[key.Parent].StoredColumns)
        .Where(other => other.Type == ColumnType.Text)
        .Select(other => Squeeze(other.Name))
        .Any(ending =>
            name.Length > ending.Length + 2 && name.EndsWith(ending, StringComparison.Ordinal) && !NameWord().IsMatch(ending));

    private static string Squeeze(string identifier) => Identifiers.Squeeze(identifier);

    [GeneratedRegex("^(last)?(update|modif|change)(d|ied)?(at|on|date|time|by)?$"
        + "|^(row)?(guid|version)$|^date(modified|updated)$")]
    private static partial Regex Bookkeeping();

    [GeneratedRegex("^(created?|inserted)(at|on|date|time)?$")]
    private static partial Regex Creation();

    [GeneratedRegex("e?mail(address)?$|url$|uri$|homepage$|website$|path$|filename$|login|username$|uuid$|phone|fax$")]
    private static partial Regex CodeName();

    [GeneratedRegex("((first|given|fore|f)names?|namefirst)$")]
    private static partial Regex GivenName();

    [GeneratedRegex("((last|family|sur|l)name|namelast)$")]
    private static partial Regex FamilyName();

    [GeneratedRegex("^(body|comments?|content|message|review)(text)?$")]
    private static partial Regex ProseName();

    [GeneratedRegex("^(stars|rating)$")]
    private static partial Regex Verdict();

    [GeneratedRegex("^(dim|d)?(date|day|calendar|time)(dim|dimension)?$")]
    private static partial Regex Calendar();

    [GeneratedRegex("role|job")]
    private static partial Regex RoleName();

    [GeneratedRegex("name|title|label|identifier|subject|headline|full|display")]
    private static partial Regex NameWord();
}
