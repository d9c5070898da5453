using System.Diagnostics.CodeAnalysis;
using Lathe.Matcher.Queries;
using Lathe.Matcher.WordNet;
using Lathe.Model.Matches;
using Lathe.Ranking;

namespace Lathe.Matcher.SchemaMatches;

/// <summary>
/// A schema-keyword match under the evidence ranking: neighbouring keywords, and the table or column that they name.
/// </summary>
internal sealed record SchemaCandidate(SchemaName Name, KeywordSet Keywords, double Similarity)
{
    // Many query matches share one candidate.
    private SchemaMatch? _schemaMatch;

    public Signals Signals { get; init; }

    public double Score { get; init; }

    public Correction? Correction { get; init; }

    public bool IsPlural { get; init; }

    /// <summary>Only word vectors connect the words with the name.</summary>
    public bool IsGuess { get; init; }

    /// <summary>Set if the word names nothing itself, but points to a kind of table or key, as "who" and "from" do.</summary>
    public string? FunctionWord { get; init; }

    [MemberNotNullWhen(true, nameof(FunctionWord))]
    public bool IsFunctionWord => FunctionWord is not null;

    /// <summary>How well the words fit the name. Like the features, it is observed only in a question.</summary>
    public Features Fit { get; init; } = [];

    /// <summary>Its fit, and what speaks for its being asked for where it stands.</summary>
    public Features Features { get; init; } = [];

    public SchemaMatch ToSchemaMatch(KeywordQuery query) =>
        _schemaMatch ??= new(Name.Column, query.TextsOf(Keywords), Math.Round(Similarity, 3))
        {
            Position = Keywords.First,
            IsPlural = IsPlural,
            AsksWho = Signals[Signal.AnswersWho] > 0 && Name.Column is null,
        };
}
