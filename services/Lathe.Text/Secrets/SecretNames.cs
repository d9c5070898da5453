using System.Collections.Concurrent;
using Lathe.Model.Schema;

namespace Lathe.Text.Secrets;

/// <summary>Recognizes a secret by the words of its name, however they are run together.</summary>
public static class SecretNames
{
    private const int LongestName = 80;
    private const int MostRemembered = 20_000;

    /// <summary>Secret as a whole word, or as several words in a row.</summary>
    private static readonly Dictionary<string, SecretKind> Phrases = Table(
        (SecretKind.Password, "password passwd pwd pw passphrase passcode pword pswd psw pincode pinnumber securityanswer psk"),
        (SecretKind.Password, "passwort kennwort contrasena senha motdepasse wachtwoord snmpcommunity communitystring"),
        (SecretKind.Password, Before("pass", """
            user db database sql mysql pg redis smtp imap pop mail email ftp sftp ssh ldap bind proxy http vpn wifi wlan sip
            admin root login auth api app account server key store
            """)),
        (SecretKind.Token, "passkey " + Before("salt", "auth nonce secure in login session cookie")),
        (SecretKind.Password, Before("phrase", "wpa wifi wlan security unlock") + " memorableword radiusshared"),
        (SecretKind.Password, "challengeanswer challengeresponse recoveryanswer"),
        (SecretKind.Password, Before("combination", "safe lock padlock lockbox locker vault box door gate")),
        (SecretKind.Password, Before("combo", "safe lock padlock lockbox locker vault")),
        (SecretKind.Hash, "hash hashed digest salt md5 sha1 sha256 sha512 bcrypt encrypted ciphertext"),
        (SecretKind.Token, "token secret credential jwt otp totp hotp bearer sessiondata securitystamp connectionstring"),
        (SecretKind.Token, "creds magiclink loginlink resetlink invitelink mnemonic seedphrase recoveryphrase"),
        (SecretKind.Token, Before("seed", "mfa fa tfa factor authenticator wallet")),
        (SecretKind.Token, Before("key", """
            api access secret private priv signing encryption decryption crypto session auth authentication activation license
            master ssh reset recovery shared preshared invite invitation unsubscribe confirmation verification stream deploy
            licence consumer webhook hmac wep wpa wifi mfa fa factor login tls ssl dkim pgp gpg rsa aes vapid wireguard cipher
            radius tacacs wlan unlock restore
            """)),
        (SecretKind.Token, Before("code", """
            recovery backup scratch reset verification auth authentication access authorization activation invite invitation
            login unlock door alarm pairing mfa fa factor onetime keypad lockbox keybox safe lock padlock disarm rescue bypass
            """)),
        (SecretKind.Card, "cardnumber cardnum cardno ccnumber ccnum ccno creditcard debitcard cvv cvc securitycode iban"),
        (SecretKind.Card, "bankaccountnumber bankaccountno"),
        (SecretKind.Identity, "ssn socialsecurity nationalidnumber passportnumber passportno nationalinsurance nino"));

    /// <summary>Words that are secret on their own, but innocent in <c>mountain_pass</c> or <c>pin_color</c>.</summary>
    private static readonly Dictionary<string, SecretKind> WholeNames =
        Table((SecretKind.Password, "pass pin"), (SecretKind.Card, "pan"));

    /// <summary>The ends of run-together words such as <c>userpassword</c> and <c>refreshtoken</c>.</summary>
    private static readonly string[] Endings =
        ["password", "passwd", "pwd", "hash", "token", "secret", "apikey", "accesskey", "secretkey", "privatekey", "cardnumber"];

    /// <summary>A name that ends in one of these is about a secret, and does not hold it.</summary>
    private static readonly HashSet<string> Facts = Set("""
        id count type kind name at on date time expiry expires expiration length size algorithm policy status limit used usage
        enabled required attempts version brand tag tags symbol scope scopes description label age days hours minutes seconds
        lifetime timeout ttl interval frequency strength complexity method mode provider format endpoint rules rule
        subject template title message page prompt placeholder help instructions reason state source prefix issuer
        audience rotation by sent changed updated expired owner level channel identity email question username
        """);

    /// <summary>
    /// These may be the secret, or only say what something else is for: <c>secret_santa</c>, <c>token_ring</c>.
    /// </summary>
    private static readonly HashSet<string> Everyday = Set("secret token credential bearer hash salt digest");

    /// <summary>Before one of those, these leave no doubt.</summary>
    private static readonly HashSet<string> Owners = Set("api access auth client app refresh shared webhook signing bot oauth");

    /// <summary>After one of those, these say that the secret itself is meant.</summary>
    private static readonly HashSet<string> Holders = Set("""
        value val key code data text string str json blob bytes hex base b enc plain raw old new previous prev current next
        backup for of answer word phrase number url link path access
        """);

    /// <summary>What a column called <c>value</c> or <c>key</c> holds, only its table's name can say.</summary>
    private static readonly HashSet<string> Vague = Set("value key code number data seed");

    /// <summary>In a table of second factors, these are the codes that stand in for one.</summary>
    private static readonly HashSet<string> Spares = Set("backup backups recovery scratch codes emergency spare fallback");

    private static readonly HashSet<string> DoubtfulEndings = Set("""
        key pass seed nonce sid sessid sessionid cookie auth authorization session sig signature verifier appid sk private
        shared community phrase signing hmac csrf xsrf api iv license licence pepper sess recovery codes
        """);

    /// <summary>Anywhere in a name, these raise a doubt.</summary>
    private static readonly HashSet<string> Hints =
        Set("auth authorization oauth signing material assertion remember unsubscribe share bind snmp wep wpa keys");

    /// <summary>These say who signs in, or where, even among credentials.</summary>
    private static readonly HashSet<string> Whereabouts =
        Set("user login host hostname server port url uri region domain database bucket account tenant realm sender from");

    /// <summary>After another word, these are mostly secret: <c>sms_auth</c>, <c>maps_key</c>, <c>webhook_signing</c>.</summary>
    private static readonly HashSet<string> LikelyEndings = Set("key auth sk signing hmac private shared cred verifier");

    /// <summary>A code for these opens them, unless it is in their own table.</summary>
    private static readonly HashSet<string> Entrances = Set("gate entry entrance barrier garage intercom buzzer locker");

    /// <summary>Any other word before "pin" is taken for something that a PIN opens.</summary>
    private static readonly HashSet<string> OtherPins = Set("""
        map location drop is can auto has needs require requires use gpio io input output data clock chip connector sensor relay
        led board header lapel safety rolling bowling hinge king push hair address area postal delivery city
        """);

    /// <summary>A code for these lets someone in if it looks random, and is otherwise a label.</summary>
    private static readonly HashSet<string> DoubtfulCodes =
        Set("share join guest confirm confirmation verify claim redeem redemption registration signup enrolment enrollment "
            + "device user emergency spare fallback");

    /// <summary>Keys that look random and open nothing.</summary>
    private static readonly HashSet<string> HarmlessKeys = Set("""
        public pub publishable site host foreign primary sort cache idempotency partition storage object file blob image
        natural business surrogate lookup dedup unique external row boarding
        """);

    /// <summary>Keys that are mostly labels, and so are secret only if they look random.</summary>
    private static readonly HashSet<string> LabelKeys = Set("""
        project issue ticket task translation i locale
        language message text label content page route template meta config setting option field attribute property feature flag
        experiment event metric group category type status role permission plan hot shortcut keyboard music musical song answer
        room map legend search index shard routing composite parent source date time product item customer order entity record
        table column form question section menu icon theme color colour tag topic queue job lock thread bucket s asset media
        is has use require requires enable allow prior pre
        """);

    /// <summary>Any other word before "pass" is taken for a service that has a password.</summary>
    private static readonly HashSet<string> OtherPasses = Set("""
        mountain alpine boarding season annual day week weekend month monthly bus rail travel transit ski lift parking press
        guest visitor hall gate backstage festival event vip free battle game first second third last final single multi one two
        low high band by over under long short forward back test tests qa qc did is has all must will inspection exam render
        """);

    /// <summary>In these, <c>md5</c> and <c>content_hash</c> are checksums, by which people look a file up.</summary>
    private static readonly HashSet<string> FileTables =
        Set("file upload attachment blob artifact artefact document image photo media asset package release download");

    private static readonly HashSet<string> FactorTables =
        Set("secondfactor twofactor multifactor twostep 2fa mfa tfa authenticator accountrecovery userrecovery");

    private static readonly HashSet<string> SignInTables = Set("""
        session login signin invite invitation token credential secret otp totp oauth nonce apikey magiclink passwordreset
        recovery verification sharelink
        """);

    private static readonly ConcurrentDictionary<string, SecretKind> Remembered = new();

    /// <summary>What a column seems to hold.</summary>
    public static SecretKind OfColumn(string table, string column, ColumnType type)
    {
        var (words, tableWords) = (Identifiers.Split(column), Identifiers.Split(table));
        if (type is ColumnType.Boolean or ColumnType.Date)
        {
            return SecretKind.None;
        }

        var isNumber = type is ColumnType.Integer or ColumnType.Decimal;
        var kind = Of(words);
        if (kind <= SecretKind.Likely && words is [var only] && (Vague.Contains(only) || Spares.Contains(only)))
        {
            var byTable = !isNumber && Runs(tableWords).Any(FactorTables.Contains)
                ? SecretKind.Token
                : Vague.Contains(only) ? OfPhrases([.. tableWords.TakeLast(2), only]) : SecretKind.None;
            kind = byTable == SecretKind.None ? kind : byTable;
        }

        if (kind == SecretKind.Hash && words is ["md" or "sha", ..] or ["file" or "content", ..]
            && Runs(tableWords).Any(FileTables.Contains))
        {
            return SecretKind.None;
        }

        if (words is ["answer"] && Runs(tableWords).Any(run => run is "securityquestion" or "secretquestion" or "securityanswer"))
        {
            return SecretKind.Password;
        }

        if (kind is SecretKind.Doubtful or SecretKind.Likely && !isNumber && words[^1] is "key" or "seed" or "shared"
            && Runs(tableWords).Any(run => FactorTables.Contains(run) || run is "otp" or "totp"))
        {
            return SecretKind.Token;
        }

        // In a table of sessions or invitations, whatever looks random probably lets someone in.
        if (kind == SecretKind.None && (words is ["id"] or [.., not ("id" or "name" or "agent" or "username" or "login")])
            && Runs(tableWords).Any(run => SignInTables.Contains(run) || FactorTables.Contains(run)))
        {
            kind = SecretKind.Doubtful;
        }

        // In a table of gates or flights, a gate's code only labels it.
        if (words is [var entrance, "code"] && Entrances.Contains(entrance) && !isNumber
            && Runs(tableWords).Any(run => run == entrance || run is "flight" or "journal" or "ledger"))
        {
            return SecretKind.Doubtful;
        }

        return isNumber && (kind <= SecretKind.Likely || IsQuantity(words)) ? SecretKind.None : kind;
    }

    /// <summary>What a name that is itself data says: that of a setting, a JSON key or a header.</summary>
    public static SecretKind OfKey(ReadOnlySpan<char> name)
    {
        if (name.Length > LongestName)
        {
            return SecretKind.None;
        }

        if (Remembered.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out var kind))
        {
            return kind;
        }

        if (Remembered.Count >= MostRemembered)
        {
            Remembered.Clear();
        }

        // A row that was copied into a log has left its table's name behind. Salt and digests are mostly food and mail.
        var text = name.ToString();
        var words = Identifiers.Split(text);
        return Remembered[text] = (words, Of(words)) switch
        {
            (["code" or "pan" or "data"] or [.., "tokens"], _) or (_, SecretKind.Hash) => SecretKind.Doubtful,
            (_, var other) => other,
        };
    }

    /// <summary>Whether a value of this name is harmless, even inside something secret.</summary>
    internal static bool IsHarmless(ReadOnlySpan<char> name) =>
        Identifiers.Split(name.ToString()) is [.., var last] && (Facts.Contains(last) || Whereabouts.Contains(last));

    private static SecretKind Of(string[] words) => words switch
    {
        [] => SecretKind.None,
        [.., "session", "id" or "identifier" or "ref" or "uuid" or "handle"] => SecretKind.Doubtful,
        [.., "maiden", "name"] when words[0].StartsWith("mother", StringComparison.Ordinal) => SecretKind.Password,
        [.., var last] when Facts.Contains(last) => SecretKind.None,
        [.., "token", "url" or "uri"] => SecretKind.None,
        _ when WholeNames.TryGetValue(string.Concat(words), out var kind) => kind,
        _ when OfPhrases(words) is var kind and not SecretKind.None => OnlyQualifies(words) ? SecretKind.Likely : kind,
        [.., var before, "pass"] when !OtherPasses.Contains(before) => SecretKind.Password,
        [.., var before, "pin"] when !OtherPins.Contains(before) => SecretKind.Password,
        [.., var before, "code"] when Entrances.Contains(before) => SecretKind.Password,
        [.., var before, "code"] when DoubtfulCodes.Contains(before) => SecretKind.Doubtful,
        [.., var before, _] when HarmlessKeys.Contains(before) => SecretKind.None,
        [.., var before, var last] when LikelyEndings.Contains(last) && !LabelKeys.Contains(before) => SecretKind.Likely,
        [.., var last] => DoubtfulEndings.Contains(last) || last.EndsWith("sessid", StringComparison.Ordinal)
            || last.EndsWith("sessionid", StringComparison.Ordinal)
            || (words.Any(Hints.Contains) && !words.Any(word => word is "public" or "uid" or "fingerprint" or "user" or "login"))
            ? SecretKind.Doubtful
            : SecretKind.None,
    };

    private static bool OnlyQualifies(string[] words) =>
        Array.FindIndex(words, Everyday.Contains) is >= 0 and var at && at < words.Length - 1
        && !Holders.Contains(words[at + 1]) && !char.IsDigit(words[at + 1][0])
        && OfPhrases(words[..(at + 1)]) == OfPhrases([words[at]]) && OfPhrases(words[..at]) == SecretKind.None
        && OfPhrases(words[(at + 1)..]) == SecretKind.None && !Owners.Contains(words.ElementAtOrDefault(at - 1) ?? "");

    // A password's hash counts as the password.
    private static SecretKind OfPhrases(string[] words) =>
        Runs(words).Select(Phrases.GetValueOrDefault).Concat(words.Select(OfRunTogether))
            .Where(kind => kind != SecretKind.None)
            .OrderBy(kind => kind == SecretKind.Hash)
            .FirstOrDefault();

    private static SecretKind OfRunTogether(string word)
    {
        if (word.StartsWith("password", StringComparison.Ordinal))
        {
            return Facts.Any(fact => word.EndsWith(fact, StringComparison.Ordinal)) ? SecretKind.None : SecretKind.Password;
        }

        var ending = Endings.FirstOrDefault(ending => word.EndsWith(ending, StringComparison.Ordinal));
        return ending is null || word == "geohash" ? SecretKind.None : Phrases[ending];
    }

    /// <summary>Up to three words in a row, run together, each as it is and in the singular.</summary>
    private static IEnumerable<string> Runs(string[] words)
    {
        for (var first = 0; first < words.Length; first++)
        {
            string[] runs = [""];
            foreach (var word in words.Skip(first).Take(3))
            {
                runs = [.. runs.SelectMany(_ => Plural.Singulars(word).Prepend(word), (run, form) => run + form)];
                foreach (var run in runs)
                {
                    yield return run;
                }
            }
        }
    }

    // Grams of salt and numbers of tokens.
    private static bool IsQuantity(string[] words) => words.Any(word => word is "salt" or "tokens" or "pw" or "pass" or "pan");

    private static HashSet<string> Set(string words) => [.. words.Split([' ', '\n'])];

    private static string Before(string last, string firsts) => string.Join(' ', Set(firsts).Select(first => first + last));

    private static Dictionary<string, SecretKind> Table(params (SecretKind Kind, string Words)[] groups) =>
        groups.SelectMany(group => Set(group.Words), (group, word) => (word, group.Kind)).ToDictionary();
}
