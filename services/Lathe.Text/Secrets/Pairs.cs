using System.Buffers;

namespace Lathe.Text.Secrets;

/// <summary>How a name and its value are written.</summary>
internal enum PairStyle
{
    /// <summary>In a configuration, a document or a URL, where the name says what the value is.</summary>
    Data,

    /// <summary>Perhaps only a sentence or a title with a colon in it.</summary>
    Prose,
}

/// <param name="Record">The same for the pairs of one object, element or list item.</param>
/// <param name="ValueStart">Just after the sign that ties the value to the name.</param>
internal readonly record struct Pair(Range Name, bool IsNameQuoted, char Sign, int ValueStart, int Record);

/// <summary>
/// Finds named values in JSON, YAML, XML, headers, URLs, connection strings and the like. It parses none of them, so one
/// may be nested in another, cut off, or quoted in a sentence.
/// </summary>
internal static class Pairs
{
    private const int LongestName = 80;

    private static readonly SearchValues<char> Marks = SearchValues.Create(":=>;{}<\n");
    private static readonly SearchValues<char> Signs = SearchValues.Create(":=>");
    private static readonly SearchValues<char> Openings = SearchValues.Create("{[\"'\\:- \t\r\n");
    private static readonly SearchValues<char> EndsOfLiteral = SearchValues.Create(" \t\r\n,;}])");
    private static readonly SearchValues<char> EndsOfParameter = SearchValues.Create(" \t\r\n&#\"'<\\");
    private static readonly SearchValues<char> EndsOfWord = SearchValues.Create(" \t\r\n;\"<\\");

    public static bool MayBeIn(ReadOnlySpan<char> text) => text.ContainsAny(Signs);

    public static List<Pair> In(ReadOnlySpan<char> text)
    {
        var pairs = new List<Pair>();
        var record = 0;
        for (var at = 0; text[at..].IndexOfAny(Marks) is >= 0 and var step; at++)
        {
            at += step;
            var rest = text[(at + 1)..];
            if (text[at] is '{' or '}' or '<' or '\n')
            {
                record += text[at] != '\n' || rest.TrimStart(' ').StartsWith('-') ? 1 : 0;
            }
            else if (ValueOffset(text[at], rest) is >= 0 and var offset && NameBefore(text, at) is var (name, isQuoted))
            {
                // Only an opening tag names what follows it.
                if (text[at] != '>' || text[..name.Start].EndsWith('<'))
                {
                    pairs.Add(new Pair(name, isQuoted, text[at], at + 1 + offset, record));
                }
            }
        }

        return pairs;
    }

    /// <summary>Where the pair's value is, without its quotation marks.</summary>
    public static (Range Place, PairStyle Style) ValueOf(ReadOnlySpan<char> text, Pair pair)
    {
        var start = text.Length - text[pair.ValueStart..].TrimStart(pair.IsNameQuoted ? " \t\r\n" : " \t").Length;
        var rest = text[start..];
        var before = text[..pair.Name.Start];
        var margin = before[(before.LastIndexOf('\n') + 1)..];
        var beginsLine = !margin.ContainsAnyExcept(" \t-:");
        var isLabel = pair is { Sign: ':', IsNameQuoted: false } && !IsIdentifier(text[pair.Name], beginsLine);
        var style = isLabel ? PairStyle.Prose : PairStyle.Data;
        var escapes = Math.Max(0, rest.IndexOfAnyExcept('\\'));
        if (pair.Sign == '>')
        {
            return rest.StartsWith("<![CDATA[")
                ? (start..(start + Length(rest, rest.IndexOf("]]>") is >= 0 and var end ? end + 3 : -1)), style)
                : (start..(start + Length(rest, rest.IndexOf('<'))), style);
        }

        if (rest[escapes..] is ['"' or '\'', ..])
        {
            var inside = start + escapes + 1;
            return (inside..(inside + QuotedLength(text[inside..], rest[..(escapes + 1)])), style);
        }

        var length = rest switch
        {
            ['{' or '[', ..] => NestedLength(rest),
            _ when pair.IsNameQuoted => Length(rest, rest.IndexOfAny(EndsOfLiteral)),
            _ when before is [.., '?' or '&'] => Length(rest, rest.IndexOfAny(EndsOfParameter)),
            _ when beginsLine && pair.Sign == ':' && !isLabel => BlockLength(rest, margin.Length),
            _ => Length(rest, rest.IndexOfAny(EndsOfWord)),
        };
        return (start..(start + length), style);
    }

    /// <summary>Whether a value is an object, in JSON or YAML, that begins with the other pair.</summary>
    public static bool Encloses(ReadOnlySpan<char> text, Range value, Pair next) =>
        next.Name.Start.Value > value.Start.Value && next.ValueStart <= value.End.Value
        && text[value.Start..next.Name.Start] is var between && between.ContainsAny('{', '\n')
        && !between.ContainsAnyExcept(Openings) && (next.Sign == ':' || next.IsNameQuoted);

    /// <summary>How far after the sign its value starts, or -1 if it is no sign here.</summary>
    private static int ValueOffset(char sign, ReadOnlySpan<char> rest) => sign switch
    {
        ':' when rest is ['/', '/', ..] or [':', ..] => -1,
        ':' when rest is ['=', ..] => 1,
        '=' when rest is ['>', ..] => 1,

        // PHP writes "name";s:5:"value".
        ';' => rest is ['s', ':', .. var size] && size.IndexOfAnyExceptInRange('0', '9') is > 0 and var digits
            && size[digits] == ':' ? digits + 3 : -1,
        _ => 0,
    };

    private static (Range Name, bool IsQuoted)? NameBefore(ReadOnlySpan<char> text, int sign)
    {
        var before = text[..sign].TrimEnd(' ');
        var first = Math.Max(0, before.Length - LongestName);
        if (before is [.., '"' or '\''])
        {
            var name = before[..^1].TrimEnd('\\');
            var opening = name.Length > first ? name[first..].LastIndexOf(before[^1]) : -1;
            return opening < 0 ? null : ((first + opening + 1)..name.Length, true);
        }

        // A form's field is written user[password].
        var end = before.TrimEnd(']').Length;
        var start = StartOfWord(before[..end], first);
        if (start == end || !char.IsLetter(text[start..end].TrimStart("-_.0123456789") is [var letter, ..] ? letter : ' '))
        {
            return null;
        }

        // "API key" and "Access code" are names of two words.
        var isVague = text[start..end].Equals("key", StringComparison.OrdinalIgnoreCase)
            || text[start..end].Equals("code", StringComparison.OrdinalIgnoreCase);
        var isSecondWord = isVague && text[sign] == ':' && before[..start] is [.., var last, ' '] && char.IsLetter(last);
        return ((isSecondWord ? StartOfWord(before[..(start - 1)], first) : start)..end, false);
    }

    private static int StartOfWord(ReadOnlySpan<char> before, int first)
    {
        var start = before.Length;
        while (start > first && (char.IsLetterOrDigit(before[start - 1]) || before[start - 1] is '_' or '-' or '.'))
        {
            start--;
        }

        return start;
    }

    // No sentence has a word such as api_secret or apiKey, and none begins in lower case.
    private static bool IsIdentifier(ReadOnlySpan<char> name, bool beginsLine) =>
        name.Contains('_') || (beginsLine && (char.IsLower(name[0]) || name.Count('-') > 1))
        || (char.IsLower(name[0]) && name.ContainsAnyInRange('A', 'Z'));

    private static int QuotedLength(ReadOnlySpan<char> text, ReadOnlySpan<char> quote)
    {
        for (var at = 0; at < text.Length; at++)
        {
            // YAML and SQL double a quotation mark that is part of the text.
            var isDoubled = at > 0 && text[at..].StartsWith("''");
            if (!isDoubled && text[at..].StartsWith(quote))
            {
                return at;
            }

            at += isDoubled || text[at] == '\\' ? 1 : 0;
        }

        return text.Length;
    }

    private static int NestedLength(ReadOnlySpan<char> text)
    {
        for (var (at, depth) = (0, 0); at < text.Length; at++)
        {
            depth += text[at] switch { '{' or '[' => 1, '}' or ']' => -1, _ => 0 };
            if (depth == 0)
            {
                return at + 1;
            }

            at += text[at] == '"' && text[at - 1] != '\\' ? QuotedLength(text[(at + 1)..], "\"") + 1 : 0;
        }

        return text.Length;
    }

    /// <summary>The rest of the line, and the lines that YAML counts as part of it.</summary>
    private static int BlockLength(ReadOnlySpan<char> text, int indent)
    {
        var length = Length(text, text.IndexOf('\n'));
        while (length < text.Length && text[(length + 1)..] is var next && next.IndexOfAnyExcept(' ') is >= 0 and var margin
            && (margin > indent || (margin == indent && next[margin..].StartsWith("- "))))
        {
            length += 1 + Length(next, next.IndexOf('\n'));
        }

        return text[..length].TrimEnd().Length;
    }

    private static int Length(ReadOnlySpan<char> text, int end) => end < 0 ? text.Length : end;
}
