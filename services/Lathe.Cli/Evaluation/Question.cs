namespace Lathe.Cli.Evaluation;

/// <summary>A question whose right answer is known by its rows.</summary>
/// <param name="Database">Its name in the set; empty if the set names none.</param>
/// <param name="Statements">The rows of any one of them are right.</param>
/// <param name="Ordered">The rows must come in the statement's order.</param>
/// <param name="Once">Each row must occur as often as the statement gives it.</param>
internal sealed record Question(
    string Id, string Database, string Kind, string Text, IReadOnlyList<string> Statements, bool Ordered, bool Once);
