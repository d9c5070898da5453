using Lathe.Model.Schema;
using Lathe.Text;

namespace Lathe.Indexer.Catalog.Keys;

/// <summary>Finds the keys in which a type and an id together name a row: one for each table that the types name.</summary>
internal sealed class TypedKeys(List<KeyTarget> targets, DataChecks data)
{
    /// <summary>Each key costs as much room as a plain one, however few rows have its type.</summary>
    private const int MostTypes = 24;

    private static readonly string[] TypeWords = KeyName.Stems("type kind model class table");

    /// <summary>An id that is called one of these takes its type from a column such as <c>content_type_id</c>.</summary>
    private static readonly string[] Anything = KeyName.Stems("object record row res resource entity item foreign");

    /// <summary>One of these may also take it from a column that has the same name, or is called just <c>type</c>.</summary>
    private static readonly string[] Vague = KeyName.Stems("object record entity ref reference target subject related");

    private static readonly string[] Parties = KeyName.Stems("owner source author actor sender recipient");

    private static readonly string[] AnyType =
        [.. ((string[])["content type", "table name", "model name", "class name", "model"]).Select(Joined)];

    private readonly ILookup<string, KeyTarget> _byName =
        targets.Where(target => target.IsPrimary).ToLookup(target => string.Concat(target.Words));

    /// <summary>Whether such an id beside a type is of some other table, even if the type names none that is known.</summary>
    public static bool IsMostlyTyped(KeyName name) => Vague.Contains(name.Noun[^1]) || Parties.Contains(name.Noun[^1]);

    /// <summary>The column that says which table an id refers to, if there is one.</summary>
    public static Column? TypeColumnOf(PlannedTable table, Column id)
    {
        if (KeyName.Of(id.Name) is not { KeyWord: "id" or "uuid" or "key", Noun: [_, ..] noun }
            || table.Table.Key.SequenceEqual([id.Id]))
        {
            return null;
        }

        var others = table.Table.Columns
            .Where(column => column != id && column is { Type: ColumnType.Text or ColumnType.Integer, HoldsSecrets: false })
            .Select(column => (Column: column, KeyName.Of(column.Name).Noun))
            .ToList();
        return others.Find(other => other.Noun is [.. var rest, var last] && TypeWords.Contains(last) && rest.SequenceEqual(noun))
                .Column
            ?? others.Find(other => Anything.Contains(noun[^1]) && AnyType.Contains(string.Concat(other.Noun))).Column
            ?? others.Find(other => Vague.Contains(noun[^1]) && other is { Column.Type: ColumnType.Text, Noun: [var only] }
                && (only == noun[^1] || TypeWords.Contains(only))).Column;
    }

    /// <param name="known">The other keys, one of which may lead from the type's column to a table of types.</param>
    public async Task<List<Join>> CandidatesAsync(PlannedTable child, Column id, Column type, IEnumerable<Join> known)
    {
        // A search cache has a copy of everything, and a join through it would only repeat a row's own words.
        if (Identifiers.Split(child.Table.Name).Any(word => word.Contains("cache", StringComparison.Ordinal)
            || word.StartsWith("search", StringComparison.Ordinal)))
        {
            return [];
        }

        var lookup = known.FirstOrDefault(join => join.Child == child && join.ChildColumns.SequenceEqual([type.Id]));
        var values = (await data.CommonValuesAsync([(child, type)], MostTypes))[0];
        var names = lookup is null
            ? values.ToDictionary(value => value)
            : await data.NamesAsync(lookup, NameColumns(lookup), values);
        return
        [
            .. from name in names
               from target in Find(name.Value)
               where target.Accepts(child.Columns[id.Id]) && !(target.Table == child && target.Type is not null)
               select target.From(child, id) with { Guard = new KeyGuard(type.Id, name.Key) },
        ];
    }

    private static string Joined(string name) => string.Concat(KeyName.Stems(name));

    // Django's content types have an app_label and a model, which together are a table's name.
    private static List<Column> NameColumns(Join lookup)
    {
        var texts = lookup.Parent.Table.Columns
            .Where(column => column is { Type: ColumnType.Text, HoldsSecrets: false })
            .ToList();
        var name = texts.Find(column => Identifiers.Split(column.Name) is ["model" or "table" or "class", ..])
            ?? texts.Find(column => Identifiers.Split(column.Name) is ["name"]);
        return name is null ? [] : [.. texts.Where(column => Identifiers.Split(column.Name) is ["app", ..]).Take(1), name];
    }

    /// <summary>
    /// <c>Blog::Post</c> and <c>App\Models\Post</c> are <c>blog_posts</c> or <c>posts</c>. Failing a table, it is a type
    /// within one, or a table with a prefix.
    /// </summary>
    private List<KeyTarget> Find(string type)
    {
        var parts = type.Split([':', '\\', '.', '/', ' '], StringSplitOptions.RemoveEmptyEntries);
        var names = parts.Select((_, skipped) => Joined(string.Join(' ', parts[skipped..]))).ToList();
        var words = KeyName.Stems(parts.LastOrDefault() ?? "");
        return names.Select(name => _byName[name].Where(target => target.Type is null))
            .Concat(names.Select(name => _byName[name]))
            .Append(targets.Where(target => target is { IsPrimary: true, Type: null, Words: [_, .. var rest] }
                && words.Length > 0 && rest.SequenceEqual(words)))
            .Select(found => found.ToList())
            .FirstOrDefault(found => found.Count > 0) ?? [];
    }
}
