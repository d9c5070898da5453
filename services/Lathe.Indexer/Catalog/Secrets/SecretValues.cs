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
            : Most(value => CardNumbers.IsOne(value), CardShare) ? "card numbers"
            : null;
    }

    public static bool FitsCardNumber(CatalogColumn column) => column.Type switch
    {
        ColumnType.Integer => column.SqlType is not ("integer" or "smallint"),
        ColumnType.Decimal => column.SqlType.EndsWith(",0)", StringComparison.Ordinal) || !column.SqlType.Contains(','),
        _ => false,
    };

    /// <summary>The hashes of PostgreSQL and MySQL are known only as whole values.</summary>
    [GeneratedRegex($$"""^( {{SecretShapes.PasswordHash}} | md5[0-9a-f]{32}$ | \*[0-9A-F]{40}$ )""", Options)]
    private static partial Regex PasswordHash();

    [GeneratedRegex($"^{SecretShapes.Credential}", Options)]
    private static partial Regex Credential();
}
