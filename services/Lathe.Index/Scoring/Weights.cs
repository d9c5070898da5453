namespace Lathe.Index.Scoring;

/// <summary>What each <see cref="Signal"/> is worth. One set serves every database; docs/ranking.md says how to refit it.</summary>
public sealed record Weights(Signals Values)
{
    public static Weights Default { get; } = new(new Signals
    {
        [Signal.Uncovered] = -3.23f,
        [Signal.Inexact] = -0.37f,
        [Signal.Scattered] = -1.38f,
        [Signal.Popularity] = 0.27f,
        [Signal.FreeLinks] = -0.58f,
        [Signal.FreeFacts] = -1.63f,
        [Signal.FreeTables] = -2.37f,
        [Signal.RepeatedTable] = -1.87f,
        [Signal.MixedLinks] = -0.52f,
        [Signal.SharedParent] = -0.76f,
        [Signal.SharedLookup] = -1.62f,
        [Signal.RoleKey] = -0.20f,
        [Signal.ThinJoin] = -1.04f,
        [Signal.UnusualJoin] = -0.18f,
        [Signal.Support] = 0.10f,
        [Signal.Pieces] = -2.08f,
        [Signal.Nodes] = -1.44f,
        [Signal.Apart] = -0.74f,
        [Signal.SplitRow] = -2.02f,
        [Signal.HalfName] = -0.76f,
        [Signal.InLabel] = -1.50f,
        [Signal.NameElsewhere] = -2.01f,
        [Signal.InProse] = -2.65f,
        [Signal.InCode] = -2.77f,
        [Signal.InNumber] = -3.22f,
        [Signal.InCopy] = -2.23f,
        [Signal.Centrality] = 0.13f,
        [Signal.Typo] = -2.09f,
        [Signal.Completion] = -3.02f,
        [Signal.OtherForm] = -2.18f,
        [Signal.StopWordsLeft] = -1.39f,
        [Signal.MinorWordsLeft] = -4.85f,
        [Signal.WordsLeft] = -12.49f,
        [Signal.SchemaWords] = 0.59f,
        [Signal.Dissimilarity] = -5.73f,
        [Signal.Outdone] = -5.29f,
        [Signal.AlsoValue] = -3.49f,
        [Signal.ColumnNamed] = -1.90f,
        [Signal.LoneColumn] = -1.24f,
        [Signal.Described] = 0.28f,
        [Signal.Narrowed] = 1.63f,
        [Signal.PluralForOne] = -3.42f,
        [Signal.Misplaced] = -1.52f,
        [Signal.WrongWay] = -5.00f,
        [Signal.AnswersWho] = 3.08f,
    });

    private readonly Signals _values = Values;

    public Signals Values => _values;

    public float this[Signal signal] => _values[signal];

    public double Score(in Signals signals) => _values.Dot(signals);
}
