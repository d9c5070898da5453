using Lathe.Index.Versions;
using Lathe.Matcher.Queries;
using Lathe.Model.Matches;
using Lathe.Model.Plans;
using Lathe.Model.Schema;
using Lathe.Ranking;

namespace Lathe.Matcher.Cues;

/// <summary>The cues that say whether something holds or is there: "not", "or", flags, missing values and absent rows.</summary>
internal sealed class PresenceCues(Attachments attachments, IndexReader index)
{
    private static readonly string[] Yes = ["y", "yes", "t", "true"];
    private static readonly string[] No = ["n", "no", "f", "false", "", "na", "n/a", "unknown"];

    private Wording Wording => attachments.Wording;

    /// <summary>The test that a column's flag is set, if it is one: a boolean, 0 and 1, or Y and N.</summary>
    public static Filter? FlagOf(ColumnTraits column, IndexReader index)
    {
        if (column.IsFlag)
        {
            return new Compare(column.Value, Operator.Equal, new NumberLiteral(1));
        }

        var texts = column is { Values.DistinctTexts: <= 3, Typing.Kind: ValueKind.Text }
            ? index.Column(column.Table, column.Column.Id)!.Texts!
            : [];
        var yes = texts.FirstOrDefault(text => Yes.Contains(text.ToLowerInvariant()));
        return yes is not null && texts.All(text => text == yes || No.Contains(text.ToLowerInvariant()))
            ? new Compare(column.Value, Operator.Equal, new TextLiteral(yes))
            : null;
    }

    public IEnumerable<CueCandidate> Find() => Free().Concat(Absences()).Concat(States());

    private IEnumerable<CueCandidate> Free()
    {
        foreach (var word in Wording.Words)
        {
            CueKind? kind = word.Sense switch
            {
                Sense.Not => CueKind.Not,
                Sense.Or => CueKind.Or,
                Sense.Both => CueKind.Both,
                Sense.Distinct => CueKind.Distinct,
                _ => null,
            };
            if (kind is not null)
            {
                var features = new Features { { "free", $"{kind}" }, { "free", $"{kind}", word.Phrase } };
                yield return attachments.Fixed(
                    null,
                    word.Keywords,
                    cue => cue with { Position = ReachOf(word) },
                    kind.Value,
                    features
                );
            }
        }
    }

    // In "instructors who teach nothing", what is negated comes before the word.
    private int ReachOf(CueWord word) =>
        word.Phrase is "nothing" or "nobody" or "no one"
        && word.Keywords is { First: > 1 } && word.Keywords.Last == attachments.Query.Count - 1
            ? word.Keywords.First - 2
            : word.Keywords.Last;

    // A "not" at the very end has yet to say what it negates.
    private IEnumerable<CueCandidate> Absences() =>
        Wording
            .Of(Sense.Not)
            .Where(word => word.Phrase != "not" || word.Keywords.Last + 1 < attachments.Query.Count)
            .SelectMany(word =>
            {
                var (missing, absent) = (Head.Of("missing", word), Head.Of("absent", word));
                var values = attachments
                    .Near(missing)
                    .Where(target => target is { Column: not null, Factor: null, Form: "column" or "key" })
                    .Select(target =>
                    {
                        var test = new IsNull(target.Column!.Value);
                        var features = new Features
                        {
                            { "missing-values", Features.YesOrNo(target.Column.Values?.Missing != 0) },
                        };
                        return attachments.Attach(
                            missing,
                            new Use(target, test.Column, target.Keywords, "missing"),
                            cue => [cue with { Filter = test }],
                            CueKind.Condition,
                            features
                        );
                    });

                // "Never sold" does not say which table has no row.
                var rows = attachments
                    .Near(absent)
                    .Where(target =>
                        target is { IsImplied: true, Column: null } && word.Keywords.Last + 1 < attachments.Query.Count
                    )
                    .Select(target =>
                        attachments.Attach(absent, new Use(target, new RowValue(0), default, "absent"), cue => [cue], CueKind.Not)
                    );
                return Attachments.Best(values).Concat(Attachments.Best(rows));
            });

    /// <summary>A column's name alone may be a test: "active customers", "shipped orders", "customers with a fax".</summary>
    private IEnumerable<CueCandidate> States() =>
        attachments
            .Named.Where(target => target.Form is "column" or "key")
            .GroupBy(target => target.Keywords)
            .SelectMany(rivals => Attachments.Best(rivals.SelectMany(State)));

    private IEnumerable<CueCandidate> State(Target target)
    {
        var column = target.Column!;
        CueCandidate Test(string role, Filter filter, KeywordSet more) =>
            attachments.Attach(
                new Head(role, more, target.Keywords, "", []),
                new Use(target, column.Value, target.Keywords, role),
                cue => [cue with { Filter = filter }],
                CueKind.Condition,
                new Features
                {
                    {
                        "state-word",
                        role,
                        attachments.Query[target.Keywords.Last].Joined.EndsWith("ed", StringComparison.Ordinal)
                            ? "participle"
                            : "other"
                    },
                }
            );

        if (FlagOf(column, index) is { } flag)
        {
            yield return Test("flag", flag, default);
            var next = Enumerable
                .Range(target.Keywords.Last + 1, 2)
                .FirstOrDefault(position => attachments.Query.WordAt(position) is "true" or "false" or "yes");
            if (next > 0)
            {
                yield return Test(
                    "flag-said",
                    attachments.Query.WordAt(next) == "false" ? flag.Negated() : flag,
                    KeywordSet.Of(next)
                );
            }
        }
        else if (column.Values is { Missing: > 0 })
        {
            yield return Test("filled", new Not(new IsNull(column.Value)), default);
        }
        else if (column is { IsAmount: true, Values.Least: 0 })
        {
            yield return Test("some", new Compare(column.Value, Operator.Greater, new NumberLiteral(0)), default);
        }
    }
}
