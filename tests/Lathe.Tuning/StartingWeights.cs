using Lathe.Index.Scoring;

namespace Lathe.Tuning;

/// <summary>The weights that fitting starts from and is drawn towards. They were set by judgement, not by fitting.</summary>
internal static class StartingWeights
{
    public static Weights Value { get; } = new(new Signals
    {
        [Signal.Uncovered] = -1.2f,
        [Signal.Inexact] = -0.5f,
        [Signal.Scattered] = -1.5f,
        [Signal.Popularity] = 0.15f,
        [Signal.FreeLinks] = -0.4f,
        [Signal.FreeFacts] = -0.6f,
        [Signal.FreeTables] = -0.8f,
        [Signal.RepeatedTable] = -1f,
        [Signal.MixedLinks] = -0.5f,
        [Signal.SharedParent] = -0.5f,
        [Signal.SharedLookup] = -1f,
        [Signal.RoleKey] = -0.5f,
        [Signal.ThinJoin] = -0.5f,
        [Signal.UnusualJoin] = -0.2f,
        [Signal.Support] = 0.25f,
        [Signal.Pieces] = -2f,
        [Signal.Nodes] = -1f,
        [Signal.Apart] = -1f,
        [Signal.SplitRow] = -2f,
        [Signal.HalfName] = -0.7f,
        [Signal.InLabel] = -0.7f,
        [Signal.NameElsewhere] = -0.5f,
        [Signal.InProse] = -2f,
        [Signal.InCode] = -2.5f,
        [Signal.InNumber] = -3f,
        [Signal.LaterDate] = -0.5f,
        [Signal.InCopy] = -2f,
        [Signal.Centrality] = 0.1f,
        [Signal.Typo] = -2f,
        [Signal.Completion] = -3f,
        [Signal.OtherForm] = -1.5f,
        [Signal.StopWordsLeft] = -0.7f,
        [Signal.MinorWordsLeft] = -4f,
        [Signal.WordsLeft] = -17f,
        [Signal.SchemaWords] = 0.3f,
        [Signal.Dissimilarity] = -4f,
        [Signal.Outdone] = -4f,
        [Signal.AlsoValue] = -2.5f,
        [Signal.ColumnNamed] = -1f,
        [Signal.LoneColumn] = -0.5f,
        [Signal.Described] = 0.7f,
        [Signal.Narrowed] = 0.7f,
        [Signal.OwnAttribute] = 1f,
        [Signal.PluralForOne] = -2.5f,
        [Signal.Misplaced] = -1.5f,
        [Signal.WrongWay] = -5f,
        [Signal.AnswersWho] = 2.5f,
    });
}
