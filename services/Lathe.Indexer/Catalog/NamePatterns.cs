using System.IO.Enumeration;
using Lathe.Databases;
using Lathe.Model;

namespace Lathe.Indexer.Catalog;

/// <summary>
/// One setting's patterns of the form <c>[schema.]table[.member]</c>. A wildcard stays within its part. A dot may also be
/// part of a name, so every way to split a pattern is tried.
/// </summary>
internal sealed class NamePatterns
{
    private readonly string[] _patterns;

    /// <param name="members">The names within a table that a pattern may mean. Its columns, unless given.</param>
    public NamePatterns(
        string setting, string[] patterns, DatabaseCatalog catalog, Func<CatalogTable, IEnumerable<string>>? members = null)
    {
        _patterns = patterns;
        members ??= table => table.Columns.Select(column => column.Name);

        // A misspelt exclusion would otherwise show what it was meant to hide.
        foreach (var pattern in patterns)
        {
            if (!catalog.Tables.Any(table => Names(pattern, table) || members(table).Any(name => Names(pattern, table, name))))
            {
                throw new LatheException(
                    Fault.InvalidConfiguration,
                    $"{setting}: '{pattern}' matches nothing. Write table, schema.table, table.column or *.column.");
            }
        }
    }

    public bool IsEmpty => _patterns.Length == 0;

    public bool Covers(CatalogTable table) => _patterns.Any(pattern => Names(pattern, table));

    /// <summary>Whether a pattern names the member, or its whole table.</summary>
    public bool Covers(CatalogTable table, string member) =>
        _patterns.Any(pattern => Names(pattern, table) || Names(pattern, table, member));

    private static bool Names(string pattern, CatalogTable table) =>
        Matches(pattern, table.Name) || Matches(pattern, table.Schema, table.Name);

    private static bool Names(string pattern, CatalogTable table, string member) =>
        Matches(pattern, table.Name, member) || Matches(pattern, table.Schema, table.Name, member);

    private static bool Matches(ReadOnlySpan<char> pattern, params ReadOnlySpan<string> parts)
    {
        if (parts.Length == 1)
        {
            return FileSystemName.MatchesSimpleExpression(pattern, parts[0]);
        }

        for (var dot = 0; dot < pattern.Length; dot++)
        {
            if (pattern[dot] == '.' && Matches(pattern[..dot], parts[0]) && Matches(pattern[(dot + 1)..], parts[1..]))
            {
                return true;
            }
        }

        return false;
    }
}
