using Lathe.Index.Profiles;
using Lathe.Index.Versions;
using Lathe.Matcher.Queries;
using Lathe.Matcher.SchemaMatches;
using Lathe.Matcher.ValueMatches;
using Lathe.Matcher.WordNet;
using Lathe.Model.Matches;
using Lathe.Model.Plans;
using Lathe.Model.Schema;
using Lathe.Ranking;

namespace Lathe.Matcher.Cues;

/// <summary>
/// Cues that come of two tables having a column of one name, such as the country of customers and of employees.
/// </summary>
internal static class NamesakeCues
{
    private const double NamedWell = 0.8;

    private static readonly string[] SayLittle =
    [
        "name",
        "title",
        "description",
        "id",
        "code",
        "type",
        "note",
        "text",
        "value",
        "label",
        "comment",
        "number",
    ];

    /// <summary>"Employees in norway" asks about the employees' own country, although only customers live there.</summary>
    public static IEnumerable<(KeywordSet Keywords, ColumnTraits Column, Filter Test)> ValuesFromElsewhere(
        IndexReader index,
        KeywordQuery query,
        List<SchemaCandidate> names,
        List<ValueCandidate> values
    )
    {
        var traits = ColumnTraits.Of(index.Version);
        var found =
            from name in names
            where name is { Name.Column: null, Similarity: >= NamedWell, IsPlural: true } && name.Signals[Signal.Outdone] == 0
            from value in values
            where
                value is { IsWholeValue: true, Pieces.Count: 1 }
                && value.Keywords.First - name.Keywords.Last is > 1 and <= 4
                && name.Keywords.Between(value.Keywords).Positions.Any(position => query.WordAt(position) is "in" or "from")
                && !values.Exists(own => own.Table == name.Name.Table && own.Keywords.Overlaps(value.Keywords))
            let source = traits[value.Table][value.Pieces[0].Column]
            where source is { Kind: ColumnKind.Label or ColumnKind.Copy, Values.DistinctTexts: not null }
                && !Habits.HoldsCopies(index.Schema.Tables[value.Table])
            let column = Namesake(traits[name.Name.Table], source)
            where column is not null
            let text = index
                .Column(value.Table, source.Column.Id)!
                .TextAt(value.Rows.MinBy(row => index.Column(value.Table, source.Column.Id)!.TextAt(row)!.Length))
            select (value.Keywords, column, (Filter)new Compare(column.Value, Operator.Equal, new TextLiteral(text)));
        return found.DistinctBy(entry => (entry.Keywords, entry.column));
    }

    /// <summary>
    /// "Countries with customers but no employees" compares the values of two tables that no key joins by them.
    /// </summary>
    public static IEnumerable<CueCandidate> SharedValues(Attachments attachments)
    {
        var traits = ColumnTraits.Of(attachments.Version);
        var first = attachments.Mentions.Names.Where(name => name.Similarity >= NamedWell).Min(name => (int?)name.Keywords.First);
        return from asked in attachments.Named
               where asked is { Form: "column", Name.Similarity: >= NamedWell } && asked.Keywords.First == first
               from other in attachments.Named
               where
                   other is { Form: "table", Name.Similarity: >= NamedWell }
                   && other.Table != asked.Table
                   && other.Keywords.First > asked.Keywords.Last
               let column = Namesake(traits[other.Table], asked.Column!)
               where column is not null
               let among = new Among(
                   asked.Column!.Value,
                   new Plan([new Node(other.Table)], [], new Answer(0, [new Output(column.Value)]))
               )
               let cue = attachments.Wording.Has(Sense.Not) ? "not"
               : attachments.Wording.Has(Sense.Both) ? "both"
               : "neither"
               select attachments.Fixed(
                   asked.Table,
                   other.Keywords,
                   one => one with { Filter = among },
                   CueKind.Condition,
                   new Features { { "shared-values", cue } }
               );
    }

    private static ColumnTraits? Namesake(ColumnTraits?[] table, ColumnTraits column) =>
        NounOf(column) is { } noun
            ? table.FirstOrDefault(other =>
                other is { Column.Type: ColumnType.Text, Kind: not ColumnKind.Reference }
                && NounOf(other) == noun
                && other.Words[^1] == column.Words[^1]
                && other.Column.CanEqual(column.Column)
            )
            : null;

    private static string? NounOf(ColumnTraits column) => column.Words.LastOrDefault(word => !SayLittle.Contains(word));
}
