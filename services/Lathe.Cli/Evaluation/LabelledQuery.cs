using Lathe.Model.Schema;

namespace Lathe.Cli.Evaluation;

/// <param name="Answers">Any one of them is right. With none, the words must not be found.</param>
internal sealed record LabelledQuery(string Id, string Kind, string Query, IReadOnlyList<IReadOnlyList<AnswerNode>> Answers);

/// <summary>One node of a right network.</summary>
/// <param name="Values">The words that each column must match. With none, the node must have no value match.</param>
internal sealed record AnswerNode(string Table, IReadOnlyDictionary<string, IReadOnlyList<string>> Values)
{
    public override string ToString() => Values.Count == 0
        ? Table
        : $"{Table}[{string.Join("; ", Values.Select(column => $"{column.Key}: {string.Join(' ', column.Value)}"))}]";
}
