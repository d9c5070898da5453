using Lathe.Index.Versions;
using Lathe.Model.Plans;
using Lathe.Model.Schema;
using Lathe.Text;
using Lathe.Text.Secrets;

namespace Lathe.Networker.Results;

/// <summary>
/// A statement gives a setting's or a custom field's value without the name that would say whether it is secret. The
/// column had no secret at the last refresh, so a value is shown if its words were there then, and masked if they are new.
/// </summary>
internal sealed class NamedCells(IndexVersion version, Plan plan)
{
    private readonly Tokenizer _tokenizer = new();

    /// <param name="place">Among the plan's shown values.</param>
    public string? Vetted(int place, string? cell)
    {
        if (cell is null || SourceOf(plan.Answer.Shown[place].Value) is not var (table, id)
            || version.Schema.Tables[table].Columns[id] is not { Masking: { } masking } column)
        {
            return cell;
        }

        var isIndexed = version.Manifest.Tables[table].Columns[id].Indexing != ColumnIndexing.None;
        return NamedValues.IsSecret(masking.Doubt, cell)
            || (masking.IsNamedElsewhere && isIndexed && HasNewWord(table, column, cell))
            ? SecretMask.Mask
            : cell;
    }

    private bool HasNewWord(int table, Column column, string cell)
    {
        CellText.Tokenize(_tokenizer, column.Type, cell);
        foreach (ref readonly var word in _tokenizer.Words)
        {
            if (version.Values.Find(_tokenizer.TermOf(word).ToString(), table, column.Id) is null)
            {
                return true;
            }
        }

        return false;
    }

    private (int Table, int Column)? SourceOf(Value value) => value switch
    {
        ColumnValue column => (plan.Nodes[column.Node].Table, column.Column),
        Lookup lookup => (lookup.Key.Parent, lookup.Column),
        Figure { Kind: FigureKind.Least or FigureKind.Greatest, Of: { } of } => SourceOf(of),
        _ => null,
    };
}
