using Lathe.V1;

namespace Lathe.Cli.Output;

/// <summary>
/// Prints what was indexed, the joins found, and what was skipped or masked. Nothing is cut: people check it for secrets.
/// </summary>
internal sealed class SchemaPrinter(Terminal terminal, DescribeSourceResponse description)
{
    private const string Indent = "  ";

    private readonly bool _hasSchemas =
        description.Tables.Select(table => table.Schema).Union(description.Skipped.Select(skipped => skipped.Schema)).Count() > 1;

    public void Print()
    {
        var source = description.Source;
        terminal.Line(new Piece(source.Name, Style.Heading), $": {Wording.Size(source)}");
        terminal.Line(
            new Piece($"Version {source.IndexVersion}, built {source.BuiltAt?.ToDateTime():yyyy-MM-dd HH:mm} UTC", Style.Faint));
        if (source.Message.Length > 0)
        {
            terminal.Warn(source.Message);
        }

        Section("Tables", description.Tables, Print);
        Section("Joins", description.ForeignKeys, Print);
        Section("Skipped", description.Skipped, Print);
        Skipped[] masked =
        [
            .. from table in description.Tables
               from column in table.Columns
               where column.Masked.Length > 0
               select new Skipped { Schema = table.Schema, Table = table.Name, Column = column.Name, Reason = column.Masked },
        ];
        if (masked.Length > 0)
        {
            Section("Masked", masked, Print);
        }

        if (description.Definitions.Count > 0)
        {
            Section("Definitions", description.Definitions, Print);
        }
    }

    private void Print(Definition definition) => terminal.Line(
        Indent, definition.Phrase, new Piece($"  {(definition.Question == "" ? "a plan" : definition.Question)}", Style.Faint));

    private void Print(Table table)
    {
        var key = table.Key.Count > 0 ? $"key {string.Join(", ", table.Key)}" : "no key";
        terminal.Line(
            Indent, NameOf(table.Schema, table.Name), new Piece($"  {Wording.Count(table.RowCount, "row")}, {key}", Style.Faint));
        if (table.Owner.Length > 0)
        {
            terminal.Line(Indent, Indent, new Piece("tenant      ", Style.Faint), table.Owner);
        }

        PrintColumns("searched    ", [.. table.Columns.Where(column => column.Searchable)]);
        PrintColumns("only shown  ", [.. table.Columns.Where(column => !column.Searchable)]);
    }

    private void PrintColumns(string label, List<Column> columns)
    {
        var room = terminal.Width - (2 * Indent.Length) - label.Length - 1;
        var names = columns.Select((column, at) => at < columns.Count - 1 ? $"{column.Name}," : column.Name);
        foreach (var (at, line) in DisplayText.Wrap(names, room).Index())
        {
            terminal.Line(Indent, Indent, new Piece(at == 0 ? label : new string(' ', label.Length), Style.Faint), line);
        }
    }

    private void Print(ForeignKey key) => terminal.Line(
        Indent,
        $"{NameOf(key.FromSchema, key.FromTable)}({string.Join(", ", key.FromColumns)}) → ",
        $"{NameOf(key.ToSchema, key.ToTable)}({string.Join(", ", key.ToColumns)})",
        key.TypeColumn.Length > 0 ? $" where {key.TypeColumn} is {key.TypeValue}" : "",
        new Piece(key.Origin == KeyOrigin.Declared ? "" : $"  {key.Origin}".ToLowerInvariant(), Style.Warning));

    private void Print(Skipped skipped) => terminal.Line(
        Indent,
        NameOf(skipped.Schema, skipped.Table) + (skipped.Column.Length > 0 ? $".{skipped.Column}" : ""),
        new Piece($"  {skipped.Reason}", Style.Faint));

    private string NameOf(string schema, string table) => _hasSchemas ? $"{schema}.{table}" : table;

    private void Section<T>(string heading, IList<T> items, Action<T> print)
    {
        terminal.Line();
        terminal.Line(new Piece($"{heading} ({items.Count})", Style.Heading));
        foreach (var item in items)
        {
            print(item);
        }
    }
}
