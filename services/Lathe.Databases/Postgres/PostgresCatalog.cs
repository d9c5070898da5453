using System.Text;
using Lathe.Model.Schema;

namespace Lathe.Databases.Postgres;

/// <summary>
/// Puts the rows of <see cref="CatalogSql"/> together, and folds partitions into the table that they are part of.
/// </summary>
internal sealed class PostgresCatalog
{
    private const string True = "true";
    private const string StrayName = "its name is not valid UTF-8";

    private readonly Dictionary<string, Relation> _relations;
    private readonly ILookup<string?, Relation> _partitions;
    private readonly ILookup<string, (string Number, CatalogColumn Column)> _columns;
    private readonly ILookup<string, string> _uniqueKeys;
    private readonly ILookup<string, string?[]> _foreignKeys;
    private readonly bool _hasUncheckedText;
    private readonly bool _hasCompressedChunks;

    private PostgresCatalog(IReadOnlyList<IReadOnlyList<string?[]>> results, bool hasUncheckedText)
    {
        _hasUncheckedText = hasUncheckedText;
        var types = new PostgresTypes(results[0]);
        _relations = results[1].Select(row => new Relation(row)).ToDictionary(relation => relation.Oid);
        _partitions = _relations.Values.ToLookup(relation => relation.PartitionOf);
        _hasCompressedChunks = _relations.Values.Any(relation =>
            relation.IsTimescales && relation.Name.StartsWith("compress_hyper_", StringComparison.Ordinal));
        _columns = results[2].ToLookup(row => row[0]!, row => (row[1]!, ReadColumn(row, types)));
        _uniqueKeys = results[3].ToLookup(row => row[0]!, row => row[1]!);
        _foreignKeys = results[4].ToLookup(row => row[0]!);
    }

    public static async Task<DatabaseCatalog> ReadAsync(ISnapshot snapshot, bool hasUncheckedText, CancellationToken cancellation)
    {
        string[] statements =
        [
            CatalogSql.Types, CatalogSql.Relations, CatalogSql.Columns, CatalogSql.UniqueKeys, CatalogSql.ForeignKeys,
            CatalogSql.KnowsUnicodeWords, CatalogSql.IsInUnicode,
        ];
        var results = await snapshot.QueryAsync(statements, cancellation);
        var catalog = new PostgresCatalog(results, hasUncheckedText);
        var tables = catalog._partitions[null].Where(relation => !relation.IsTimescales).Select(catalog.Describe);
        return new DatabaseCatalog(Engine.PostgreSql, [.. tables], results[5][0][0] == True)
        {
            DecodesJsonEscapes = results[6][0][0] == True,
        };
    }

    /// <summary>No statement can spell such a name. It shows in that its length has changed on the way here.</summary>
    private bool HasStrayBytes(string name, string storedBytes) =>
        _hasUncheckedText && $"{Encoding.UTF8.GetByteCount(name)}" != storedBytes;

    private CatalogColumn ReadColumn(string?[] row, PostgresTypes types)
    {
        var column = types.Describe(name: row[2]!, typeOid: row[3]!, sqlType: row[4]!);
        return column with
        {
            Identifies = row[5] == True && column.Identifies,
            Unreadable = row[6] != True ? "the role may not read it"
                : HasStrayBytes(column.Name, row[10]!) ? StrayName
                : column.Unreadable,
            Comment = row[7],
            IgnoresCase = column.IgnoresCase || row[8] == True,
            HasOwnCollation = row[9] == True,
        };
    }

    private CatalogTable Describe(Relation relation)
    {
        var isHypertable = relation.Kind == "r" && _partitions[relation.Oid].Any();
        var kind = relation.Kind switch
        {
            "p" => TableKind.Partitioned,
            "r" when isHypertable => TableKind.Partitioned,
            "r" => relation.HasChildren ? TableKind.Inherited : TableKind.Plain,
            _ => TableKind.View,
        };
        var own = _columns[relation.Oid].Select(entry => entry.Column).ToList();
        return new CatalogTable(relation.Schema, relation.Name, kind, own, UniqueKeysOf(relation), ForeignKeysOf(relation))
        {
            Comment = relation.Comment,
            HasRowSecurity = relation.HasRowSecurity,
            IsRowSecurityActive = relation.IsRowSecurityActive,

            // Rows that TimescaleDB has compressed have no ctid.
            HasAddress = relation.MayReadAll
                && WithPartitions(relation).All(part => part.Kind is "r" or "p")
                && !(isHypertable && _hasCompressedChunks),
            Unreadable = relation switch
            {
                { MayRead: false } => "the role may not read it",
                { IsPopulated: false } => "a materialized view that has not been populated",
                { IsUnloggedOnStandby: true } => "an unlogged table, which a standby cannot read",
                _ when HasStrayBytes(relation.Schema + relation.Name, relation.NameBytes) => StrayName,
                _ => null,
            },
        };
    }

    /// <summary>A key that every partition declares holds for the whole table if it also decides the partition.</summary>
    private List<IReadOnlyList<string>> UniqueKeysOf(Relation relation)
    {
        var keys = _uniqueKeys[relation.Oid].Select(numbers => Names(relation.Oid, numbers)).ToList();
        if (relation.PartitionColumns is { } numbers && !numbers.Split(' ').Contains("0"))
        {
            var deciding = Names(relation.Oid, numbers);
            var ofPartitions = _partitions[relation.Oid].Select(UniqueKeysOf).ToList();
            keys.AddRange((ofPartitions.FirstOrDefault() ?? []).Where(key =>
                deciding.All(key.Contains) && ofPartitions.All(others => others.Any(key.SequenceEqual))));
        }

        return keys;
    }

    private List<CatalogForeignKey> ForeignKeysOf(Relation relation)
    {
        var keys = new List<CatalogForeignKey>();
        foreach (var part in WithPartitions(relation))
        {
            foreach (var row in _foreignKeys[part.Oid].Where(row => _relations.ContainsKey(row[3]!)))
            {
                var childColumns = Names(part.Oid, row[2]!);
                var name = part == relation ? row[1]! : CatalogForeignKey.DefaultName(relation.Name, childColumns);
                var parent = RootOf(_relations[row[3]!]);
                keys.Add(new CatalogForeignKey(name, childColumns, parent.Schema, parent.Name, Names(row[3]!, row[4]!)));
            }
        }

        return keys;
    }

    private IEnumerable<Relation> WithPartitions(Relation relation) =>
        _partitions[relation.Oid].SelectMany(WithPartitions).Prepend(relation);

    private Relation RootOf(Relation relation) =>
        relation.PartitionOf is { } oid && _relations.TryGetValue(oid, out var whole) ? RootOf(whole) : relation;

    /// <summary>A column's number differs from one partition to the next; its name does not.</summary>
    private IReadOnlyList<string> Names(string oid, string numbers) =>
        [.. numbers.Split(' ').Select(number => _columns[oid].First(entry => entry.Number == number).Column.Name)];

    /// <summary>A row of <see cref="CatalogSql.Relations"/>.</summary>
    private sealed class Relation(string?[] row)
    {
        public string Oid => row[0]!;
        public string Schema => row[1]!;
        public string Name => row[2]!;
        public string Kind => row[3]!;
        public string? Comment => row[4];
        public string? PartitionOf => row[5];
        public bool HasChildren => row[6] == True;
        public bool MayRead => row[7] == True;
        public bool MayReadAll => row[8] == True;
        public bool HasRowSecurity => row[9] == True;
        public bool IsPopulated => row[10] == True;
        public bool IsUnloggedOnStandby => row[11] == True;
        public string? PartitionColumns => row[12];
        public string NameBytes => row[13]!;
        public bool IsRowSecurityActive => row[14] == True;
        public bool IsTimescales => Schema == CatalogSql.ChunkSchema;
    }
}
