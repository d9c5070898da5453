using Lathe.Index.Versions;
using Lathe.Matcher.Queries;
using Lathe.Matcher.SchemaMatches;
using Lathe.Matcher.ValueMatches;
using Lathe.Model.Plans;
using Lathe.Model.Schema;
using Lathe.Ranking;

namespace Lathe.Matcher.Cues;

/// <summary>"Customers in japan", where no row has the word, is understood well enough to be answered with "none".</summary>
internal static class UnknownPlaces
{
    private static readonly string[] Kinds = ["country", "city", "town", "state", "province", "region", "county", "continent"];

    /// <summary>The places that follow "in" or "from", and are neither a short value nor a name in the schema.</summary>
    public static KeywordSet In(KeywordQuery query, List<SchemaCandidate> names, List<ValueCandidate> values) =>
        query
            .All.Positions.Where(position =>
                query.WordAt(position - 1) is "in" or "from" or "outside" && query[position].IsPlainWord
            )
            .Where(position =>
                !values.Exists(value =>
                    value.Keywords.Contains(position) && value.Signals[Signal.Typo] + value.Signals[Signal.InProse] == 0
                )
            )
            .Where(position =>
                !names.Exists(name => name.Keywords.Contains(position)) && !Vocabulary.Knows(query.WordAt(position))
            )
            .Where(position =>
                Nouns.IsPlace(query.WordAt(position))
                && Kinds.Any(kind => Nouns.IsKindOf(query.WordAt(position), kind, senses: 2))
            )
            .Aggregate(default(KeywordSet), (set, position) => set | KeywordSet.Of(position));

    /// <summary>A test of each nearby column that is named for the kind of place that the word is.</summary>
    public static IEnumerable<(KeywordSet Keywords, ColumnTraits Column, Filter Test)> Tests(
        IndexVersion version,
        KeywordQuery query,
        KeywordSet places,
        Mentions mentions
    ) =>
        from position in places.Positions
        let word = query.WordAt(position)
        from table in mentions.NearTables
        from column in ColumnTraits.Of(version)[table].OfType<ColumnTraits>()
        where column is { Column.Type: ColumnType.Text, Kind: ColumnKind.Label or ColumnKind.Name or ColumnKind.Copy }
        let noun = column.Words is [.., var kind, "name"] ? kind : column.Words[^1]
        where Kinds.Contains(noun) && Nouns.IsKindOf(word, noun == "town" ? "city" : noun, senses: 2)

        // A column of codes such as "JP" may well hold the place.
        where version.Manifest.Tables[table].Columns[column.Column.Id].Filled > 0 && !HoldsCodes(version, column)
        let text = new TextLiteral(char.ToUpperInvariant(word[0]) + query[position].Text[1..])
        select (KeywordSet.Of(position), column, (Filter)new Compare(column.Value, Operator.Equal, text));

    private static bool HoldsCodes(IndexVersion version, ColumnTraits column) =>
        new IndexReader(version).Column(column.Table, column.Column.Id)?.Texts?.All(text => text.Length <= 3) == true;
}
