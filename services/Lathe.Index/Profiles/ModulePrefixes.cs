using Lathe.Model.Schema;
using Lathe.Text;

namespace Lathe.Index.Profiles;

/// <summary>
/// Finds the prefixes that only say which part of an application a table belongs to, as in <c>billing_invoice</c>.
/// </summary>
internal static class ModulePrefixes
{
    private const int FewestTables = 3;
    private const double HabitShare = 0.95;

    /// <summary>For each table, its name without such a prefix.</summary>
    public static string[] Strip(IReadOnlyList<Table> tables)
    {
        var names = tables.Select(table => Identifiers.Bare(table.Name).Split('_', 2)).ToList();

        // In film_actor and film_text, "film" is a table that they hang on.
        var things = names.Select(parts => Plural.Stem(string.Join('_', parts).ToLowerInvariant())).ToHashSet();
        var prefixes = names
            .Where(parts => parts is [not "", not ""] && !things.Contains(Plural.Stem(parts[0].ToLowerInvariant())))
            .CountBy(parts => parts[0])
            .ToList();

        // Where nearly every table has a prefix, and several are shared, so have those of the smallest modules.
        var isHabit = prefixes.Count(prefix => prefix.Value >= FewestTables) > 1
            && prefixes.Sum(prefix => prefix.Value) >= HabitShare * tables.Count;
        var modules = prefixes.Where(prefix => isHabit || prefix.Value >= FewestTables).Select(prefix => prefix.Key).ToHashSet();
        return
        [
            .. names.Select(parts =>
                parts is [var module, not "" and var rest] && modules.Contains(module) ? rest : string.Join('_', parts)
            ),
        ];
    }
}
