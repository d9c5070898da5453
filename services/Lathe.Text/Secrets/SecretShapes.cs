using System.Buffers;
using System.Text.RegularExpressions;

namespace Lathe.Text.Secrets;

/// <summary>Finds the secrets that their own form, or the fixed text around them, gives away.</summary>
public static partial class SecretShapes
{
    /// <summary>The formats of crypt(3), Django, Werkzeug, LDAP, Spring and PostgreSQL.</summary>
    public const string PasswordHash = """
        ( \$(1|2[abxy]?|5|6|7|y|P|H|S|apr1|argon2(id|i|d)|scrypt|pbkdf2[-\w]{0,16})\$
        | (pbkdf2|bcrypt|argon2|scrypt|sha1|md5|SCRAM-SHA-256)[\w:]{0,24}\$
        | \{(S?SHA\d*|S?MD5|CRYPT|bcrypt|pbkdf2|argon2|scrypt)\} ) [^\s"'<]{16,}
        """;

    /// <summary>JSON web tokens, PEM private keys, and the prefixes that well-known services give their keys.</summary>
    public const string Credential = """
        ( eyJ[-\w]{8,2000}\.eyJ[-\w.]* | -----BEGIN[A-Z\ ]*PRIVATE\ KEY[^"<]*?(-----END[A-Z\ ]*-----|(?=["<])|\z)
        | ([sr]k_(live|test)_|whsec_|gh[pousr]_|github_pat_|glpat-|xox[abprs]-|sk-(proj|ant)-|AIza)[-\w]{16,}
        | AKIA[0-9A-Z]{16}\b )
        """;

    private const int ShortestRandom = 8;
    private const int ShortestRandomInLowerCase = 10;
    private const int ShortestRandomInOneCase = 16;
    private const int MostExamined = 512;
    private const RegexOptions Options = RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture;

    private static readonly SearchValues<char> LowerCaseAndDigits = SearchValues.Create("abcdefghijklmnopqrstuvwxyz0123456789");

    /// <summary>The seeds of one-time passwords are written so, and may have few digits.</summary>
    private static readonly SearchValues<char> Base32 = SearchValues.Create("ABCDEFGHIJKLMNOPQRSTUVWXYZ234567=");

    /// <summary>Every pattern here needs one of these, and most cells have none.</summary>
    private static readonly SearchValues<string> Signs = SearchValues.Create(
        [
            "://", "@tcp(", "$", "{s", "{md5", "{crypt", "{bcrypt", "{pbkdf2", "{argon2", "eyJ", "-----BEGIN", "k_live_",
            "k_test_", "whsec_", "ghp_", "gho_", "ghu_", "ghs_", "ghr_", "github_pat_", "glpat-", "xox", "sk-", "AIza", "AKIA",
            "authorization", "bearer", "cookie", "passw", "passphrase", "secret", "token", "api key", "api_key", " -u ",
            "--user", "card ", "card:", "visa ", "amex ", "code is", "code:", "pin is", ":thin:",
        ],
        StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether a text looks made by a generator or chosen as a password, rather than being a word or a code.</summary>
    public static bool LooksRandom(ReadOnlySpan<char> value)
    {
        var text = value[..Math.Min(value.Length, MostExamined)];
        if (text.Length < ShortestRandom || text.ContainsAny(" \t\r\n") || NameOfFileOrHost().IsMatch(text))
        {
            return false;
        }

        var (changes, innerCapitals) = (0, 0);
        for (var at = 1; at < text.Length; at++)
        {
            var (before, here) = (text[at - 1], text[at]);
            changes += char.IsAsciiLetterOrDigit(before) && char.IsAsciiLetterOrDigit(here)
                && char.IsAsciiDigit(before) != char.IsAsciiDigit(here) ? 1 : 0;
            innerCapitals += char.IsAsciiLetterLower(before) && char.IsAsciiLetterUpper(here) ? 1 : 0;
        }

        var hasBothCases = text.ContainsAnyInRange('a', 'z') && text.ContainsAnyInRange('A', 'Z');
        return (hasBothCases && changes > 0)
            || (text.Length >= ShortestRandomInLowerCase && changes >= 3 && !text.ContainsAnyExcept(LowerCaseAndDigits))
            || (text.Length >= ShortestRandomInOneCase && text.Length % 8 == 0 && !text.ContainsAnyExcept(Base32)
                && text.ContainsAnyInRange('A', 'Z'))
            || (text.Length >= ShortestRandomInOneCase && (changes >= 3 || innerCapitals * 5 > text.Length));
    }

    internal static void Find(ReadOnlySpan<char> cell, ref List<Range>? secrets)
    {
        if (!cell.ContainsAny(Signs))
        {
            return;
        }

        var text = cell.ToString();
        var found = Certain().Matches(text).Select(match => match.Groups["secret"])
            .Concat(Likely().Matches(text).SelectMany(match => match.Groups["secret"].Captures)
                .Where(word => LooksRandom(word.ValueSpan.TrimEnd(".,;:)"))));
        foreach (var secret in found)
        {
            (secrets ??= []).Add(secret.Index..(secret.Index + secret.Length));
        }
    }

    [GeneratedRegex($$"""
        (?<![A-Za-z0-9]) (?<secret> {{PasswordHash}} | {{Credential}} )
        | :// [^\s:/"<>]{0,128} : (?!\d+[/?]) (?<secret> [^\s"<>/]{1,256} | [^\s"<>@]{1,256} ) @
        | (?<=\w) : (?<secret> [^\s":]{1,256} ) @tcp\(
        | ( hooks\.slack\.com/\w+/ | discord(app)?\.com/api/webhooks/ | api\.telegram\.org/bot ) (?<secret> [-\w/:]+ )
        | (?i: authorization [\\"'\ ]{0,4} (:|=>?|,) [\\"'\ \[]{0,5} (bearer|basic|token|digest|negotiate|ntlm|api-?key|oauth) )
          \ + (?<secret> [^\r\n"'\\]+ )
        | (?i: cookie [\\"'\ ]{0,4} (:|=>?) [\\"'\ \[]{0,5} ) (?<secret> [-\w.]{1,64} = [^\r\n"'\\]+ )
        | :thin: \w{1,64} / (?<secret> [^\s@]{1,256} ) @
        | --(passw(or)?d|passphrase|token|secret|api-key) \ + ["']? (?<secret> [^-\s"'\\] [^\s"'\\]* )
        | curl \ [^\r\n]{0,200}? (?<=\ ) (-u|--user) \ + ["']? [^\s:]{1,128} : (?<secret> [^\s"'\\]+ )
        | (?i: (card|visa|amex) \b [^\d\r\n]{1,20} ) (?<secret> [2-6] ([-\ ]?[0-9]){13,15} ) (?![-\ ]?[0-9])
        | (?i: \b ( (one-time|verification|security|login|sign-in|access|reset|door|alarm) \ code (:|\ is:?) | pin \ is:? ) )
          \ + (?<secret> [0-9]{4,10} ) \b
        | (?i: \b (wi-?fi|your|my|new|temporary|initial|default|admin|root) \ password \ is :? \ + ["']?
               (?! (wrong|incorrect|invalid|weak|correct|valid|empty|blank|safe|secure|\w+ed|\w+ing) \b ) )
          (?<secret> [^\s"'<\\]{4,}? ) (?= ["'<\\] | \.? (\r|\n|$) | [.,]\  )
        """, Options)]
    private static partial Regex Certain();

    /// <summary>
    /// A URL's lone user name, the end of a link that signs in, and the next few words after one that announces a secret.
    /// </summary>
    [GeneratedRegex("""
        :// (?<secret> [^\s:/"<>@]{16,256} ) @
        | :// [^\s"<>]{1,200}? /(?i: (password[-_])?reset | verify | confirm | invit | login | magic | activat | (web)?hook )
          [-\w]{0,16} ( / (?<secret> [-\w=]{16,} ) | /[-\w]{1,15} (?=/) ){1,3}
        | (?i: passw(or)?d | passphrase | secret | token | api[\ _]key | bearer ) (?![A-Za-z])
          ( [\ '`]+ (?<secret> [^\s"'`<\\]+ ) ){1,6}
        """, Options)]
    private static partial Regex Likely();

    [GeneratedRegex(@"\.[a-z]{2,4}$|://")]
    private static partial Regex NameOfFileOrHost();
}
