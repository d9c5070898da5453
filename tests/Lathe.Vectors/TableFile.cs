using System.Text;

namespace Lathe.Vectors;

/// <summary>Writes vectors.bin, in the layout that the Matcher's WordVectors describes.</summary>
internal static class TableFile
{
    /// <summary>A multiple of 64, so that a vector fills whole registers of any width.</summary>
    public const int Dimensions = 192;

    public static void Write(string path, string[] words, double[][] vectors)
    {
        var rounded = Array.ConvertAll(vectors, Round);
        using var file = new BinaryWriter(File.Create(path));
        file.Write(words.Length);
        file.Write(Dimensions);

        var offset = 0;
        file.Write(offset);
        foreach (var word in words)
        {
            file.Write(offset += word.Length);
        }

        foreach (var vector in rounded)
        {
            file.Write(1 / MathF.Sqrt(vector.Sum(part => part * part)));
        }

        foreach (var part in rounded.SelectMany(vector => vector))
        {
            file.Write(part);
        }

        file.Write(Encoding.ASCII.GetBytes(string.Concat(words)));
    }

    /// <summary>Each vector is stretched to use all eight bits.</summary>
    private static sbyte[] Round(double[] vector)
    {
        var stretch = sbyte.MaxValue / vector.Max(Math.Abs);
        return Array.ConvertAll(vector, part => (sbyte)Math.Round(part * stretch));
    }
}
