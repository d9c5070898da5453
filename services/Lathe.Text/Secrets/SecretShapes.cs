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
        | ([sr]k_(live|test)_|whsec_|gh[pousr]_|github_pat_|glpat-|xox[abprs]-|sk-(proj|ant)-|AIza|shpat_)[-\w]{16,}
        | AKIA[0-9A-Z]{16}\b | SG\.[-\w]{16,}\.[-\w]{16,} | npm_[A-Za-z0-9]{36} | key-[0-9a-z]{32}\b )
        """;

    private const RegexOptions Options = RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture;

    /// <summary>Every pattern here needs a dollar or one of these, and most cells have none.</summary>
    private static readonly Signs Signs = new(
        [
            "://", "@tcp(", "{sh", "{ss", "{sm", "{sc", "{md5", "{crypt", "{bcrypt", "{pbkdf2", "{argon2", "eyJ",
            "-----BEGIN", "k_live_", "k_test_", "whsec_", "ghp_", "gho_", "ghu_", "ghs_", "ghr_", "github_pat_", "glpat-",
            "xox", "sk-", "AIza", "AKIA",
            "authorization", "cookie", "--pass", "--token", "--secret", "--api-key", " -u ", "--user", ":thin:", "mysql",
            "sshpass", "redis-cli", "identified by", "password '", "snmp-server", "pre-shared-key", "SG.", "shpat_",
            "npm_", "key-", "WIFI:", "%3D", "&quot;", "bearer ", "basic ",
        ]);

    internal static void Find(ReadOnlySpan<char> cell, ref List<Range>? secrets)
    {
        if (cell.Contains('$') || Signs.IndexIn(cell) >= 0)
        {
            Match(cell.ToString(), ref secrets);
        }
    }

    // A method of its own, or its closure would be allocated for every cell.
    private static void Match(string text, ref List<Range>? secrets)
    {
        var found = Certain().Matches(text).Select(match => match.Groups["secret"])
            .Concat(Likely().Matches(text).SelectMany(match => match.Groups["secret"].Captures)
                .Where(word => ValueLooks.IsRandom(word.ValueSpan) || (IsUserName(word) && ValueLooks.IsMadeUp(word.ValueSpan))));
        bool IsUserName(Capture word) => text.AsSpan(0, word.Index).EndsWith("://");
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
        | ^ (Bearer|Basic) \ (?<secret> (?=\S*[0-9=]) \S{8,} ) $
        | WIFI: [^\r\n]{0,200}? (?<=[:;]) P: (?<secret> [^;]+ )
        | (?i: passw(or)?d | secret | token | api_?key )
          ( %3[Dd] (?<secret> ( (?!%26) [^\s&"'<] )+ ) | &quot; \ ? : \ ? &quot; (?<secret> ( (?!&quot;) . )+ ) )
        | :thin: \w{1,64} / (?<secret> [^\s@]{1,256} ) @
        | --(passw(or)?d|passphrase|token|secret|api-key) \ + ["']? (?<secret> [^-\s"'\\] [^\s"'\\]* )
        | curl \ [^\r\n]{0,200}? (?<=\ ) (-u|--user) \ + ["']? [^\s:]{1,128} : (?<secret> [^\s"'\\]+ )
        | \b ( mysql(dump|admin)? (\ [^\r\n|;]{0,200}?)? \ -p | sshpass \ -p \ * | redis-cli (\ [^\r\n|;]{0,200}?)? \ -a \ + )
          ["']? (?<secret> [^\s"'\\]+ )
        | \b (?i: identified \ by | (with|encrypted|login) \ password ) \ ' (?<secret> [^']+ ) '
        | \b ( snmp-server \ community | (?<=\n\ *) pre-shared-key ) \ + (?<secret> [^\s"'\\]+ )
        """, Options)]
    private static partial Regex Certain();

    /// <summary>A URL's lone user name, and the end of a link that signs in.</summary>
    [GeneratedRegex("""
        :// (?<secret> [^\s:/"<>@]{16,256} ) @
        | :// [^\s"<>]{1,200}? /(?i: (password[-_])?reset | verify | confirm | invit | login | magic | activat | (web)?hook
          | unsubscribe | token | private | secret )
          [-\w]{0,16} ( / (?<secret> [-\w=]{16,} ) | /[-\w]{1,15} (?=/) ){1,3}
        """, Options)]
    private static partial Regex Likely();
}
