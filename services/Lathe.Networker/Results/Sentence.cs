using Lathe.Index.Versions;
using Lathe.Model.Matches;
using Lathe.Model.Schema;
using Lathe.Networker.Networks;
using Lathe.Text;

namespace Lathe.Networker.Results;

/// <summary>Says a reading in plain words, from its subject outwards. A key with a role shows which way its join runs.</summary>
internal sealed class Sentence(IndexVersion version, Network network)
{
    private static readonly string[] Uncountable =
        ["people", "staff", "cast", "crew", "data", "info", "history", "prose", "text", "ing"];

    public static string Of(IndexVersion version, Network network)
    {
        var text = new Sentence(version, network).Describe(Subject.Of(version.Profile, network), from: null);
        return char.ToUpperInvariant(text[0]) + text[1..];
    }

    /// <param name="aside">Goes straight after the noun, so that it is clear what it is about.</param>
    private string Describe(int node, int? from, string aside = "")
    {
        var match = network.Nodes[node];
        var table = version.Schema.Tables[match.Table];
        var naming = version.Profile[table.Id].NamingColumns;
        var names = match.Values.Where(value => naming.Contains(value.Column)).Select(value => Words(table, value)).ToList();
        var noun = names.Count > 0 ? $"the {Readable(table)} “{string.Join(' ', names)}”" : Several(Readable(table));

        var conditions = match.Values.Where(value => !naming.Contains(value.Column))
            .Select(value => $"{Verb(table, value)} “{Words(table, value)}”");
        var clauses = conditions
            .Concat(Onward(node, from).Select(edge => Relate(node, edge, isSingular: names.Count > 0)))
            .ToList();
        var asked = match.Names
            .Select(name => name.Column)
            .OfType<int>()
            .Distinct()
            .Where(column => match.Values.All(value => value.Column != column))
            .Where(column => !network.Edges.Any(edge => edge.Child == node && edge.Key.ChildColumns.Contains(column)))
            .Select(column => Identifiers.Readable(table.Columns[column].Name))
            .ToList();

        var text = clauses.Count == 0 ? noun + aside : $"{noun}{aside} {List(clauses)}";
        return asked.Count == 0 ? text : from is null ? $"{List(asked)} of {text}" : $"{text} (showing {List(asked)})";
    }

    private string Relate(int node, Edge edge, bool isSingular)
    {
        var other = edge.OtherEnd(node);
        if (IsPassedThrough(other, node))
        {
            return $"with {List([.. Beyond(other, node, [])])}";
        }

        var (role, described) = (RoleOf(edge, "“{0}”"), Describe(other, node));
        return (edge.Child == node, role.Length > 0) switch
        {
            (true, true) => $"whose {role} is {described}",
            (true, false) => $"of {described}",
            (false, true) => $"that {(isSingular ? "is" : "are")} the {role} of {described}",
            (false, false) => $"with {described}",
        };
    }

    private bool IsPassedThrough(int node, int from) =>
        version.Profile[network.Nodes[node].Table].IsLink && !network.Nodes[node].SelectsRows && Onward(node, from).Any();

    /// <summary>The nodes that a link leads to, perhaps through further links.</summary>
    private IEnumerable<string> Beyond(int link, int from, List<string> linksBefore)
    {
        List<string> links = [.. linksBefore, Readable(version.Schema.Tables[network.Nodes[link].Table])];
        return Onward(link, from).SelectMany(next => next.OtherEnd(link) is var end && IsPassedThrough(end, link)
            ? Beyond(end, link, links)
            : [Describe(end, link, $" ({RoleOf(next, "as {0}, ")}via {List(links)})")]);
    }

    private string RoleOf(Edge edge, string format)
    {
        if (version.Profile.RoleColumnOf(edge.Key) is not { } column || !HasRival(edge.Key))
        {
            return "";
        }

        return format.Replace("{0}", Identifiers.Role(version.Schema.Tables[edge.Key.Child].Columns[column].Name));
    }

    // A link's key needs its role said only if another of its keys leads to the same table.
    private bool HasRival(ForeignKey key) =>
        !version.Profile[key.Child].IsLink || version.Graph.KeysOf(key.Child).Count(other => other.Parent == key.Parent) > 1;

    private IEnumerable<Edge> Onward(int node, int? from) => network.EdgesAt(node).Where(edge => edge.OtherEnd(node) != from);

    private string Verb(Table table, ValueMatch value)
    {
        var column = Identifiers.Readable(table.Columns[value.Column].Name);
        return version.Profile[table.Id].Kinds[value.Column] == ColumnKind.Prose ? $"whose {column} mentions" : $"with {column}";
    }

    private string Words(Table table, ValueMatch value)
    {
        var isProse = version.Profile[table.Id].Kinds[value.Column] == ColumnKind.Prose;
        string Spelt(string term) =>
            isProse ? term : version.Values.Find(term, table.Id, value.Column)?.Spellings.FirstOrDefault() ?? term;
        string Written(string[] phrase) => string.Join(phrase.All(Tokenizer.IsUnspaced) ? "" : " ", phrase.Select(Spelt));
        return string.Join(' ', value.Phrases.Select(Written));
    }

    private static string Readable(Table table) => Identifiers.Readable(Identifiers.Bare(table.Name));

    private static string Several(string noun) => noun switch
    {
        _ when noun.EndsWith("person", StringComparison.Ordinal) => noun[..^6] + "people",
        _ when Plural.HasEnding(noun) || Uncountable.Any(word => noun.EndsWith(word, StringComparison.Ordinal)) => noun,
        [.., >= 'a' and <= 'z'] => Plural.Of(noun),
        _ => noun + " rows",
    };

    private static string List(List<string> items) => string.Join(" and ", items);
}
