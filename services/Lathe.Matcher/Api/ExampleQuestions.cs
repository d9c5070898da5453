using System.Globalization;
using Lathe.Index.Versions;
using Lathe.Model.Schema;
using Lathe.Text;

namespace Lathe.Matcher.Api;

/// <summary>
/// Makes example questions from what the index knows of a source: a count for each group, a comparison, a count for each
/// year and an extreme. A kind that the source has nothing for is left out.
/// </summary>
internal sealed class ExampleQuestions(IndexVersion version)
{
    private const double SecondsInYear = 366 * 24 * 60 * 60;

    // Larger numbers are mostly bytes or milliseconds, which make poor examples.
    private const double LongNumber = 10_000;

    /// <summary>The tables with rows that people ask about, the most important first.</summary>
    public static List<Table> MainTables(IndexVersion version) =>
    [
        .. version.Schema.Tables
            .Where(table => version.Manifest.Tables[table.Id].Rows > 0 && !NamesTypes(version, table))
            .OrderByDescending(table =>
                (1 + version.Profile[table.Id].Centrality) * Math.Log(1 + version.Manifest.Tables[table.Id].Rows)),
    ];

    public List<string> Draw()
    {
        var tables = MainTables(version).FindAll(table => !version.Profile[table.Id].IsLink);
        var parents = tables.SelectMany(Parents).ToList();
        return
        [
            .. parents.OrderBy(pair => RowsOf(pair.Parent) > 50).Take(1)
                .Select(pair => $"{Several(pair.Child)} per {One(pair.Parent)}"),
            .. tables.SelectMany(Comparisons).OrderBy(one => one.Bound >= LongNumber).Take(1).Select(one => one.Text),
            .. tables.Where(SpansYears).Take(1).Select(table => $"{Several(table)} per year"),
            .. parents.OrderByDescending(pair => RowsOf(pair.Parent)).Take(1)
                .Select(pair => $"{One(pair.Parent)} with the most {Several(pair.Child)}"),
        ];
    }

    /// <summary>Whether it lists the types of a polymorphic key. Nobody asks about such a table.</summary>
    private static bool NamesTypes(IndexVersion version, Table table) => version.Schema.ForeignKeys.Any(key =>
        key.Parent == table.Id
        && version.Graph.KeysOf(key.Child).Any(other => other.Guard is { } guard && key.ChildColumns.Contains(guard.Column)));

    /// <summary>The named tables that this one refers to, by one key only so that the question has one meaning.</summary>
    private IEnumerable<(Table Child, Table Parent)> Parents(Table table) => version.Graph.KeysOf(table.Id)
        .GroupBy(key => key.Parent)
        .Where(keys => keys.Count() == 1 && version.Manifest.Joins[keys.First().Id].ParentsInUse > 1)
        .Select(keys => version.Schema.Tables[keys.Key])
        .Where(parent => version.Profile[parent.Id].NamingColumns.Count > 0 && RowsOf(parent) < RowsOf(table))
        .Select(parent => (table, parent));

    private IEnumerable<(string Text, double Bound)> Comparisons(Table table)
    {
        foreach (var column in ColumnsOf(table, ColumnKind.Number))
        {
            if (version.Manifest.Tables[table.Id].Columns[column.Id].Values is { Least: >= 0, Greatest: > 2 and < 1e12 } values)
            {
                // A round number below the middle of the range, so that some rows pass and some do not.
                var middle = (values.Least + values.Greatest) / 2;
                var step = Math.Pow(10, Math.Floor(Math.Log10(middle)));
                var bound = Math.Floor(middle / step) * step;
                if (bound > values.Least)
                {
                    var name = Identifiers.Readable(column.Name);
                    var text = string.Create(CultureInfo.InvariantCulture, $"{Several(table)} with {name} over {bound:0}");
                    yield return (text, bound);
                }
            }
        }
    }

    private bool SpansYears(Table table) => ColumnsOf(table, ColumnKind.Date).Any(column =>
        version.Manifest.Tables[table.Id].Columns[column.Id].Values is { Typing.Kind: ValueKind.Moment } values
        && values.Greatest - values.Least is > SecondsInYear and < 20 * SecondsInYear);

    private IEnumerable<Column> ColumnsOf(Table table, ColumnKind kind) =>
        table.Columns.Where(column => version.Profile[table.Id].Kinds[column.Id] == kind && !column.HoldsSecrets);

    private long RowsOf(Table table) => version.Manifest.Tables[table.Id].Rows;

    private string One(Table table) => Plural.Singular(version.Profile.ReadableName(table));

    private string Several(Table table) => Plural.Several(version.Profile.ReadableName(table));
}
