using Lathe.Index.Versions;
using Lathe.Model.Schema;

namespace Lathe.Index.Values;

/// <summary>The paper's inverse attribute frequency, over the attributes that the paper indexes: no foreign keys.</summary>
public sealed class Iaf
{
    private readonly bool[][] _isAttribute;
    private readonly int _attributes;

    public Iaf(DatabaseSchema schema, IReadOnlyList<TableEntry> tables)
    {
        _isAttribute =
        [
            .. tables.Select(table => table.Columns.Select(column => column.Indexing != ColumnIndexing.None).ToArray()),
        ];
        foreach (var key in schema.ForeignKeys)
        {
            foreach (var column in key.ChildColumns)
            {
                _isAttribute[key.Child][column] = false;
            }
        }

        _attributes = _isAttribute.Sum(columns => columns.Count(isAttribute => isAttribute));
    }

    public static Iaf For(IndexVersion version) =>
        version.Derived(static version => new Iaf(version.Schema, version.Manifest.Tables));

    public bool IsAttribute(int table, int column) => _isAttribute[table][column];

    /// <summary>log(N_A / n_t), for the term that has these entries.</summary>
    public double Of(IReadOnlyList<TermEntry> entries) =>
        OfTermIn(entries.Count(entry => IsAttribute(entry.Table, entry.Column)));

    public double OfTermIn(int attributes) =>
        attributes == 0 || _attributes == 0 ? 0 : Math.Log((double)_attributes / attributes);
}
