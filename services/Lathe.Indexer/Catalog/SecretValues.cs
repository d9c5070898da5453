using System.Text.RegularExpressions;
using Lathe.Databases;
using Lathe.Model.Schema;

namespace Lathe.Indexer.Catalog;

/// <summary>Recognizes secrets under an innocent name, by a sample of the column's values.</summary>
internal static partial class SecretValues
{
    /// <summary>One number in ten passes the Luhn check by chance, so nearly all of a sample must.</summary>
    private const double CardShare = 0.8;

    /// <summary>Nothing looks like a hash by chance, but a column of prose may quote one.</summary>
    private const double CredentialShare = 0.25;

    /// <summary>What the values seem to be, or null if nothing secret.</summary>
    public static string? Recognize(IEnumerable<string?> sample)
    {
        var values = sample.OfType<string>().Where(value => value.Length > 0).ToList();
        bool Most(Predicate<string> test, double share) => values.FindAll(test).Count >= Math.Max(1, share * values.Count);

        return Most(PasswordHash().IsMatch, CredentialShare) ? "password hashes"
            : Most(Credential().IsMatch, CredentialShare) ? "tokens or keys"
            : Most(IsCardNumber, CardShare) ? "card numbers"
            : null;
    }

    public static bool FitsCardNumber(CatalogColumn column) => column.Type switch
    {
        ColumnType.Integer => column.SqlType is not ("integer" or "smallint"),
        ColumnType.Decimal => column.SqlType.EndsWith(",0)", StringComparison.Ordinal) || !column.SqlType.Contains(','),
        _ => false,
    };

    private static bool IsCardNumber(string value)
    {
        if (value.Length is < 14 or > 23)
        {
            return false;
        }

        var digits = value.Replace(" ", "").Replace("-", "");
        return IssuedNumber().IsMatch(digits) && LuhnSum(digits) % 10 == 0;
    }

    private static int LuhnSum(string digits)
    {
        var sum = 0;
        for (var place = 1; place <= digits.Length; place++)
        {
            var digit = (digits[^place] - '0') * (place % 2 == 0 ? 2 : 1);
            sum += digit > 9 ? digit - 9 : digit;
        }

        return sum;
    }

    /// <summary>The formats of crypt(3), Django, Werkzeug, LDAP, Spring, PostgreSQL and MySQL.</summary>
    [GeneratedRegex("""
        ^( \$(1|2[abxy]?|5|6|7|y|P|H|S|apr1|argon2(id|i|d)|scrypt|pbkdf2[-\w]*)\$\S{16}
         | (pbkdf2|bcrypt|argon2|scrypt|sha1|md5|SCRAM-SHA-256)[\w:]*\$\S{16}
         | \{(S?SHA\d*|S?MD5|CRYPT|bcrypt|pbkdf2|argon2|scrypt)\}\S{16}
         | md5[0-9a-f]{32}$ | \*[0-9A-F]{40}$ )
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex PasswordHash();

    /// <summary>JSON web tokens, PEM private keys, and the prefixes that well-known services give their keys.</summary>
    [GeneratedRegex("""
        ^( eyJ[-\w]{8,}\.eyJ | -----BEGIN[A-Z\ ]*PRIVATE\ KEY
         | ([sr]k_(live|test)_|gh[pousr]_|github_pat_|glpat-|xox[abprs]-)[-\w]{16} | AKIA[0-9A-Z]{16}$ )
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Credential();

    /// <summary>The card networks' first digits and lengths. Barcodes and IMEIs have check digits too, but not these.</summary>
    [GeneratedRegex(
        "^((4[0-9]|5[1-5]|2[2-7]|6[0245]|35)[0-9]{14}|3[47][0-9]{13}|3[068][0-9]{12})$", RegexOptions.ExplicitCapture)]
    private static partial Regex IssuedNumber();
}
