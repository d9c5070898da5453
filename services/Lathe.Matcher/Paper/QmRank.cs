using Lathe.Index.Values;
using Lathe.Index.Versions;
using Lathe.Matcher.ValueMatches;

namespace Lathe.Matcher.Paper;

/// <summary>The factors of the paper's QMRank.</summary>
internal sealed class QmRank(IndexVersion version)
{
    private readonly Iaf _iaf = Iaf.For(version);
    private readonly Dictionary<Hit, double> _weights = [];

    /// <summary>For each attribute, the sum of its keywords' tf × iaf over its norm; and of those, the product.</summary>
    public double ValueScore(ValueKeywordMatch match) => match.Hits
        .GroupBy(hit => (hit.Column, version.Manifest.Tables[hit.Table].Columns[hit.Column].Norm))
        .Aggregate(1.0, (score, attribute) => attribute.Key.Norm == 0 ? 0 : score * attribute.Sum(WeightOf) / attribute.Key.Norm);

    /// <summary>For each table or attribute, the mean similarity of its keywords; and of those, the product.</summary>
    public static double SchemaScore(IEnumerable<SchemaKeywordMatch> matches) => matches
        .GroupBy(match => (match.Table, match.Name.Column))
        .Aggregate(1.0, (score, element) => score * element.Average(match => match.Name.Similarity));

    private double WeightOf(Hit hit)
    {
        if (!_weights.TryGetValue(hit, out var weight))
        {
            _weights[hit] = weight = hit.Postings.Rows.Length * hit.Form.Phrase.Sum(term => _iaf.Of(version.Values.Find(term)));
        }

        return weight;
    }
}
