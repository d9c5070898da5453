using MathNet.Numerics.LinearAlgebra;

namespace Lathe.Vectors;

internal static class PrincipalComponents
{
    /// <summary>Removes the mean, which makes all words look alike, and keeps the directions in which they differ most.</summary>
    public static double[][] Reduce(float[][] vectors, int dimensions)
    {
        var rows = Matrix<float>.Build.DenseOfRowArrays(vectors).ToDouble();
        var mean = rows.ColumnSums() / rows.RowCount;
        rows.MapIndexedInplace((_, column, value) => value - mean[column], Zeros.Include);

        var scatter = rows.TransposeThisAndMultiply(rows).Evd(Symmetricity.Symmetric);
        var widest = Enumerable.Range(0, rows.ColumnCount)
            .OrderByDescending(axis => scatter.EigenValues[axis].Real)
            .Take(dimensions)
            .ToList();
        var kept = widest.Sum(axis => scatter.EigenValues[axis].Real) / scatter.EigenValues.Sum().Real;
        Console.WriteLine($"{dimensions} of {rows.ColumnCount} dimensions keep {kept:p0} of the variance.");
        return (rows * Matrix<double>.Build.DenseOfColumnVectors(widest.Select(scatter.EigenVectors.Column))).ToRowArrays();
    }
}
