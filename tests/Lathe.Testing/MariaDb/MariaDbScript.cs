using System.Text.RegularExpressions;

namespace Lathe.Testing;

/// <summary>Rewrites the few things that MariaDB lacks in a script which PostgreSQL and SQLite both accept.</summary>
internal static partial class MariaDbScript
{
    private const string Name = """(?:\w+|"(?:[^"]|"")+"|`[^`]+`)""";

    public static string From(string script)
    {
        var keyed = KeyList().Matches(script)
            .SelectMany(list => list.Groups["names"].Value.Split(',')).Select(name => name.Trim());

        // A text needs a length to be a key, and a bare numeric would have no digits after the point.
        string Typed(Match column) => column.Groups["lead"].Value + column.Groups["type"].Value switch
        {
            "text" => column.Groups["key"].Success || keyed.Contains(column.Groups["name"].Value) ? "varchar(190)" : "longtext",
            _ => "double",
        };

        var typed = Column().Replace(script, Typed);

        // A parent needs an index with the columns in just the order of the reference.
        foreach (var key in CompositeReference().Matches(script).Select(found => found.Groups))
        {
            var opening = $"CREATE TABLE {key["table"]} (";
            typed = typed.Replace(opening, $"{opening}INDEX ({key["names"]}), ");
        }

        return BareReference().Replace(typed, found => $"{found} ({KeyOf(script, found.Groups["table"])})");
    }

    private static string KeyOf(string script, Group table)
    {
        var key = PrimaryKey().Match(script, script.IndexOf($"CREATE TABLE {table} (", StringComparison.Ordinal));
        return key.Groups["names"].Value;
    }

    [GeneratedRegex(@"(KEY|UNIQUE) \((?<names>[^)]+)\)")]
    private static partial Regex KeyList();

    [GeneratedRegex(
        $@"(?<lead>([(,]\s*|COLUMN )(?<name>{Name}) )(?<type>text|numeric)\b(?!\()"
        + "(?=(?<key>( NOT NULL)? (PRIMARY|UNIQUE|REFERENCES))?)")]
    private static partial Regex Column();

    [GeneratedRegex($@"REFERENCES (?<table>{Name}) \((?<names>[^)]+,[^)]+)\)")]
    private static partial Regex CompositeReference();

    [GeneratedRegex($@"REFERENCES (?<table>(?>{Name}))(?! ?\()")]
    private static partial Regex BareReference();

    [GeneratedRegex($@"PRIMARY KEY \((?<names>[^)]+)\)|(?<=[(,]\s*)(?<names>{Name}) \w+(\([\d, ]+\))?( NOT NULL)? PRIMARY KEY")]
    private static partial Regex PrimaryKey();
}
