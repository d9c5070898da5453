using System.Text.RegularExpressions;

namespace Lathe.Databases.Postgres.Targets;

/// <summary>libpq's other form of target: <c>host=db dbname='my shop'</c>.</summary>
internal static partial class KeywordList
{
    /// <summary>Null if the text has another form, such as Npgsql's with its semicolons.</summary>
    public static Parameters? Read(string text)
    {
        var match = Pairs().Match(text);
        var (names, values) = (match.Groups["name"].Captures, match.Groups["value"].Captures);
        if (!match.Success || !Parameters.IsKnown(names[0].Value) || values[0].Value.Contains(';'))
        {
            return null;
        }

        var parameters = new Parameters();
        foreach (var (name, value) in names.Zip(values))
        {
            if (!Parameters.IsKnown(name.Value))
            {
                throw Parameters.Invalid($"The connection string has an unknown parameter '{name.Value}'.");
            }

            parameters.Set(name.Value, Escape().Replace(value.Value, "$1"));
        }

        return parameters;
    }

    [GeneratedRegex(
        """\A(?>(?<name>[a-z_]+)\s*=\s*(?:'(?<value>(?:\\.|[^\\'])*)'|(?!')(?<value>(?:\\.|[^\\\s])*))(?:\s+|\z))+\z""")]
    private static partial Regex Pairs();

    [GeneratedRegex(@"\\(.)")]
    private static partial Regex Escape();
}
