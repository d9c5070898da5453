using Lathe.Index.Versions;
using Lathe.Matcher.Definitions;
using Lathe.Matcher.Queries;
using Lathe.Matcher.SchemaMatches;
using Lathe.Model.Plans;
using Lathe.Model.Schema;
using Lathe.Text;

namespace Lathe.Matcher.Cues;

/// <summary>What a cue may be about: a column, a price times a quantity, or a table's rows.</summary>
/// <param name="Column">Null for the rows. For a product, it is the price.</param>
/// <param name="Keywords">The words that name it, which the cue takes in. None if it is only implied.</param>
/// <param name="Form">How it is named, as a part of a feature.</param>
internal sealed record Target(int Table, ColumnTraits? Column, KeywordSet Keywords, string Form)
{
    public SchemaCandidate? Name { get; init; }

    /// <summary>The word for an amount that stands for it, such as "spent".</summary>
    public CueWord? MeasureWord { get; init; }

    public ColumnTraits? Factor { get; init; }

    public bool IsImplied => Keywords.IsEmpty;

    public Value? Value => Factor is null ? Column?.Value : new Arithmetic(Column!.Value, Operation.Multiply, Factor.Value);

    public string Class => Factor is not null ? "product" : Column?.Class ?? "rows";
}

/// <summary>Lists everything that a query's cues may be about, named or not.</summary>
internal static class Targets
{
    private const int MostNamesOfSpan = 10;
    private const double NamedWell = 0.6;

    public static List<Target> Of(IndexVersion version, Wording wording, Mentions mentions)
    {
        var traits = ColumnTraits.Of(version);
        var targets = new List<Target>();
        foreach (
            var name in mentions
                .Names.Where(name => !name.IsFunctionWord)
                .GroupBy(name => name.Keywords)
                .SelectMany(rivals => rivals.Take(MostNamesOfSpan))
        )
        {
            var (table, column) = (name.Name.Table, name.Name.Column);
            if (DefinedCandidates.FigureOf(name.Keywords, wording.Query) is { } defined)
            {
                targets.Add(DefinedCandidates.StandIn(name, defined, version));
            }
            else if (column is null)
            {
                // "Total sales" names a table, and means an amount in it.
                var amounts = name.Similarity >= NamedWell ? Amounts(traits[table], name.Keywords, "of-table") : [];
                targets.AddRange(
                    amounts.Prepend(new Target(table, null, name.Keywords, "table")).Select(target => target with { Name = name })
                );
            }
            else if (traits[table][column.Value] is { } named)
            {
                targets.Add(new Target(table, named, name.Keywords, name.Name.IsKey ? "key" : "column") { Name = name });
            }
        }

        foreach (var table in mentions.NearTables)
        {
            targets.Add(new Target(table, null, default, "implied"));
            targets.AddRange(Amounts(traits[table], default, "implied").Where(target => target.Factor is not null));
            targets.AddRange(
                traits[table]
                    .OfType<ColumnTraits>()
                    .Where(column =>
                        column.Kind != ColumnKind.Reference
                        && (
                            column.Typing.Kind != ValueKind.Text
                            || column.Kind == ColumnKind.Name
                            || mentions.Best(column) is not null
                        )
                    )
                    .Select(column => new Target(table, column, default, "implied"))
            );
            foreach (var word in wording.Of(Sense.Measure))
            {
                targets.AddRange(
                    Amounts(traits[table], word.Keywords, word.Detail)
                        .Where(target =>
                            word.Detail == Units.Money
                                ? target.Column!.IsMoney
                                : target.Factor is null && target.Column!.Words.Any(word.Hints.Contains)
                        )
                        .Select(target => target with { MeasureWord = word })
                );
            }
        }

        return targets;
    }

    private static IEnumerable<Target> Amounts(ColumnTraits?[] table, KeywordSet keywords, string form)
    {
        var amounts = table.OfType<ColumnTraits>().Where(column => column.IsAmount).ToList();
        var price = amounts.Find(column => column.Words.Contains("price"))
            ?? amounts.Find(column => column.Words.Contains("cost"));
        var quantity = amounts.Find(column => column != price && column.Words is [.., "quantity" or "unit"] or ["quantity", ..]);
        var targets = amounts.Select(column => new Target(column.Table, column, keywords, form));
        return price is null || quantity is null
            ? targets
            : targets.Append(new Target(price.Table, price, keywords, form) { Factor = quantity });
    }
}
