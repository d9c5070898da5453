using Lathe.Model.Plans;

namespace Lathe.Text;

/// <param name="Size">How many of its dimension's smallest unit it is.</param>
public sealed record Unit(string Name, string Dimension, decimal Size);

/// <summary>The units that people put after a number, and that columns have in their names.</summary>
public static class Units
{
    public const string Money = "money";
    public const string Time = "time";

    private static readonly Dictionary<string, Unit> ByWord = new (string Dimension, decimal Size, string Words)[]
    {
        (Time, 1, "millisecond ms msec millis"), (Time, 1_000, "second sec s"), (Time, 60_000, "minute min"),
        (Time, 3_600_000, "hour hr h"), (Time, 86_400_000, "day night"), (Time, 604_800_000, "week wk"),
        ("calendar", 1, "month"), ("calendar", 12, "year yr"),
        (Money, 1, "cent pence penny"), (Money, 100, "dollar usd buck euro eur gbp quid"),
        ("length", 1, "millimetre millimeter mm"), ("length", 10, "centimetre centimeter cm"), ("length", 1_000, "metre meter m"),
        ("length", 1_000_000, "kilometre kilometer km"), ("length", 1_609_344, "mile mi"), ("length", 304.8m, "foot feet ft"),
        ("length", 25.4m, "inch inches"),
        ("mass", 1, "gram g"), ("mass", 1_000, "kilogram kg kilo"), ("mass", 1_000_000, "tonne ton t"), ("mass", 453.59237m, "pound lb"),
        ("data", 1, "byte"), ("data", 1_000, "kilobyte kb"), ("data", 1_000_000, "megabyte mb"), ("data", 1_000_000_000, "gigabyte gb gig"),
        ("share", 1, "percent pct"),
    }.SelectMany(unit => unit.Words.Split(' '), (unit, word) => (word, Unit: new Unit(unit.Words.Split(' ')[0], unit.Dimension, unit.Size)))
        .ToDictionary(entry => entry.word, entry => entry.Unit);

    public static Unit Currency => ByWord["dollar"];

    public static Unit Percent => ByWord["percent"];

    public static Unit? Of(string word) =>
        ByWord.GetValueOrDefault(word) ?? (word is [_, _, .., 's'] ? ByWord.GetValueOrDefault(word[..^1]) : null);

    /// <summary>The units in which a column that does not say may hold such a quantity.</summary>
    public static IEnumerable<Unit> UsualFor(Unit typed) => (typed.Dimension switch
    {
        Time when typed.Size < ByWord["day"].Size => "minute second",
        Time => "day",
        "length" => "metre km",
        "mass" => "kg",
        "data" => "byte",
        _ => "",
    }).Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => ByWord[word]).Prepend(typed).Distinct();
}
