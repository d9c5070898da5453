using Lathe.Model.Schema;

namespace Lathe.Indexer.Catalog.Secrets;

/// <summary>A <see cref="Masking"/> whose columns have yet to get their ids.</summary>
/// <param name="Own">What does not depend on other columns.</param>
internal sealed record MaskPlan(Masking Own, List<string> NameColumns, List<MarkedRows> Rows)
{
    public MaskPlan Because(string reason) => this with { Own = Own with { Reason = Own.Reason ?? reason } };

    public MaskPlan Among(Predicate<string> isShown) => this with
    {
        NameColumns = NameColumns.FindAll(isShown),
        Rows = Rows.FindAll(rows => isShown(rows.Column)),
    };

    public Masking ToMasking(Func<string, int> idOf) => Own with
    {
        NameColumns = [.. NameColumns.Select(idOf)],
        Rows = Rows.Count == 0 ? null : Rows.ConvertAll(some => new SecretRows(idOf(some.Column), some.Values, some.Kind)
        {
            Guard = some.Type is var (column, name) ? new KeyGuard(idOf(column), name) : null,
        }),
    };
}

/// <summary>See <see cref="SecretRows"/>.</summary>
internal sealed record MarkedRows(string Column, string[] Values, SecretKind Kind = SecretKind.Password)
{
    /// <summary>The table that names the fields, if the column refers to it.</summary>
    public string? Definitions { get; init; }

    public (string Column, string Name)? Type { get; init; }
}
