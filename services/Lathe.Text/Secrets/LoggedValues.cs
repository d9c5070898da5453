using System.Text.RegularExpressions;
using Lathe.Model.Schema;

namespace Lathe.Text.Secrets;

/// <summary>Finds the values that logs put after a secret's name with no sign between the two.</summary>
internal static partial class LoggedValues
{
    public static void Find(ReadOnlySpan<char> cell, SecretKind ofValues, ref List<Range>? secrets)
    {
        var mayTellOfChange = (cell.Contains('_') || ofValues != SecretKind.None)
            && cell.Contains(" to ", StringComparison.Ordinal);
        if (!mayTellOfChange && !cell.Contains("[\"", StringComparison.Ordinal))
        {
            return;
        }

        foreach (var groups in Named().Matches(cell.ToString()).Select(match => match.Groups))
        {
            var name = groups["name"].ValueSpan;
            var kind = name is "value" or "Value" ? ofValues : SecretNames.OfKey(name);
            foreach (var value in groups["value"].Captures.Where(value => NamedValues.IsSecret(kind, value.ValueSpan)))
            {
                (secrets ??= []).Add(value.Index..(value.Index + value.Length));
            }
        }
    }

    /// <summary><c>changed smtp_pass from a to b</c>, and a header as a list: <c>["X-Api-Key", "a"]</c>.</summary>
    [GeneratedRegex(
        """
        (?<![\w.]) (?<name> (?=[\w.]{0,40}_) (?>[\w.]{3,80}) | [Vv]alue ) ["'`]? \ (was\ )? ((changed|set|updated)\ )?
          ( from \ ["'`]? (?<value> [^\s"'`\\]+ ) ["'`]? \ )? to \ ["'`]? (?<value> [^\s"'`\\]+ )
        | \[ " (?<name> \w{1,30} - [-\w]{1,50} ) " , \ ? " (?<value> [^"]+ ) " \]
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Named();
}
