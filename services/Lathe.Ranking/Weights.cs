namespace Lathe.Ranking;

/// <summary>
/// What each <see cref="Signal"/> is worth. One set serves every database; docs/ranking.md says how to refit it.
/// </summary>
public sealed record Weights(Signals Values)
{
    public static Weights Default { get; } = new(new Signals
    {
        [Signal.Uncovered] = -3.50f,
        [Signal.Inexact] = -0.47f,
        [Signal.Scattered] = -1.61f,
        [Signal.Popularity] = 0.26f,
        [Signal.FreeLinks] = -0.69f,
        [Signal.FreeFacts] = -2.06f,
        [Signal.FreeTables] = -2.41f,
        [Signal.RepeatedTable] = -2.29f,
        [Signal.MixedLinks] = -0.56f,
        [Signal.SharedParent] = -1.10f,
        [Signal.SharedLookup] = -1.90f,
        [Signal.VariantTable] = -1.85f,
        [Signal.RoleKey] = -0.44f,
        [Signal.ThinJoin] = -0.89f,
        [Signal.UnusualJoin] = -0.19f,
        [Signal.Support] = 0.10f,
        [Signal.Pieces] = -2.11f,
        [Signal.Nodes] = -1.81f,
        [Signal.Apart] = -0.61f,
        [Signal.SplitRow] = -2.02f,
        [Signal.HalfName] = -2.05f,
        [Signal.InLabel] = -0.96f,
        [Signal.NameElsewhere] = -2.53f,
        [Signal.NamedAfterParent] = -1.73f,
        [Signal.InProse] = -2.66f,
        [Signal.InCode] = -2.78f,
        [Signal.InNumber] = -3.35f,
        [Signal.LaterDate] = -0.89f,
        [Signal.InCopy] = -2.36f,
        [Signal.Centrality] = 0.10f,
        [Signal.Typo] = -2.11f,
        [Signal.Completion] = -3.03f,
        [Signal.OtherForm] = -2.09f,
        [Signal.StopWordsLeft] = -1.64f,
        [Signal.MinorWordsLeft] = -5.53f,
        [Signal.WordsLeft] = -17.02f,
        [Signal.SchemaWords] = 0.61f,
        [Signal.Dissimilarity] = -6.13f,
        [Signal.Outdone] = -5.53f,
        [Signal.AlsoValue] = -3.35f,
        [Signal.ColumnNamed] = -2.60f,
        [Signal.LoneColumn] = -0.95f,
        [Signal.Described] = 0.28f,
        [Signal.Narrowed] = 1.54f,
        [Signal.OwnAttribute] = 0.89f,
        [Signal.PluralForOne] = -3.98f,
        [Signal.Misplaced] = -1.90f,
        [Signal.Overlooked] = -1.68f,
        [Signal.WrongWay] = -4.98f,
        [Signal.FitsQuestion] = 1.86f,
        [Signal.AnswersWho] = 3.50f,
    });

    private readonly Signals _values = Values;

    public Signals Values => _values;

    public float this[Signal signal] => _values[signal];

    public double Score(in Signals signals) => _values.Dot(signals);
}
