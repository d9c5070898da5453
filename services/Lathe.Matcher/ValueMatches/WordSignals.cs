using Lathe.Index.Versions;
using Lathe.Matcher.Queries;
using Lathe.Matcher.SchemaMatches;
using Lathe.Model.Schema;
using Lathe.Ranking;

namespace Lathe.Matcher.ValueMatches;

/// <summary>Measures what a piece's own part of speech, and the word before it, say for its column.</summary>
internal sealed class WordSignals(IndexVersion version, KeywordQuery query)
{
    public void Measure(Piece piece, ref Signals signals)
    {
        var (kind, word) = (version.Profile[piece.Table].Kinds[piece.Column], query.WordAt(piece.Keywords.First));
        if (piece.Hits is [{ Form: var form }] && piece.Keywords.Count == 1)
        {
            var isInflected = form.Correction == CorrectionKind.Inflection;
            var isPart = signals[Signal.Inexact] > 0 && kind != ColumnKind.Prose;
            signals[Signal.PluralInName] += isInflected && isPart && Inflections.IsPlural(word) ? 1 : 0;
            signals[Signal.VerbAsValue] +=
                kind != ColumnKind.Label && FunctionWords.IsVerbOfClause(query, piece.Keywords.First) ? 1 : 0;
        }

        if (query.WordAt(piece.Keywords.First - 1) is ("in" or "from" or "to" or "at" or "near") and var before)
        {
            var names = SchemaNames.For(version);
            var column = names.ColumnAt(piece.Table, piece.Column);
            signals[Signal.DirectedColumn] += column is null ? 0 : Directions.Agreement(before, column);
            signals[Signal.PlaceAfterPreposition] += names.Places.Any(place => place.Table == piece.Table
                && (place.Column is null ? kind == ColumnKind.Name : place.Column == piece.Column)) ? 1 : 0;
        }
    }
}
