using Lathe.Index.Versions;
using Lathe.Model;
using Lathe.Model.Schema;
using Lathe.Networker.Networks;
using Lathe.Networker.Results;
using Lathe.Wire;

namespace Lathe.Networker.Api;

/// <summary>Networks and their rows, to and from protobuf.</summary>
internal static class NetworkWire
{
    public static V1.Network ToWire(Network network, DatabaseSchema schema) => new()
    {
        Nodes = { network.Nodes.Select(node => MatchWire.ToWire(node, schema)) },
        Edges =
        {
            network.Edges.Select(edge => new V1.Edge
            {
                From = edge.Child,
                To = edge.Parent,
                ForeignKey = edge.Key.Name,
                Columns = { edge.Key.ChildColumns.Select(column => schema.Tables[edge.Key.Child].Columns[column].Name) },
            }),
        },
    };

    /// <summary>Accepts only a tree, within the size limit, whose edges are foreign keys of the index.</summary>
    public static Network Read(V1.Network wire, IndexVersion version)
    {
        RequestLimits.Check(wire.Nodes.Count, Limits.NetworkSize, "nodes in a network", Fault.NetworkTooLarge);
        var nodes = wire.Nodes.Select(MatchReader.For(version).Read).ToArray();
        var components = Enumerable.Range(0, nodes.Length).ToArray();
        var edges = wire.Edges.Select(edge =>
        {
            if ((uint)edge.From >= nodes.Length || (uint)edge.To >= nodes.Length || components[edge.From] == components[edge.To])
            {
                throw new LatheException(Fault.InvalidRequest, "An edge must join two separate parts of the network.");
            }

            var key = version.Graph.KeysOf(nodes[edge.From].Table)
                .FirstOrDefault(key => key.Name == edge.ForeignKey && key.Parent == nodes[edge.To].Table)
                ?? throw new LatheException(Fault.InvalidRequest, "An edge is no foreign key between its tables.");
            components.AsSpan().Replace(components[edge.From], components[edge.To]);
            return new Edge(edge.From, edge.To, key);
        })
            .ToArray();
        return edges.Length == nodes.Length - 1
            ? new Network(nodes, edges)
            : throw new LatheException(Fault.InvalidRequest, "A network must be a tree.");
    }

    public static V1.ResultColumn ToWire(Output output) => new()
    {
        Label = output.Label,
        Node = output.Node,
        Table = output.Table.Name,
        Column = output.Column.Name,
        Matched = output.IsMatched,
        Numeric = output.Column.Type is ColumnType.Integer or ColumnType.Decimal,
    };

    public static V1.Row ToWire(ResultCell[] row) => new() { Cells = { row.Select(ToWire) } };

    private static V1.Cell ToWire(ResultCell cell)
    {
        if (cell.Text is not { } text)
        {
            return new V1.Cell();
        }

        var isTruncated = text.Length > Limits.CellLength;
        return new V1.Cell
        {
            Text = isTruncated
                ? text[..(char.IsHighSurrogate(text[Limits.CellLength - 1]) ? Limits.CellLength - 1 : Limits.CellLength)]
                : text,
            Truncated = isTruncated,
            Highlights =
            {
                cell.Highlights.Where(place => place.End.Value <= Limits.CellLength).Select(place => new V1.Highlight
                {
                    Start = place.Start.Value,
                    Length = place.End.Value - place.Start.Value,
                }),
            },
        };
    }
}
