namespace Lathe.Index.Scoring;

/// <summary>
/// What each <see cref="Signal"/> is worth. One set serves every database; docs/ranking.md says how to refit it.
/// </summary>
public sealed record Weights(Signals Values)
{
    public static Weights Default { get; } = new(new Signals
    {
        [Signal.Uncovered] = -3.23f,
        [Signal.Inexact] = -0.42f,
        [Signal.Scattered] = -1.40f,
        [Signal.Popularity] = 0.28f,
        [Signal.FreeLinks] = -0.55f,
        [Signal.FreeFacts] = -1.64f,
        [Signal.FreeTables] = -2.43f,
        [Signal.RepeatedTable] = -1.90f,
        [Signal.MixedLinks] = -0.52f,
        [Signal.SharedParent] = -0.73f,
        [Signal.SharedLookup] = -1.69f,
        [Signal.RoleKey] = -0.20f,
        [Signal.ThinJoin] = -1.06f,
        [Signal.UnusualJoin] = -0.18f,
        [Signal.Support] = 0.10f,
        [Signal.Pieces] = -2.30f,
        [Signal.Nodes] = -1.44f,
        [Signal.Apart] = -0.73f,
        [Signal.SplitRow] = -2.02f,
        [Signal.HalfName] = -0.75f,
        [Signal.InLabel] = -1.53f,
        [Signal.NameElsewhere] = -2.16f,
        [Signal.InProse] = -2.53f,
        [Signal.InCode] = -2.77f,
        [Signal.InNumber] = -3.22f,
        [Signal.LaterDate] = -0.5f,
        [Signal.InCopy] = -2.23f,
        [Signal.Centrality] = 0.13f,
        [Signal.Typo] = -2.11f,
        [Signal.Completion] = -3.02f,
        [Signal.OtherForm] = -2.19f,
        [Signal.StopWordsLeft] = -1.41f,
        [Signal.MinorWordsLeft] = -4.88f,
        [Signal.WordsLeft] = -17.00f,
        [Signal.SchemaWords] = 0.46f,
        [Signal.Dissimilarity] = -5.71f,
        [Signal.Outdone] = -5.22f,
        [Signal.AlsoValue] = -3.51f,
        [Signal.ColumnNamed] = -2.07f,
        [Signal.LoneColumn] = -1.02f,
        [Signal.Described] = 0.28f,
        [Signal.Narrowed] = 1.74f,
        [Signal.OwnAttribute] = 1.35f,
        [Signal.PluralForOne] = -3.41f,
        [Signal.Misplaced] = -1.50f,
        [Signal.WrongWay] = -4.98f,
        [Signal.AnswersWho] = 3.08f,
    });

    private readonly Signals _values = Values;

    public Signals Values => _values;

    public float this[Signal signal] => _values[signal];

    public double Score(in Signals signals) => _values.Dot(signals);
}
