using Lathe.Index.Versions;
using Lathe.Model;
using Lathe.Model.Matches;
using Lathe.Model.Schema;
using Lathe.Ranking;

namespace Lathe.Wire;

/// <summary>
/// Reads matches from a request. It trusts nothing: every name must be in the index, and every size within limits.
/// </summary>
public sealed class MatchReader(IndexVersion version)
{
    private const int MostTerms = Limits.QueryLength;

    private readonly Dictionary<(string Schema, string Name), Table> _tables =
        version.Schema.Tables.ToDictionary(table => (table.Schema, table.Name));

    public static MatchReader For(IndexVersion version) => version.Derived(static version => new MatchReader(version));

    public QueryMatch Read(V1.QueryMatch match)
    {
        Require(match.KeywordMatches.Count > 0, "A query match needs a keyword match.");
        Require(double.IsFinite(match.Score) && match.Score >= 0, "A query match's score must be a number from 0 up.");
        RequestLimits.Check(
            match.KeywordMatches.Count,
            Limits.MatchSize,
            "keyword matches in a query match",
            Fault.NetworkTooLarge);

        Require(Enum.IsDefined(match.Style) && double.IsFinite(match.Doubt), "A query match's style or doubt is not valid.");
        var (signals, features) = (new Signals(), new Features());
        foreach (var share in match.Signals)
        {
            // During an upgrade the Matcher may know other signals. Their shares are in the score all the same.
            if (SignalNames.TryParse(share.Name, out var signal) && float.IsFinite((float)share.Value))
            {
                signals[signal] = (float)share.Value;
            }
            else if (float.IsFinite((float)share.Value))
            {
                features.Add((Feature.Parse(share.Name), (float)share.Value));
            }
        }

        var keywordMatches = match.KeywordMatches.Select(Read).ToList();
        Require(
            !keywordMatches.Exists(keywordMatch => keywordMatch.IsFree),
            "Each keyword match of a query match needs a keyword.");
        return new QueryMatch(keywordMatches, match.Score)
        {
            Signals = signals,
            Features = features,
            Style = (QueryStyle)match.Style,
            Cues = CueReader.Read(match.Cues, version, table: null),
            Warnings = match.Warnings,
            Doubt = match.Doubt,
            IgnoredWords = match.IgnoredWords,
            Corrections =
            [
                .. match.Corrections.Select(change => new Correction(
                    change.Typed,
                    change.Corrected,
                    (CorrectionKind)change.Kind)),
            ],
        };
    }

    public KeywordMatch Read(V1.KeywordMatch match)
    {
        if (!_tables.TryGetValue((match.Schema, match.Table), out var table))
        {
            throw Invalid($"The index has no table \"{match.Schema}\".\"{match.Table}\".");
        }

        var terms = match.ValueMatches.Concat(match.ExcludedValues).Sum(value => value.Terms.Count);
        Require(terms + match.SchemaMatches.Count <= MostTerms, "A keyword match has more terms than a query can.");
        Require(
            match.ValueMatches.Count > 0 || match.ExcludedValues.Count == 0,
            "Excluded values need a value match beside them.");
        return new KeywordMatch(
            table.Id,
            [.. match.ValueMatches.Select(value => Read(value, table))],
            [.. match.SchemaMatches.Select(name => Read(name, table))])
        {
            Excluded = [.. match.ExcludedValues.Select(value => Read(value, table))],
            Cues = CueReader.Read(match.Cues, version, table),
        };
    }

    private ValueMatch Read(V1.ValueMatch value, Table table)
    {
        var column = ColumnOf(table, value.Column);
        if (version.Manifest.Tables[table.Id].Columns[column].Indexing == ColumnIndexing.None)
        {
            throw Invalid($"The values of \"{table.Name}\".\"{value.Column}\" are not in the index.");
        }

        var phrases = PartReader.Phrases(value.Terms, value.PhraseLengths, "A value match");
        return new ValueMatch(column, phrases, value.Keywords) { Position = value.Position };
    }

    private static SchemaMatch Read(V1.SchemaMatch name, Table table) =>
        new(name.Column.Length == 0 ? null : ColumnOf(table, name.Column), name.Keywords, name.Similarity)
        {
            Position = name.Position,
            IsPlural = name.Plural,
            AsksWho = name.AsksWho,
        };

    private static int ColumnOf(Table table, string name)
    {
        for (var column = 0; column < table.Columns.Count; column++)
        {
            if (table.Columns[column].Name == name)
            {
                return column;
            }
        }

        throw Invalid($"The index has no column \"{name}\" in \"{table.Name}\".");
    }

    private static void Require(bool condition, string message)
    {
        if (!condition)
        {
            throw Invalid(message);
        }
    }

    private static LatheException Invalid(string message) => new(Fault.InvalidRequest, message);
}
