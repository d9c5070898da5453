using Lathe.Index.Profiles;
using Lathe.Index.Versions;
using Lathe.Model.Matches;
using Lathe.Model.Plans;
using Lathe.Model.Schema;

namespace Lathe.Networker.Planning;

/// <summary>A filter on one node, and where in the query it was said.</summary>
internal sealed record Test(int Node, int Position, Filter Filter)
{
    /// <summary>Where its last alternative was said, if it has several.</summary>
    public int End { get; init; } = Position;

    /// <summary>It says what a cell is, rather than giving a bound, so two of them on one column cannot both hold.</summary>
    public bool IsEquality => Filter.Parts().All(part => part is Words or Any or All or Compare { Operator: Operator.Equal })
        || (Filter is All { Filters: [Compare { Operator: Operator.AtLeast }, Compare { Operator: Operator.Less }] });

    /// <summary>It comes from a definition. It may be negated, but it is never narrowed, nor taken for one of a list.</summary>
    public bool IsDefined { get; init; }

    public bool SharesColumnWith(Test other) =>
        !IsDefined && !other.IsDefined && Filter.Columns().Intersect(other.Filter.Columns()).Any();
}

/// <summary>A table or a column that words of the query name.</summary>
internal sealed record Mention(int Node, SchemaMatch Name)
{
    public int Position => Name.Position;

    public ColumnValue? Column => Name.Column is { } column ? new ColumnValue(Node, column) : null;

    public Value Value => Column ?? (Value)new RowValue(Node);
}

/// <summary>What a network's keyword matches say, taken apart for planning. Nodes are numbered as in the network.</summary>
internal sealed class Parts
{
    // A column's name this near to a test of that column only says which column is meant.
    private const int Beside = 4;

    private readonly List<(int Node, Cue Cue)> _cues = [];
    private readonly Branches?[] _branches;

    public Parts(IndexVersion version, Network network, IReadOnlyList<Cue> freeCues)
    {
        (Version, Network, _branches) = (version, network, new Branches?[network.Size]);
        for (var node = 0; node < network.Size; node++)
        {
            if (!network.Nodes[node].IsFree)
            {
                TakeApart(node, network.Nodes[node]);
            }
        }

        _cues.AddRange(freeCues.Select(cue => (NoNode, cue)));
        _cues.Sort((first, second) => first.Cue.Position.CompareTo(second.Cue.Position));
        Tests.AddRange(Cues(CueKind.Condition).Select(placed =>
            new Test(placed.Node, placed.Cue.Position, placed.Cue.Filter!) { IsDefined = placed.Cue.IsDefined }));
        Tests = Tests.Count < 2 ? Tests : [.. Tests.OrderBy(test => test.Position)];
        Mentions = Mentions.Count < 2 ? Mentions : [.. Mentions.OrderBy(mention => mention.Position)];
    }

    /// <summary>The node of a cue that is about no table.</summary>
    public static int NoNode => -1;

    public IndexVersion Version { get; }

    public Network Network { get; }

    /// <summary>In the query's order.</summary>
    public List<Mention> Mentions { get; } = [];

    /// <summary>In the query's order.</summary>
    public List<Test> Tests { get; } = [];

    public List<(int Node, Cue Cue)> Cues(CueKind kind) => _cues.FindAll(placed => placed.Cue.Kind == kind);

    public bool Has(CueKind kind) => _cues.Exists(placed => placed.Cue.Kind == kind);

    public bool HasBetween(CueKind kind, Test first, Test second) => _cues.Exists(placed =>
        placed.Cue.Kind == kind && placed.Cue.Position > first.End && placed.Cue.Position < second.Position);

    public Branches From(int root) => _branches[root] ??= new Branches(Network.Size, Network.Edges, root);

    public TableProfile ProfileOf(int node) => Version.Profile[Network.Nodes[node].Table];

    public ColumnKind KindOf(ColumnValue column) => ProfileOf(column.Node).Kinds[column.Column];

    /// <summary>Whether many rows have the same value in it, as they have a country but not a name.</summary>
    public bool IsShared(ColumnValue column) =>
        Version.Manifest.Tables[Network.Nodes[column.Node].Table].Columns[column.Column].Distinct < 1;

    /// <summary>A key that the network follows: its name says how to join, not what to show.</summary>
    public Join? JoinOver(ColumnValue column) => Network.Edges
        .Where(join => join.Child == column.Node && Version.Profile.RoleColumnOf(join.Key) == column.Column)
        .Cast<Join?>()
        .FirstOrDefault();

    /// <summary>Whether the name only says which column a test, a figure or an order is about.</summary>
    public bool Describes(Mention mention) => mention.Column is { } column
        && (Tests.Exists(test =>
                !test.IsDefined && Math.Abs(test.Position - mention.Position) <= Beside && test.Filter.Columns().Contains(column))
            || _cues.Exists(placed => placed.Cue.Kind switch
            {
                CueKind.Figure or CueKind.Group => placed.Cue.Value!.Parts().Contains(column),
                CueKind.Order => placed.Cue.Value is Figure figure && figure.Parts().Contains(column),
                CueKind.GroupCondition => placed.Cue.Filter!.Columns().Contains(column),
                CueKind.Versus => mention.Position > placed.Cue.Position && placed.Cue.Filter!.Columns().Contains(column),
                _ => false,
            }));

    private void TakeApart(int node, KeywordMatch match)
    {
        foreach (var name in match.Names)
        {
            Mentions.Add(new Mention(node, name));
        }

        foreach (var cue in match.Cues)
        {
            _cues.Add((node, cue with { Filter = cue.Filter?.Renumbered(_ => node), Value = cue.Value?.Renumbered(_ => node) }));
        }

        if (match is { Values: [var only], Excluded: [] })
        {
            Tests.Add(new Test(node, only.Position, Words.Of(node, only)));
        }
        else if (match.SelectsRows)
        {
            Tests.AddRange(TestsOf(node, match));
        }
    }

    // A first and a last name are one test, so that "not" or "or" takes both.
    private IEnumerable<Test> TestsOf(int node, KeywordMatch match)
    {
        var naming = Version.Profile[match.Table].NamingColumns;
        var excluded = match.Excluded.SelectMany(
            value => value.Phrases, (value, phrase) => new Not(Words.Of(node, value with { Phrases = [phrase], Keywords = [] })));
        return match.Values.GroupBy(value => naming.Contains(value.Column) ? -1 : value.Column)
            .Select(values => new Test(
                node, values.Min(value => value.Position), Filter.AllOf(values.Select(value => Words.Of(node, value)))!))
            .Concat(excluded.Select(filter => new Test(node, int.MaxValue, filter)));
    }
}
