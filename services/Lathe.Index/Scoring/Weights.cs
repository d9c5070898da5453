namespace Lathe.Index.Scoring;

/// <summary>What each <see cref="Signal"/> is worth. One set serves every database; docs/ranking.md says how to refit it.</summary>
public sealed record Weights(Signals Values)
{
    public static Weights Default { get; } = new(new Signals
    {
        [Signal.Uncovered] = -2.79f,
        [Signal.Inexact] = -0.54f,
        [Signal.Scattered] = -1.36f,
        [Signal.Popularity] = 0.27f,
        [Signal.FreeLinks] = -0.68f,
        [Signal.FreeFacts] = -1.80f,
        [Signal.FreeTables] = -1.90f,
        [Signal.RepeatedTable] = -2.22f,
        [Signal.MixedLinks] = -0.53f,
        [Signal.SharedParent] = -0.91f,
        [Signal.SharedLookup] = -1.41f,
        [Signal.RoleKey] = -0.16f,
        [Signal.ThinJoin] = -0.5f,
        [Signal.UnusualJoin] = -0.18f,
        [Signal.Support] = 0.16f,
        [Signal.Pieces] = -2.22f,
        [Signal.Nodes] = -0.98f,
        [Signal.Apart] = -1.18f,
        [Signal.SplitRow] = -2.03f,
        [Signal.HalfName] = -0.74f,
        [Signal.InLabel] = -2.10f,
        [Signal.NameElsewhere] = -0.5f,
        [Signal.InProse] = -2.55f,
        [Signal.InCode] = -2.5f,
        [Signal.InNumber] = -3.14f,
        [Signal.InCopy] = -2.54f,
        [Signal.Centrality] = 0.10f,
        [Signal.Typo] = -1.99f,
        [Signal.Completion] = -3.02f,
        [Signal.OtherForm] = -2.13f,
        [Signal.StopWordsLeft] = -0.71f,
        [Signal.MinorWordsLeft] = -4.76f,
        [Signal.WordsLeft] = -12.20f,
        [Signal.SchemaWords] = 0.40f,
        [Signal.Dissimilarity] = -5.37f,
        [Signal.Outdone] = -4.82f,
        [Signal.AlsoValue] = -2.37f,
        [Signal.ColumnNamed] = -1.29f,
        [Signal.LoneColumn] = -1.58f,
        [Signal.Described] = 0.00f,
        [Signal.Narrowed] = 1.06f,
        [Signal.PluralForOne] = -2.91f,
        [Signal.Misplaced] = -1.40f,
        [Signal.WrongWay] = -4.50f,
        [Signal.AnswersWho] = 2.72f,
    });

    private readonly Signals _values = Values;

    public Signals Values => _values;

    public float this[Signal signal] => _values[signal];

    public double Score(in Signals signals) => _values.Dot(signals);
}
