namespace Lathe.Index.Scoring;

/// <summary>
/// What each <see cref="Signal"/> is worth. One set serves every database; docs/ranking.md says how to refit it.
/// </summary>
public sealed record Weights(Signals Values)
{
    public static Weights Default { get; } = new(new Signals
    {
        [Signal.Uncovered] = -3.31f,
        [Signal.Inexact] = -0.47f,
        [Signal.Scattered] = -1.47f,
        [Signal.Popularity] = 0.26f,
        [Signal.FreeLinks] = -0.70f,
        [Signal.FreeFacts] = -2.14f,
        [Signal.FreeTables] = -2.40f,
        [Signal.RepeatedTable] = -2.12f,
        [Signal.MixedLinks] = -0.56f,
        [Signal.SharedParent] = -0.87f,
        [Signal.SharedLookup] = -1.79f,
        [Signal.VariantTable] = -2.38f,
        [Signal.RoleKey] = -0.32f,
        [Signal.ThinJoin] = -0.79f,
        [Signal.UnusualJoin] = -0.17f,
        [Signal.Support] = 0.10f,
        [Signal.Pieces] = -2.19f,
        [Signal.Nodes] = -1.75f,
        [Signal.Apart] = -0.58f,
        [Signal.SplitRow] = -2.02f,
        [Signal.HalfName] = -1.99f,
        [Signal.InLabel] = -1.03f,
        [Signal.NameElsewhere] = -2.40f,
        [Signal.NamedAfterParent] = -1.71f,
        [Signal.InProse] = -2.68f,
        [Signal.InCode] = -2.77f,
        [Signal.InNumber] = -3.33f,
        [Signal.LaterDate] = -0.86f,
        [Signal.InCopy] = -2.39f,
        [Signal.Centrality] = 0.11f,
        [Signal.Typo] = -2.11f,
        [Signal.Completion] = -3.03f,
        [Signal.OtherForm] = -2.27f,
        [Signal.StopWordsLeft] = -1.66f,
        [Signal.MinorWordsLeft] = -5.05f,
        [Signal.WordsLeft] = -17.01f,
        [Signal.SchemaWords] = 0.66f,
        [Signal.Dissimilarity] = -6.21f,
        [Signal.Outdone] = -5.71f,
        [Signal.AlsoValue] = -3.34f,
        [Signal.ColumnNamed] = -2.53f,
        [Signal.LoneColumn] = -0.89f,
        [Signal.Described] = 0.28f,
        [Signal.Narrowed] = 1.55f,
        [Signal.OwnAttribute] = 0.76f,
        [Signal.PluralForOne] = -3.57f,
        [Signal.Misplaced] = -1.83f,
        [Signal.Overlooked] = -1.69f,
        [Signal.WrongWay] = -4.99f,
        [Signal.FitsQuestion] = 1.86f,
        [Signal.AnswersWho] = 3.22f,
    });

    private readonly Signals _values = Values;

    public Signals Values => _values;

    public float this[Signal signal] => _values[signal];

    public double Score(in Signals signals) => _values.Dot(signals);
}
