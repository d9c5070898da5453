using System.Text.Json.Nodes;
using Lathe.Model;
using Lathe.V1;

namespace Lathe.Matcher.Mcp;

/// <summary>A source's tables, or one table's columns and keys: a line for each, and as many lines as fit.</summary>
internal static class SourceReply
{
    private const int LineLength = 300;
    private const int PhrasesLength = 1_000;
    private const int MostLines = 200;

    public static JsonObject Of(DescribeSourceResponse source, string table, int offset)
    {
        var hasSchemas = source.Tables.DistinctBy(listed => listed.Schema).Count() > 1;
        string Name(string schema, string name) => hasSchemas ? $"{schema}.{name}" : name;
        if (table == "")
        {
            return Page(source, "tables", offset, source.Tables.Select(listed =>
                $"{Name(listed.Schema, listed.Name)} ({listed.RowCount} rows): "
                + string.Join(", ", listed.Columns.Select(column => column.Name))));
        }

        var found = Find(source, table);
        var columns = found.Columns.Select(column =>
            $"{column.Name} {column.Type}{(found.Key.Contains(column.Name) ? ", key" : "")}"
            + (column.Comment == "" ? "" : $": {column.Comment}"));
        var keys =
            from key in source.ForeignKeys
            where (key.FromSchema, key.FromTable) == (found.Schema, found.Name)
                || (key.ToSchema, key.ToTable) == (found.Schema, found.Name)
            select $"foreign key {key.Name}: from {Name(key.FromSchema, key.FromTable)}({string.Join(", ", key.FromColumns)}) "
                + $"to {Name(key.ToSchema, key.ToTable)}({string.Join(", ", key.ToColumns)})";
        return Page(source, "columnsAndKeys", offset, columns.Concat(keys));
    }

    private static Table Find(DescribeSourceResponse source, string name)
    {
        var named = source.Tables.Where(table => table.Name == name || $"{table.Schema}.{table.Name}" == name).ToList();
        return named is [var only] ? only : throw new LatheException(
            Fault.InvalidRequest,
            named.Count == 0 ? $"There is no table '{name}'." : $"Several tables are named '{name}'. Give schema.name.");
    }

    private static JsonObject Page(DescribeSourceResponse source, string heading, int offset, IEnumerable<string> all)
    {
        var lines = all.Skip(offset).Select(line => Reply.Cut(line, LineLength)).ToList();
        return Reply.FirstThatFits(Enumerable.Range(0, Math.Min(lines.Count, MostLines) + 1).Reverse().Select(count =>
        {
            var reply = new JsonObject { ["source"] = source.Source.Name, [heading] = Reply.List(lines.Take(count)) };
            if (heading == "tables" && offset == 0 && source.Definitions.Count > 0)
            {
                var phrases = string.Join(", ", source.Definitions.Select(defined => defined.Phrase));
                reply["definedPhrases"] = Reply.Cut(phrases, PhrasesLength);
            }

            if (count < lines.Count)
            {
                reply["nextOffset"] = offset + count;
            }

            return reply;
        }));
    }
}
