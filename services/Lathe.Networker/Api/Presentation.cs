using Lathe.Networker.Networks;
using Lathe.Networker.Probing;
using Lathe.Networker.Results;
using Lathe.Networker.Sql;
using Lathe.Wire;

namespace Lathe.Networker.Api;

/// <summary>One page of a network as a caller sees it: all that the index alone can say, before any row is fetched.</summary>
internal sealed class Presentation
{
    private readonly Evaluator _evaluator;
    private readonly Selection _selection;
    private readonly V1.Network _wire;
    private readonly TuplePage _page;
    private readonly int _offset;

    public Presentation(Evaluator evaluator, Network network, int offset, int size, bool isPatient)
    {
        var version = evaluator.Index.Version;
        _evaluator = evaluator;
        _selection = new Selection(evaluator, network);
        _wire = NetworkWire.ToWire(network, version.Schema);
        _offset = offset;
        _page = _selection.Page(offset, size, isPatient);
        Rows = new RowRequest(network, Projection.Of(version, network), _page.Tuples);
    }

    public RowRequest Rows { get; }

    public IEnumerable<V1.ResultColumn> Columns => Rows.Outputs.Select(NetworkWire.ToWire);

    public V1.Interpretation Interpret(Reading reading, bool explain)
    {
        var (count, isExact) = _selection.Count();
        var statement = new SqlWriter(_evaluator.Index, reading.Network).Select(Rows.Outputs, _selection.RowsOf);
        return new V1.Interpretation
        {
            Score = reading.Score,
            Description = Sentence.Of(_evaluator.Index.Version, reading.Network),
            Sql = statement.Text,
            SqlIsApproximate = statement.IsApproximate,
            RowCount = count,
            RowCountIsLowerBound = !isExact,
            Columns = { Columns },
            Network = _wire,
            FirstPageToken = TokenAt(0),
            IgnoredWords = { reading.QueryMatch.IgnoredWords },
            Corrections = { reading.QueryMatch.Corrections.Select(MatchWire.ToWire) },
            Signals = { explain ? MatchWire.ToWire(reading.Signals, _evaluator.Weights) : [] },
        };
    }

    public string TokenAfter(ResultRows read) =>
        _page.HasMore || read.Tuples < _page.Tuples.Count ? TokenAt(_offset + read.Tuples) : "";

    public bool IsCutShortAfter(ResultRows read) => _page.IsCutShort && read.Tuples == _page.Tuples.Count;

    private string TokenAt(int offset) => new PageToken(_evaluator.Index.Version.Id, offset, _wire).ToString();
}
