using Lathe.Model.Schema;
using Lathe.V1;
using Lathe.Wire;

namespace Lathe.Tests.Indexing;

/// <summary>Matches and networks as text, much as the paper writes them: <c>movie[title:lord,rings][self~films]</c>.</summary>
internal static class Notation
{
    public static string Of(V1.KeywordMatch match) => match.Table
        + string.Concat(match.ValueMatches.Select(value => $"[{value.Column}:{string.Join(',', value.Terms)}]").Order())
        + string.Concat(
            match.SchemaMatches.Select(name =>
                $"[{(name.Column is "" ? "self" : name.Column)}~{string.Join(',', name.Keywords)}]"));

    public static string Of(Model.Matches.KeywordMatch match, DatabaseSchema schema) =>
        Of(MatchWire.ToWire(match, schema));

    public static string Of(IEnumerable<V1.KeywordMatch> matches) =>
        string.Join(' ', matches.Select(Of).Order(StringComparer.Ordinal));

    public static string Of(Interpretation reading) => Of(reading.Network.Nodes);

    public static string[] Column(Interpretation reading, string label)
    {
        var position = reading.Columns.Select(column => column.Label).ToList().IndexOf(label);
        return [.. reading.Rows.Select(row => row.Cells[position].Text)];
    }
}
