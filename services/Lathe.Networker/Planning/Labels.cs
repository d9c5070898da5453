using Lathe.Index.Versions;
using Lathe.Model.Plans;
using Lathe.Model.Schema;
using Lathe.Networker.Sentences;
using Lathe.Text;

namespace Lathe.Networker.Planning;

/// <summary>Gives each column of an answer a heading of its own.</summary>
internal static class Labels
{
    public static List<Output> Of(IndexVersion version, Plan plan, IReadOnlyList<Output> outputs)
    {
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        return
        [
            .. outputs.Select(output =>
            {
                var stem = output.Label.Length > 0 ? output.Label : LabelOf(version, plan, output.Value, outputs);
                var label = stem;
                for (var number = 2; !taken.Add(label); number++)
                {
                    label = $"{stem}_{number}";
                }

                return output with
                {
                    Label = label,
                };
            }),
        ];
    }

    private static string LabelOf(IndexVersion version, Plan plan, Value value, IReadOnlyList<Output> outputs)
    {
        Table TableOf(int node) => version.Schema.Tables[plan.Nodes[node].Table];
        string Bare(Value inner) => LabelOf(version, plan, inner, []);
        string NameOf(ColumnValue column) => TableOf(column.Node).Columns[column.Column].Name;

        // A column says whose it is only where its own name leaves a doubt.
        static string Owned(string owner, string name) =>
            name.Contains(owner, StringComparison.OrdinalIgnoreCase) ? name : $"{owner}_{name}";
        switch (value)
        {
            case ColumnValue column:
                var isAmbiguous = outputs.Any(output =>
                    output.Value is ColumnValue other
                    && TableOf(other.Node) != TableOf(column.Node)
                    && NameOf(other) == NameOf(column)
                );
                return isAmbiguous ? Owned(version.Profile.OwnName(TableOf(column.Node)), NameOf(column)) : NameOf(column);
            case Lookup lookup:
                var parent = version.Schema.Tables[lookup.Key.Parent];
                var owner = version.Profile.RoleColumnOf(lookup.Key) is { } role
                    ? Identifiers.Role(TableOf(lookup.Node).Columns[role].Name).Replace(' ', '_')
                    : version.Profile.OwnName(parent);
                return Owned(owner, parent.Columns[lookup.Column].Name);
            case Figure { Of: null } count:
                return Nouns.Several(version, TableOf(count.Node)).Replace(' ', '_');
            case Figure { Of: { } of } figure:
                var word = figure.Kind switch
                {
                    FigureKind.Count => "distinct",
                    FigureKind.Sum => "total",
                    FigureKind.Average => "average",
                    FigureKind.Least => "min",
                    _ => "max",
                };
                return figure.Kind == FigureKind.Sum ? Owned(word, Bare(of)) : $"{word}_{Bare(of)}";
            case Period period:
                return period.Unit.ToString().ToLowerInvariant();
            default:
                return value is Arithmetic ? "amount" : "value";
        }
    }
}
