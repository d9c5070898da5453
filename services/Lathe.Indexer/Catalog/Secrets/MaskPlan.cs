using Lathe.Model.Schema;

namespace Lathe.Indexer.Catalog.Secrets;

/// <summary>A <see cref="Masking"/> whose columns have yet to get their ids.</summary>
internal sealed record MaskPlan(List<string> NameColumns, List<MarkedRows> Rows, string? Reason, bool HasLongNumbers)
{
    /// <param name="idOf">Negative for a hidden column.</param>
    public Masking ToMasking(Func<string, int> idOf)
    {
        SecretRows[] rows = [.. Rows.Select(some => new SecretRows(idOf(some.Column), some.Values, some.OnlyIfRandom))];
        return new Masking([.. NameColumns.Select(idOf).Where(id => id >= 0)], Reason)
        {
            Rows = rows.Length == 0 ? null : [.. rows.Where(some => some.Column >= 0)],
            HasLongNumbers = HasLongNumbers,
        };
    }
}

/// <summary>See <see cref="SecretRows"/>.</summary>
internal sealed record MarkedRows(string Column, string[] Values, bool OnlyIfRandom = false)
{
    /// <summary>The table that names the fields, if the column refers to it.</summary>
    public string? Definitions { get; init; }
}
