using System.Text.RegularExpressions;
using Lathe.Index.Text;
using Lathe.Index.Versions;

namespace Lathe.Index.Schema;

/// <summary>Guesses a table's <see cref="TableProfile"/> from its names, keys and statistics.</summary>
internal sealed partial class TableProfiler(Manifest manifest, SchemaGraph graph, Table table)
{
    private const double ProseWords = 7;
    private const int MostLinkAttributes = 3;

    private readonly TableEntry _entry = manifest.Tables[table.Id];
    private readonly string _tableName = Squeeze(table.Name);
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
        return new TableProfile(kinds, naming, isLink && naming.Length == 0, RoleName().IsMatch(_tableName), centrality);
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
            _ when IsCopy(name) => ColumnKind.Copy,
            _ when CodeName().IsMatch(name) => ColumnKind.Code,
            _ when statistics.AverageWords >= ProseWords => ColumnKind.Prose,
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
        var given = texts.Find(column => GivenName().IsMatch(Squeeze(column.Name)));
        var family = texts.Find(column => FamilyName().IsMatch(Squeeze(column.Name)));
        if (given is not null && family is not null)
        {
            return [given.Id, family.Id];
        }

        // A link's own columns describe the pair, unless one is called just "name".
        var least = isLink ? 4 : 1;
        var best = texts.MaxBy(column => NamingStrength(column, kinds[column.Id]));
        return best is not null && NamingStrength(best, kinds[best.Id]) >= least ? [best.Id] : [];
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
        var own = table.Columns
            .Where(column =>
                !_references.Contains(column.Id) && kinds[column.Id] is not (ColumnKind.Id or ColumnKind.Bookkeeping))
            .Where(column => !Creation().IsMatch(Squeeze(column.Name)))
            .ToList();

        // A payment refers to several tables too, but it is a fact of its own: something with a date and an id or an amount.
        var isEvent = own.Exists(column => column.Type == ColumnType.Date)
            && (kinds.Contains(ColumnKind.Id) || own.Exists(column => column.Type == ColumnType.Decimal));
        var hasSubstance = own.Exists(column => kinds[column.Id] is ColumnKind.Prose or ColumnKind.Code
            || (column.Type != ColumnType.Text && IsAboutTable(Squeeze(column.Name))));
        return !graph.KeysTo(table.Id).Any() && graph.KeysOf(table.Id).Count() >= 2
            && own.Count <= MostLinkAttributes && !isEvent && !hasSubstance;
    }

    private bool IsAboutTable(string word) =>
        word.Length >= 3 && _tableName.Contains(word.TrimEnd('y', 's'), StringComparison.Ordinal);

    // billing_country repeats the country of the customer that the row refers to.
    private bool IsCopy(string name) => graph.KeysOf(table.Id)
        .Where(key => key.Parent != table.Id)
        .SelectMany(key => manifest.Schema.Tables[key.Parent].Columns)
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

    [GeneratedRegex("^(firstname|namefirst|givenname|forename|fname)$")]
    private static partial Regex GivenName();

    [GeneratedRegex("^(lastname|namelast|familyname|surname|lname)$")]
    private static partial Regex FamilyName();

    [GeneratedRegex("role|job")]
    private static partial Regex RoleName();

    [GeneratedRegex("name|title|label|identifier|subject|headline|full|display")]
    private static partial Regex NameWord();
}
