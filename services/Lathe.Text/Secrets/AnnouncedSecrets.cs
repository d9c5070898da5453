using System.Text.RegularExpressions;

namespace Lathe.Text.Secrets;

/// <summary>Finds the secrets in prose that the words before them announce.</summary>
internal static partial class AnnouncedSecrets
{
    private const RegexOptions Options = RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture;

    /// <summary>What a code may open or prove.</summary>
    private const string Locks = "one-time|verification|security|login|sign-in|access|reset|door|alarm|gate|entry|safe|keypad|"
        + "box|lock|locker|barrier|garage|recovery|backup|2fa|mfa|otp|activation";

    /// <summary>Every pattern here needs one of these, and most cells have none.</summary>
    private static readonly Signs Signs = new(
        [
            "passw", "passphrase", "passcode", "pwd", "pw ", "login", "creds", "credential", "wifi key",
            "secret", "token", "api key", "api_key", "access key", "shared key",
            "licence key", "license key", "bearer", "card ", "card:", "visa ", "amex ", "pin ", "pin:", "combination", " code",
        ]);

    public static void Find(ReadOnlySpan<char> cell, ref List<Range>? secrets)
    {
        // The patterns are tried only where a sign is, which spares them most of a long text.
        string? text = null;
        for (var at = 0; Signs.IndexIn(cell[at..]) is >= 0 and var step; at++)
        {
            at += step;
            text ??= cell.ToString();
            var start = cell[at] == ' ' ? at + 1 : at;
            var near = Near().Match(text, start).Groups;
            var found = Stated().Match(text, start).Groups["secret"].Captures
                .Concat(near["random"].Captures.Where(word => ValueLooks.IsRandom(Bare(word))))
                .Concat(near["chosen"].Captures.Where(word => ValueLooks.IsMadeUp(Bare(word))));
            foreach (var secret in found)
            {
                (secrets ??= []).Add(secret.Index..(secret.Index + Bare(secret).Length));
            }
        }
    }

    private static ReadOnlySpan<char> Bare(Capture word) => word.ValueSpan.TrimEnd(".,;:)");

    [GeneratedRegex($$"""
        \G ( (?i: (card|visa|amex) \b [^\d\r\n]{1,20} ) (?<secret> [2-6] ([-\ ]?[0-9]){13,15} ) (?![-\ ]?[0-9])
        | (?i: (?<= ({{Locks}}) \  ) (code|pin|combination) | \b (pin (\ code|\ number)? | passcode) )
          ( ( \ (for|to|on) (\ [-\w']+){1,4}? )? (:|\ is:?|\ (is\ )?now|\ (was\ )?(changed|set|reset)\ to) \ +
            (?<secret> [#*]? [0-9] (-?[0-9]){3,9} [#*]? )
          | \ (?<secret> [#*]? [0-9]{4,5} [#*]? ) ) (?![-\w])
        | (?i: (?<= ({{Locks}}) \  ) codes? (:|\ is:?|\ are:?)? )
          ( [\s,;]+ (and\ )? (?<secret> (?=[-A-Za-z]{0,40}[0-9]) ( \w{3,8} (-\w{3,8})+ | \w{6,} ) ) )+
        | (?i: \b (password|passphrase|passcode) ) ( \ (for|to|on|of) (\ [-\w'.@]+){1,4}? )?
          ( \ is (\ now|\ still)? :? | \ ((was|has\ been)\ )? (changed|set|reset)\ to
          | (?<! (?i: password|passphrase|passcode)) : )
          \ + ( ["'“] (?<secret> [^"'”\r\n]{4,80} ) ["'”]
              | (?! ({{Remarks}}) \b ) (?<secret> [^\s"'<\\]{4,}? ) (?= ["'<\\)] | \.? (\r|\n|$) | [.,;]\  | \ [-(] ) ) )
        """, Options)]
    private static partial Regex Stated();

    /// <summary>What people say of a password without giving it away.</summary>
    private const string Remarks = """
        wrong|incorrect|invalid|weak|strong|correct|valid|empty|blank|safe|secure|insecure|fine|okay|good|long|short|lost|unknown
        |forgotten|optional|mandatory|necessary|temporary|private|secret|confidential|default|different|below|above|here|there
        |none|null|same|right|case-sensitive|[a-z]+ed|[a-z]+ing|[a-z]+able
        """;

    [GeneratedRegex("""
        \G ( (?i: passw(or)?d | passphrase | passcode | \b pwd? ) (?![A-Za-z]) ( [\ '`]+ (?<chosen> [^\s"'`<\\]+ ) ){1,6}
        | (?i: login | creds | credentials ) (\ [a-z]+){0,4}? :? \ + [-\w.@]+ (\ /\  | [:/])
            (?<chosen> [^\s"'`<\\/]+ ) (?![^\s"'`<\\])
        | (?i: secret | token | (api|access|shared|wifi|licen[cs]e)[\ _]key | bearer ) (?![A-Za-z])
          ( [\ '`]+ (?<random> [^\s"'`<\\]+ ) ){1,6} )
        """, Options)]
    private static partial Regex Near();
}
