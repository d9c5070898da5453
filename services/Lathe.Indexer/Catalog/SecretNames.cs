using Lathe.Databases;
using Lathe.Model.Schema;
using Lathe.Text;

namespace Lathe.Indexer.Catalog;

/// <summary>Recognizes a secret by the words of its column's name, however they are run together.</summary>
internal static class SecretNames
{
    private const string Password = "a password";
    private const string Hash = "a hash";
    private const string Token = "a token or key";
    private const string Card = "a card or account number";
    private const string Identity = "an identity number";

    /// <summary>Secret as a whole word, or as several words in a row.</summary>
    private static readonly Dictionary<string, string> Phrases = Table(
        (Password, "password passwd pwd pw passphrase passcode pword pswd psw userpass dbpass pincode pinnumber securityanswer"),
        (Hash, "hash hashed digest salt md5 sha1 sha256 sha512 bcrypt encrypted ciphertext"),
        (Token, "token secret credential jwt otp totp bearer apikey accesskey privatekey privkey secretkey signingkey"),
        (Token, "encryptionkey sessionkey authkey activationkey licensekey masterkey sshkey resetkey sessiondata securitystamp"),
        (Token, "recoverycode backupcode resetcode verificationcode authcode accesscode authorizationcode connectionstring"),
        (Card, "cardnumber cardnum cardno ccnumber ccnum ccno creditcard debitcard cvv cvc securitycode iban bankaccountnumber"),
        (Identity, "ssn socialsecurity nationalidnumber passportnumber passportno"));

    /// <summary>Words that are secret on their own, but innocent in <c>mountain_pass</c> or <c>pin_color</c>.</summary>
    private static readonly Dictionary<string, string> WholeNames = Table((Password, "pass pin"), (Card, "pan"));

    /// <summary>The ends of run-together words such as <c>userpassword</c> and <c>refreshtoken</c>.</summary>
    private static readonly string[] Endings =
        ["password", "passwd", "pwd", "hash", "token", "secret", "apikey", "accesskey", "secretkey", "privatekey", "cardnumber"];

    /// <summary>A name that ends in one of these is about a secret, and does not hold it.</summary>
    private static readonly HashSet<string> Facts =
    [
        "id", "count", "type", "kind", "name", "at", "on", "date", "time", "expiry", "expires", "expiration", "length", "size",
        "algorithm", "policy", "status", "limit", "used", "usage", "enabled", "required", "attempts", "version", "brand",
        "tag", "tags", "symbol", "scope", "scopes", "description", "label",
    ];

    /// <summary>What a column called <c>value</c> or <c>key</c> holds, only its table's name can say.</summary>
    private static readonly HashSet<string> Vague = ["value", "key", "code", "number", "data"];

    /// <summary>What the column seems to hold, or null if nothing secret.</summary>
    public static string? Recognize(string table, CatalogColumn column)
    {
        var words = NameWords.Split(column.Name);
        if (words.Length == 0 || column.Type is ColumnType.Boolean or ColumnType.Date || Facts.Contains(words[^1]))
        {
            return null;
        }

        var kind = WholeNames.GetValueOrDefault(string.Concat(words)) ?? Recognize(words);
        if (kind is null && words is [var only] && Vague.Contains(only))
        {
            kind = Recognize([.. NameWords.Split(table).TakeLast(2).Select(word => word.TrimEnd('s')), only]);
        }

        // Grams of salt and numbers of tokens are quantities.
        var isNumber = column.Type is ColumnType.Integer or ColumnType.Decimal;
        return isNumber && words.Any(word => word is "salt" or "tokens" or "pw" or "pass" or "pan") ? null : kind;
    }

    private static string? Recognize(string[] words)
    {
        for (var first = 0; first < words.Length; first++)
        {
            var phrase = "";
            foreach (var word in words.Skip(first).Take(3))
            {
                phrase += word;
                if ((Phrases.GetValueOrDefault(phrase) ?? Phrases.GetValueOrDefault(Singular(phrase))) is { } kind)
                {
                    return kind;
                }
            }
        }

        return words.Select(RecognizeRunTogether).FirstOrDefault(kind => kind is not null);
    }

    private static string? RecognizeRunTogether(string word)
    {
        if (word.StartsWith("password", StringComparison.Ordinal))
        {
            return Facts.Any(fact => word.EndsWith(fact, StringComparison.Ordinal)) ? null : Password;
        }

        var ending = Endings.FirstOrDefault(ending => word.EndsWith(ending, StringComparison.Ordinal));
        return ending is null || word == "geohash" ? null : Phrases[ending];
    }

    private static string Singular(string word) => word == "hashes" ? "hash" : word.TrimEnd('s');

    private static Dictionary<string, string> Table(params (string Kind, string Words)[] groups)
    {
        var kinds = new Dictionary<string, string>();
        foreach (var (kind, words) in groups)
        {
            foreach (var word in words.Split(' '))
            {
                kinds.Add(word, kind);
            }
        }

        return kinds;
    }
}
