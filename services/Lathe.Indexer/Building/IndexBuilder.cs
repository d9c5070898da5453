using Lathe.Databases;
using Lathe.Index.Blocks;
using Lathe.Index.Tenants;
using Lathe.Index.Values;
using Lathe.Index.Versions;
using Lathe.Indexer.Building.Columns;
using Lathe.Indexer.Building.Spilling;
using Lathe.Indexer.Catalog.Secrets;
using Lathe.Model.Schema;

namespace Lathe.Indexer.Building;

/// <summary>The paper's preprocessing: scans a snapshot once, and writes the Value Index, Schema Index and join index.</summary>
internal sealed class IndexBuilder
{
    // A table with one long column still has work for several cores.
    private const int LeastRunsAtOnce = 4;

    private readonly BuildPlan _plan;
    private readonly Reuse _reuse;
    private readonly BlockSink _sink;
    private readonly Workers _workers;
    private readonly Scratch _scratch;
    private readonly TableEntry[] _tables;
    private readonly JoinBuilder _joins;
    private readonly List<IEnumerable<TermEntry>> _terms = [];
    private readonly Dictionary<string, string> _marks;

    private IndexBuilder(BuildPlan plan, Reuse reuse, BlockSink sink, Workers workers, Scratch scratch)
    {
        (_plan, _reuse, _sink, _workers, _scratch) = (plan, reuse, sink, workers, scratch);
        _tables = new TableEntry[plan.Schema.Tables.Count];
        _marks = new(plan.Stamp.ChangeMarks);
        _joins = new JoinBuilder(plan, reuse, workers, scratch, sink);
    }

    /// <summary>Writes a version's blocks, its manifest last, and returns its id.</summary>
    public static BlockId Build(
        BuildPlan plan, ISnapshot snapshot, BlockSink sink, Action<ScanProgress> progress, CancellationToken cancellation)
    {
        var reuse = new Reuse(plan);
        using var scratch = new Scratch(plan.Limits);
        using var workers = new Workers(cancellation);
        while (true)
        {
            var builder = new IndexBuilder(plan, reuse, sink, workers, scratch);
            if (builder.RereadNeighbours(snapshot, cancellation) is { } changed)
            {
                reuse.Forget(changed);
                continue;
            }

            builder.ScanTables(snapshot, progress, cancellation);
            return builder.Finish(builder.ScanTenants(snapshot, cancellation), cancellation);
        }
    }

    public static bool IsUpToDate(BuildPlan plan) => new Reuse(plan).IsComplete;

    /// <summary>
    /// Rescanning a table renumbers it, so the key columns of its unchanged neighbours are read again. Returns the
    /// first of them that turns out to have changed too, since change detection is only best-effort.
    /// </summary>
    private Table? RereadNeighbours(ISnapshot snapshot, CancellationToken cancellation)
    {
        foreach (var table in _plan.Schema.Tables)
        {
            if (_reuse.EntryOf(table) is not { } entry)
            {
                continue;
            }

            _tables[table.Id] = entry;
            if (_joins.ColumnsNeededFrom(table) is { Count: > 0 } joinColumns)
            {
                var nowhere = new CountingSink(content => BlockId.Of(content));
                var scanner = new TableScanner(table, joinColumns, _workers, _scratch, nowhere);
                var reread = scanner.Scan(snapshot.Scan, _ => { }, cancellation).GetAwaiter().GetResult();
                if (!reread.Keys.Lists.SelectMany(list => list.Ids).SequenceEqual(entry.Keys.Lists.SelectMany(list => list.Ids)))
                {
                    return table;
                }

                _joins.Finished(table, cancellation);
            }
        }

        _terms.Add(_reuse.Terms());
        return null;
    }

    private void ScanTables(ISnapshot snapshot, Action<ScanProgress> progress, CancellationToken cancellation)
    {
        // Tables of keys come last, so that the scan is busy with them while the workers are with the others' text.
        var keys = _plan.Schema.ForeignKeys.ToLookup(key => key.Child);
        var tables = _plan.Schema.Tables.Where(table => _reuse.EntryOf(table) is null)
            .OrderBy(table => keys[table.Id].Count() > 1)
            .ToList();
        var scanned = new List<(Table Table, IReadOnlyList<ColumnBuilder> Columns, Task<TableEntry> Entry)>();
        long rowsDone = 0;
        foreach (var table in tables)
        {
            var rowsBefore = rowsDone;
            void Report(int rows) =>
                progress(new ScanProgress(table.FullName, scanned.Count, tables.Count, rowsDone = rowsBefore + rows));

            var scanner = ScannerOf(table);
            scanned.Add((table, scanner.Searched, scanner.Scan(snapshot.ScanAndMark, Report, cancellation)));
            if (scanner.ChangeMark is { } mark)
            {
                _marks[table.FullName] = mark;
            }

            _joins.Finished(table, cancellation);
            progress(new ScanProgress(table.FullName, scanned.Count, tables.Count, rowsDone));
        }

        foreach (var (table, columns, entry) in scanned)
        {
            _tables[table.Id] = entry.GetAwaiter().GetResult();
            _terms.AddRange(columns.Select(column => column.Terms));
        }
    }

    private TableScanner ScannerOf(Table table)
    {
        var (schema, sink) = (_plan.Schema, new CountingSink(_sink));
        var typed = table.Columns.Where(TypedColumnBuilder.Suits);
        var searched = SearchedColumns.Of(schema, table).ToList();
        var runLength = _plan.Limits.RunCharacters / Math.Max(searched.Count, LeastRunsAtOnce);
        return new TableScanner(table, _joins.ColumnsNeededFrom(table), _workers, _scratch, sink)
        {
            Searched = [.. searched.Select(column => new ColumnBuilder(schema, table, column, runLength, _workers, _scratch))],
            Typed = [.. typed.Select(column => new TypedColumnBuilder(schema, column, sink))],
        };
    }

    private TenantsEntry? ScanTenants(ISnapshot snapshot, CancellationToken cancellation) =>
        _plan.Schema.RowPolicy is not { } policy ? null
        : _reuse.EntryOf(_plan.Schema.Tables[policy.Table]) is not null ? _plan.Previous!.Manifest.Tenants
        : TenantScan.Write(_plan.Schema.Tables[policy.Table], policy.Column, snapshot, _sink, cancellation);

    private BlockId Finish(TenantsEntry? tenants, CancellationToken cancellation)
    {
        var counted = new CountingSink(_sink);
        var dictionary = new DictionaryMerge(_plan.Schema, _tables);
        var pages = dictionary.Write(_terms, counted.Write, cancellation);
        var joins = _joins.Entries();
        var tables = _tables.Select((table, id) => table with
        {
            Popularity = _joins.WritePopularity(id, table.Rows, counted.Write),
            Columns = [.. table.Columns.Select((column, columnId) => column with { Norm = dictionary.NormOf(id, columnId) })],
        }).ToList();

        var bytes = counted.Bytes + tables.Sum(table => table.Bytes) + joins.Sum(join => join.Bytes);
        var schema = ScannedSecrets.Noted(_plan.Schema, tables);
        var stamp = _plan.Stamp with { ChangeMarks = _marks };
        return _sink(ManifestFile.Write(
            new Manifest(schema, stamp, _plan.Synonyms, tables, joins, pages, bytes, Manifest.Format)
            {
                Tenants = tenants,
                LongWords = dictionary.LongWords,
                Definitions = _plan.Definitions,
            }));
    }
}
