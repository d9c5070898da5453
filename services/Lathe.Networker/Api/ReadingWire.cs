using Lathe.Hosting.Configuration;
using Lathe.Model.Matches;
using Lathe.Model.Plans;
using Lathe.Model.Schema;
using Lathe.Networker.Networks;
using Lathe.Networker.Sentences;
using Lathe.Ranking;
using Lathe.Wire;
using V1 = Lathe.V1;

namespace Lathe.Networker.Api;

/// <summary>What the ranking knows of a reading, as protobuf.</summary>
internal static class ReadingWire
{
    /// <param name="explaining">The model, if the score is to be explained.</param>
    public static void Add(V1.Interpretation wire, Reading reading, DatabaseSchema schema, RankingModel? explaining)
    {
        var match = reading.QueryMatch;
        wire.Score = reading.Score;
        wire.Description += DefinitionNote.Of(match.Corrections);
        wire.Network = ToWire(reading.Network, schema);
        wire.IgnoredWords.AddRange(match.IgnoredWords);
        wire.Corrections.AddRange(match.Corrections.Select(MatchWire.ToWire));
        wire.Warnings.AddRange(match.Warnings);
        if (reading.Confidence is { } confidence)
        {
            wire.Confidence = Math.Round(confidence, 3);
        }

        if (explaining is not null)
        {
            wire.Signals.AddRange(
                MatchWire.ToWire(reading.Signals, [.. match.Features, .. reading.Features], explaining[match.Style])
            );
        }
    }

    /// <summary>The words in a node's cues are listed as value matches, for clients that know of no plans.</summary>
    public static V1.Network ToWire(Network network, DatabaseSchema schema) =>
        new()
        {
            Nodes =
            {
                network.Nodes.Select(node =>
                    MatchWire.ToWire(
                        node with
                        {
                            Values =
                            [
                                .. node.Values.Concat(node.Cues.SelectMany(ValuesOf)).Select(value => Stored(value, node, schema)),
                            ],
                            Cues = [],
                        },
                        schema
                    )
                ),
            },
            Edges =
            {
                network.Edges.Select(edge => new V1.Edge
                {
                    From = edge.Child,
                    To = edge.Parent,
                    ForeignKey = edge.Key.Name,
                    Columns = { edge.Key.ChildColumns.Select(column => schema.Tables[edge.Key.Child].Columns[column].Name) },
                }),
            },
        };

    // A network names the database's own columns, so words under a JSON key are listed for their document.
    private static ValueMatch Stored(ValueMatch value, KeywordMatch node, DatabaseSchema schema) =>
        schema.Tables[node.Table].Columns[value.Column].JsonKey is { } key ? value with { Column = key.Document } : value;

    private static IEnumerable<ValueMatch> ValuesOf(Cue cue) =>
        (cue.Filter?.Parts() ?? [])
            .Select(part =>
                part switch
                {
                    Words words => words.ToValueMatch(),
                    Compare { Left: ColumnValue column, Operator: Operator.Equal, Right: NumberLiteral(var number) }
                        when cue.Keywords.Contains($"{number}") => new ValueMatch(
                        column.Column,
                        [
                            [$"{number}"],
                        ],
                        [$"{number}"]
                    ),
                    All
                    {
                        Filters: [
                            Compare { Left: ColumnValue column, Right: MomentLiteral(var start) },
                            Compare { Right: MomentLiteral(var end) },
                        ]
                    } when start.DayOfYear == 1 && end.Year == start.Year + 1 && cue.Keywords.Contains($"{start.Year}") =>
                        new ValueMatch(
                            column.Column,
                            [
                                [$"{start.Year}"],
                            ],
                            [$"{start.Year}"]
                        ),
                    _ => null,
                }
            )
            .OfType<ValueMatch>();
}
