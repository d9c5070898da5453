using Lathe.Index.Blocks;
using Lathe.Index.Columns;
using Lathe.Index.Rows;
using Lathe.Model.Schema;

namespace Lathe.Index.Versions;

/// <summary>
/// One request's access to a version's rows. It holds on to the pages that it reads, and serves one thread. The join indexes
/// that it gives out may be shared by several.
/// </summary>
public sealed class IndexReader(IndexVersion version)
{
    private readonly JoinIndex?[] _joins = new JoinIndex?[version.Manifest.Joins.Count];
    private readonly PackedReader?[] _popularity = new PackedReader?[version.Manifest.Tables.Count];
    private readonly RowKeys?[] _keys = new RowKeys?[version.Manifest.Tables.Count];
    private readonly Dictionary<(int Table, int Column), ColumnReader> _columns = [];

    public IndexVersion Version => version;

    public DatabaseSchema Schema => version.Schema;

    public int RowCount(int table) => version.Manifest.Tables[table].Rows;

    public JoinIndex Join(ForeignKey key) => _joins[key.Id] ??= new JoinIndex(version.Manifest.Joins[key.Id], version.Blocks);

    public RowKeys Keys(int table) => _keys[table] ??= new RowKeys(version.Manifest.Tables[table].Keys, version.Blocks);

    /// <summary>Null if the column has no <see cref="ColumnEntry.Values"/>.</summary>
    public ColumnReader? Column(int table, int column) => version.Manifest.Tables[table].Columns[column].Values is { } values
        ? _columns[(table, column)] =
            _columns.GetValueOrDefault((table, column)) ?? new ColumnReader(values, version.Blocks)
        : null;

    /// <summary>The binary logarithm of one more than the number of rows that refer to this one.</summary>
    public float Popularity(int table, int row) => version.Manifest.Tables[table].Popularity is { } popularity
        ? (_popularity[table] ??= new PackedReader(popularity, version.Blocks))[row] / 4f
        : 0;
}
