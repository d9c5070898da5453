using Lathe.Matcher.Queries;
using Lathe.Model;
using Lathe.Model.Matches;
using Lathe.Model.Plans;
using Lathe.Model.Schema;
using Lathe.Ranking;
using Lathe.Text;

namespace Lathe.Matcher.Cues;

/// <summary>Attaches extremes and orders to what they order by: "longest track", "top 5 by spend", "by surname a-z".</summary>
internal sealed class OrderCues(Attachments attachments)
{
    private const int MostKept = 1_000;

    private readonly List<Literal> _limits = attachments.Wording.Literals.FindAll(literal =>
        literal is { Number: >= 1 and <= MostKept and var number, Unit: null, Sign: null, Until: null }
        && number == decimal.Truncate(number));

    private Wording Wording => attachments.Wording;

    public IEnumerable<CueCandidate> Find() => Extremes().Concat(Sorts()).Concat(Limits());

    private static bool IsDescending(CueWord word, Use use) =>
        (word.Detail == "+") != (word.ReversesOnDates && use.Target.Column is { IsMoment: true } or { IsYear: true });

    private IEnumerable<CueCandidate> Extremes() =>
        Wording
            .Of(Sense.Extreme)
            .SelectMany(word =>
            {
                var head = Head.Of("extreme", word);
                var picked = Uses(head, takesText: false).Select(use => Order(head, use, IsDescending(word, use), limit: 1));

                // "Highest rated films", with no number, may be all of them in order.
                var listing = head with { Role = "extreme-list" };
                var listed = Uses(listing, takesText: false)
                    .Select(use => Order(listing, use, IsDescending(word, use), limit: null));
                return Attachments.Best(picked).Concat(_limits.Count > 0 ? [] : Attachments.Best(listed).Take(4));
            });

    private IEnumerable<CueCandidate> Sorts()
    {
        var sorts = Wording.Of(Sense.Sort).ToList();
        var directions = Wording.Of(Sense.Direction).ToList();

        // "Sorted by age in descending order" is one cue, wherever its words stand.
        KeywordSet Absorbed(KeywordSet own) =>
            sorts.Where(sort => !sort.IsWeak || sort.Keywords.GapTo(own) <= 1).Aggregate(own, (set, sort) => set | sort.Keywords);
        var heads = new List<(Head Head, CueWord? Direction)>();
        foreach (var direction in directions)
        {
            var beside = directions.Where(other =>
                other.Keywords.GapTo(direction.Keywords) == 0 && other.Detail == "-" && other.Hints.Count > 0
            );
            var keywords = Absorbed(beside.Aggregate(direction.Keywords, (set, other) => set | other.Keywords));
            heads.Add((Head.Of("sort", direction) with { Keywords = keywords, Anchor = keywords }, direction));
        }

        var bys = Wording.Of(Sense.Per).Where(word => word.Phrase == "by").ToList();
        foreach (var sort in directions.Count == 0 ? sorts.Concat(bys) : [])
        {
            // In "rank genres by revenue", what to order by follows the "by".
            var by = sort.Sense == Sense.Sort ? bys.Find(word => word.Keywords.First > sort.Keywords.Last) : null;
            var head = Head.Of(sort.Sense == Sense.Per ? "by" : "sort-plain", sort);
            var keywords = Absorbed(sort.Keywords) | (by?.Keywords ?? default);
            heads.Add((head with { Keywords = keywords, Anchor = (by ?? sort).Keywords }, null));
        }

        foreach (var (head, direction) in heads)
        {
            // With no direction, a figure is wanted largest first, and a ranking best first.
            bool Descends(Use use) =>
                direction is null
                    ? use.Value is Figure || head.Phrase.StartsWith("rank", StringComparison.Ordinal)
                    : IsDescending(direction, use);
            var uses = Uses(head, takesText: true)
                .Where(use => head.Role != "by" || use.Keywords.First > head.Keywords.First && !use.Target.IsImplied);
            foreach (var candidate in Attachments.Best(uses.Select(use => Order(head, use, Descends(use), limit: null))))
            {
                yield return candidate;
            }
        }
    }

    private IEnumerable<Use> Uses(Head head, bool takesText) =>
        attachments
            .Near(head)
            .SelectMany(target =>
                attachments
                    .Plain(head, target)
                    .Where(_ => takesText || target.Column!.Typing.Kind != ValueKind.Text || target.Form == "column")
                    .Concat(attachments.Figures(head, target))
            );

    private CueCandidate Order(Head head, Use use, bool isDescending, int? limit) =>
        attachments.Attach(
            head,
            use,
            cue => [cue with { Value = use.Value, IsDescending = isDescending, Limit = limit }],
            CueKind.Order
        );

    private IEnumerable<CueCandidate> Limits()
    {
        var orders = Wording.Words.FindAll(word => word.Sense is Sense.Extreme or Sense.Direction or Sense.Sort);
        foreach (var literal in orders.Count == 0 ? [] : _limits)
        {
            var (first, next) = (literal.Keywords.First, literal.Keywords.Last + 1);
            var features = new Features { "limit" };
            features.Add("limit-after", Wording.ClassAt(first - 1));
            features.Add("limit-gap", Features.Step(orders.Min(word => word.Keywords.GapTo(literal.Keywords)), 4));
            features.AddIf(
                attachments.Mentions.Names.Exists(name => name.Keywords.First == next && name.IsPlural),
                "limit-before-plural"
            );
            yield return attachments.Fixed(
                null,
                literal.Keywords,
                cue => cue with { Limit = (int)literal.Number! },
                CueKind.Limit,
                features
            );
        }

        // In "the top 3 largest", "top" only goes with the number.
        foreach (
            var top in orders.Where(word =>
                word.IsWeak && orders.Exists(other => !other.IsWeak && other.Keywords != word.Keywords)
            )
        )
        {
            yield return attachments.Fixed(
                null,
                top.Keywords,
                cue => cue,
                CueKind.Limit,
                new Features { { "idle-extreme", top.Phrase } }
            ) with
            {
                Cues = [],
            };
        }
    }
}
