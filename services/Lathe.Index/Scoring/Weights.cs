namespace Lathe.Index.Scoring;

/// <summary>
/// What each <see cref="Signal"/> is worth. One set serves every database; docs/ranking.md says how to refit it.
/// </summary>
public sealed record Weights(Signals Values)
{
    public static Weights Default { get; } = new(new Signals
    {
        [Signal.Uncovered] = -3.21f,
        [Signal.Inexact] = -0.42f,
        [Signal.Scattered] = -1.40f,
        [Signal.Popularity] = 0.30f,
        [Signal.FreeLinks] = -0.53f,
        [Signal.FreeFacts] = -1.62f,
        [Signal.FreeTables] = -2.39f,
        [Signal.RepeatedTable] = -2.11f,
        [Signal.MixedLinks] = -0.53f,
        [Signal.SharedParent] = -0.87f,
        [Signal.SharedLookup] = -1.66f,
        [Signal.RoleKey] = -0.20f,
        [Signal.ThinJoin] = -1.04f,
        [Signal.UnusualJoin] = -0.19f,
        [Signal.Support] = 0.10f,
        [Signal.Pieces] = -2.32f,
        [Signal.Nodes] = -1.47f,
        [Signal.Apart] = -0.64f,
        [Signal.SplitRow] = -2.01f,
        [Signal.HalfName] = -0.74f,
        [Signal.InLabel] = -1.51f,
        [Signal.NameElsewhere] = -2.15f,
        [Signal.InProse] = -2.53f,
        [Signal.InCode] = -2.78f,
        [Signal.InNumber] = -3.21f,
        [Signal.LaterDate] = -0.57f,
        [Signal.InCopy] = -2.26f,
        [Signal.Centrality] = 0.12f,
        [Signal.Typo] = -2.10f,
        [Signal.Completion] = -3.02f,
        [Signal.OtherForm] = -2.18f,
        [Signal.StopWordsLeft] = -1.43f,
        [Signal.MinorWordsLeft] = -4.77f,
        [Signal.WordsLeft] = -17.00f,
        [Signal.SchemaWords] = 0.46f,
        [Signal.Dissimilarity] = -5.66f,
        [Signal.Outdone] = -5.13f,
        [Signal.AlsoValue] = -3.51f,
        [Signal.ColumnNamed] = -2.26f,
        [Signal.LoneColumn] = -0.94f,
        [Signal.Described] = 0.28f,
        [Signal.Narrowed] = 1.68f,
        [Signal.OwnAttribute] = 1.20f,
        [Signal.PluralForOne] = -3.45f,
        [Signal.Misplaced] = -1.50f,
        [Signal.WrongWay] = -4.99f,
        [Signal.AnswersWho] = 3.08f,
    });

    private readonly Signals _values = Values;

    public Signals Values => _values;

    public float this[Signal signal] => _values[signal];

    public double Score(in Signals signals) => _values.Dot(signals);
}
