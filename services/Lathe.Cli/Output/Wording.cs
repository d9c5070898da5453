using Lathe.V1;

namespace Lathe.Cli.Output;

/// <summary>Numbers and lists as they read in a sentence.</summary>
internal static class Wording
{
    public static string Count(long count, string noun, string? plural = null) =>
        $"{count:n0} {(count == 1 ? noun : plural ?? noun + "s")}";

    public static string Quoted(IEnumerable<string> words, string separator = ", ") =>
        string.Join(separator, words.Select(word => $"\"{word}\""));

    public static string Size(Source source) =>
        $"{Count(source.TableCount, "table")}, {Count(source.RowCount, "row")}, an index of {Bytes(source.IndexBytes)}";

    public static string Bytes(long bytes) => bytes switch
    {
        < 1_000_000 => $"{Math.Ceiling(bytes / 1e3)} kB",
        < 1_000_000_000 => $"{bytes / 1e6:0.0} MB",
        _ => $"{bytes / 1e9:0.0} GB",
    };
}
