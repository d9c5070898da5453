using System.Text.RegularExpressions;
using Lathe.Index.Versions;
using Lathe.Matcher.Queries;
using Lathe.Matcher.SchemaMatches;
using Lathe.Matcher.Vectors;
using Lathe.Model.Plans;
using Lathe.Model.Schema;
using Lathe.Text;

namespace Lathe.Matcher.Cues;

/// <summary>
/// Values that the data holds as codes: those that a column's comment explains ("1 = draft, 2 = overdue"), and initials ("F" for
/// female).
/// </summary>
internal sealed partial class CodedValues
{
    private const int MostInitials = 6;

    private static readonly Dictionary<string, string> Sexes = new()
    {
        ["female"] = "f",
        ["woman"] = "f",
        ["girl"] = "f",
        ["lady"] = "f",
        ["male"] = "m",
        ["man"] = "m",
        ["boy"] = "m",
    };

    private readonly DatabaseSchema _schema;
    private readonly List<(string[] Label, ColumnTraits Column, Value Code)> _explained = [];
    private readonly List<(ColumnTraits Column, IReadOnlyList<string> Codes)> _initialled = [];

    private CodedValues(IndexVersion version)
    {
        _schema = version.Schema;
        var index = new IndexReader(version);
        foreach (
            var column in ColumnTraits
                .Of(version)
                .SelectMany(table => table)
                .OfType<ColumnTraits>()
                .Where(column => column.Kind != ColumnKind.Reference)
        )
        {
            var pairs = Explanation().Matches(column.Column.Comment ?? "");
            foreach (var pair in pairs.Count > 1 ? pairs.AsEnumerable() : [])
            {
                var code = pair.Groups["code"].Value;
                Value? value =
                    column.Column.Type == ColumnType.Text ? new TextLiteral(code)
                    : column.Typing.Kind == ValueKind.Number && Numbers.TryParseExactly(code, out var number)
                        ? new NumberLiteral(number)
                    : null;
                var label = Array.ConvertAll(Tokenizer.Terms(pair.Groups["label"].Value), NameSplitter.Singular);
                _explained.AddRange(value is null || label.Length == 0 ? [] : [(label, column, value)]);
            }

            if (
                column is { Values.DistinctTexts: > 0 and <= MostInitials, Column.Type: ColumnType.Text }
                && version.Manifest.Tables[column.Table].Columns[column.Column.Id].AverageWords <= 1
                && index.Column(column.Table, column.Column.Id)!.Texts is { } codes
                && codes.All(code => code.Length <= 1)
            )
            {
                _initialled.Add((column, codes));
            }
        }
    }

    public static CodedValues For(IndexVersion version) => version.Derived(static version => new CodedValues(version));

    /// <summary>Each run of keywords that may stand for a code, with the test for it and how it is known.</summary>
    public IEnumerable<(KeywordSet Keywords, ColumnTraits Column, Filter Test, string Source)> In(KeywordQuery query)
    {
        foreach (var position in (_explained.Count + _initialled.Count == 0 ? default : query.All - query.StopWords).Positions)
        {
            var word = NameSplitter.Singular(query[position].Joined);
            foreach (var (label, column, code) in _explained.Where(entry => entry.Label[0] == word))
            {
                if (
                    !IsRole(query, position + label.Length, label, column)
                    && label
                        .Index()
                        .Skip(1)
                        .All(part =>
                            query.WordAt(position + part.Index) is not "" and var next && NameSplitter.Singular(next) == part.Item
                        )
                )
                {
                    yield return (
                        KeywordSet.Range(position, label.Length),
                        column,
                        new Compare(column.Value, Operator.Equal, code),
                        "comment"
                    );
                }
            }

            foreach (var (column, codes) in word.Length > 2 ? _initialled : [])
            {
                var isSex = column.Words.Any(name => name is "sex" or "gender");
                var initial =
                    isSex ? Sexes.GetValueOrDefault(word)
                    : !column.Words.Contains(word) && Likeness.Of([word], column.Words) > 0.4 ? word[..1]
                    : null;
                if (codes.FirstOrDefault(code => code.Equals(initial, StringComparison.OrdinalIgnoreCase)) is { } code)
                {
                    yield return (
                        KeywordSet.Of(position),
                        column,
                        new Compare(column.Value, Operator.Equal, new TextLiteral(code)),
                        isSex ? "sex" : "initial"
                    );
                }
            }
        }
    }

    // "Confirmed by Nora" is about confirmed_by_id, and not about the state.
    private bool IsRole(KeywordQuery query, int next, string[] label, ColumnTraits column) =>
        query.WordAt(next) == "by"
        && _schema.Tables[column.Table].Columns.Any(other =>
            Identifiers.Squeeze(other.Name).Contains(string.Concat(label) + "by", StringComparison.Ordinal));

    /// <summary>"1 = draft", "d: draft", "1 draft", "draft = 1" and "draft (1)".</summary>
    [GeneratedRegex(
        """
        ( (?<![\w']) '? (?<code> \d{1,4} | [A-Z][A-Z0-9]{0,3} | [a-z] ) '? \s* (=|:|\s-\s|->)
        | (?<= (^|[:,;(\n]) \s* ) (?<code> \d{1,2} ) \)? \s )
        \s* (?<label> \p{L}[\p{L}\ -]*? ) (?= \s* ([,;.()/|\n] | $ | \s\w{1,4}\s*[=:]) )
        | (?<= (^|[:,;(\n]) \s* ) (?! (min|max|default) ) (?<label> \p{L}[\p{L}\ _-]+? ) \s*
          ( = \s* (?<code> \d{1,4} ) | \( (?<code> \d{1,4} ) \) ) (?= \s* ([,;)|\n] | \.?$) )
        """,
        RegexOptions.IgnorePatternWhitespace,
        1_000
    )]
    private static partial Regex Explanation();
}
