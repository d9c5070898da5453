using System.Text.RegularExpressions;
using Lathe.Databases;
using Lathe.Model.Schema;
using Lathe.Text.Secrets;

namespace Lathe.Indexer.Catalog.Secrets;

/// <summary>Recognizes secrets under an innocent name, by a sample of the column's values.</summary>
internal static partial class SecretValues
{
    /// <summary>One number in ten passes the Luhn check by chance, so nearly all of a sample must.</summary>
    private const double CardShare = 0.8;

    /// <summary>Nothing looks like a hash by chance, but a column of prose may quote one.</summary>
    private const double CredentialShare = 0.25;

    private const RegexOptions Options = RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture;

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

    /// <summary>The hashes of PostgreSQL and MySQL are known only as whole values.</summary>
    [GeneratedRegex($$"""^( {{SecretShapes.PasswordHash}} | md5[0-9a-f]{32}$ | \*[0-9A-F]{40}$ )""", Options)]
    private static partial Regex PasswordHash();

    [GeneratedRegex($"^{SecretShapes.Credential}", Options)]
    private static partial Regex Credential();

    /// <summary>The card networks' first digits and lengths. Barcodes and IMEIs have check digits too, but not these.</summary>
    [GeneratedRegex(
        "^((4[0-9]|5[1-5]|2[2-7]|6[0245]|35)[0-9]{14}|3[47][0-9]{13}|3[068][0-9]{12})$", RegexOptions.ExplicitCapture)]
    private static partial Regex IssuedNumber();
}
