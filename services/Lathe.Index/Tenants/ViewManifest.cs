using Lathe.Index.Blocks;
using Lathe.Index.Values;
using Lathe.Index.Versions;

namespace Lathe.Index.Tenants;

/// <summary>Writes one tenant's part of an index. Its rows are numbered anew, and shared tables keep their blocks.</summary>
internal static class ViewManifest
{
    public static Manifest Write(IndexVersion whole, Ownership ownership, int tenant, BlockSink sink)
    {
        var (schema, policy) = (whole.Schema, whole.Schema.RowPolicy!);
        int[][] rows = [.. schema.Tables.Select(table => ownership.RowsOf(tenant, table.Id))];
        var own = Array.ConvertAll(rows, some => new OwnRows(some));
        var viewRows = new ViewRows(whole, own, sink);
        var joins = schema.ForeignKeys.Select(viewRows.Join).ToList();
        var tables = whole.Manifest.Tables.Select((table, id) => table with { Rows = rows[id].Length }).ToList();

        var terms = new ViewTerms(whole, own, sink);
        var dictionary = new DictionaryMerge(schema, tables);
        var pages = dictionary.Write([terms.Entries(ownership.EntriesOf(tenant))], sink, CancellationToken.None);

        ColumnEntry Column(int table, int column, ColumnEntry entry) => !policy.Owns(table)
            ? entry
            : terms.Column(table, column) with { Values = ViewValues.Of(entry.Values, rows[table], whole.Blocks, sink) };
        TableEntry Table(TableEntry entry, int id) => new(
            entry.Rows,
            policy.Owns(id) ? viewRows.Keys(id) : entry.Keys,
            [.. entry.Columns.Select((column, at) => Column(id, at, column) with { Norm = dictionary.NormOf(id, at) })],
            viewRows.Popularity(id),
            Bytes: 0);

        return new Manifest(
            schema with { Skipped = [] },
            whole.Manifest.Stamp,
            whole.Manifest.Synonyms,
            [.. tables.Select(Table)],
            joins,
            pages,
            Bytes: 0,
            whole.Manifest.WrittenIn)
        {
            LongWords = dictionary.LongWords,
            Definitions = whole.Manifest.Definitions,
        };
    }
}
