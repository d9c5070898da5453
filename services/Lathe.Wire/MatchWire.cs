using Lathe.Model.Matches;
using Lathe.Model.Schema;
using Lathe.Ranking;

namespace Lathe.Wire;

/// <summary>Keyword matches and query matches, as protobuf. <see cref="MatchReader"/> reads them back.</summary>
public static class MatchWire
{
    public static V1.QueryMatch ToWire(QueryMatch match, DatabaseSchema schema, Weights weights) => new()
    {
        KeywordMatches = { match.KeywordMatches.Select(keywordMatch => ToWire(keywordMatch, schema)) },
        Score = match.Score,
        Signals = { ToWire(match.Signals, match.Features, weights) },
        Style = (V1.QueryStyle)match.Style,
        Cues = { match.Cues.Select(cue => ToWire(cue, new PlanWire(schema, _ => 0))) },
        Warnings = { match.Warnings },
        Doubt = match.Doubt,
        IgnoredWords = { match.IgnoredWords },
        Corrections = { match.Corrections.Select(ToWire) },
    };

    public static V1.KeywordMatch ToWire(KeywordMatch match, DatabaseSchema schema)
    {
        var table = schema.Tables[match.Table];
        return new V1.KeywordMatch
        {
            Schema = table.Schema,
            Table = table.Name,
            ValueMatches = { match.Values.Select(value => ToWire(value, table)) },
            SchemaMatches = { match.Names.Select(name => ToWire(name, table)) },
            ExcludedValues = { match.Excluded.Select(value => ToWire(value, table)) },
            Cues = { match.Cues.Select(cue => ToWire(cue, new PlanWire(schema, _ => table.Id))) },
        };
    }

    public static IEnumerable<V1.SignalShare> ToWire(Signals signals, Features features, Weights weights)
    {
        for (Signal signal = 0; (int)signal < Signals.Count; signal++)
        {
            if (signals[signal] is var value and not 0)
            {
                yield return new V1.SignalShare { Name = SignalNames.Of(signal), Value = value, Share = value * weights[signal] };
            }
        }

        if (features.Count == 0)
        {
            yield break;
        }

        var weighted = features.Where(entry => weights[entry.Feature] != 0);
        foreach (var same in weighted.GroupBy(entry => entry.Feature, entry => entry.Value))
        {
            var value = same.Sum();
            yield return new V1.SignalShare { Name = same.Key.ToString(), Value = value, Share = value * weights[same.Key] };
        }
    }

    public static V1.Correction ToWire(Correction correction) =>
        new() { Typed = correction.Typed, Corrected = correction.Corrected, Kind = (V1.CorrectionKind)correction.Kind };

    private static V1.ValueMatch ToWire(ValueMatch value, Table table) => new()
    {
        Column = table.Columns[value.Column].Name,
        Terms = { value.Terms },
        Keywords = { value.Keywords },
        PhraseLengths = { PlanWire.PhraseLengths(value.Phrases) },
        Position = value.Position,
    };

    private static V1.SchemaMatch ToWire(SchemaMatch name, Table table) => new()
    {
        Column = name.Column is { } column ? table.Columns[column].Name : "",
        Keywords = { name.Keywords },
        Similarity = name.Similarity,
        Position = name.Position,
        Plural = name.IsPlural,
        AsksWho = name.AsksWho,
    };

    private static V1.Cue ToWire(Cue cue, PlanWire parts)
    {
        var wire = new V1.Cue
        {
            Kind = (V1.CueKind)cue.Kind,
            Position = cue.Position,
            Keywords = { cue.Keywords },
            Filter = parts.ToWire(cue.Filter),
            Value = parts.ToWire(cue.Value),
            Descending = cue.IsDescending,
            Defined = cue.IsDefined,
        };
        if (cue.Limit is { } limit)
        {
            wire.Limit = limit;
        }

        return wire;
    }
}
