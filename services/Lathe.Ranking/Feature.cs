using Lathe.Model.Plans;
using Lathe.Model.Schema;

namespace Lathe.Ranking;

/// <summary>
/// One of the many small observations that the learned ranking weighs, such as "the word before a group's name is 'per'". It
/// describes the fit between words and a plan, and never a database.
/// </summary>
public readonly record struct Feature(string Name, string First = "", string Second = "")
{
    private const char Separator = ':';

    // A search looks thousands of features up, and the default hash of three strings would be most of that work.
    public override int GetHashCode() => (((HashOf(Name) * 31) + HashOf(First)) * 31) + HashOf(Second);

    public static Feature Parse(string text) =>
        text.Split(Separator, 3) switch
        {
            [var name, var first, var second] => new(name, first, second),
            [var name, var first] => new(name, first),
            _ => new(text),
        };

    public override string ToString() => $"{Name}{Separator}{First}{Separator}{Second}".TrimEnd(Separator);

    private static int HashOf(string text) =>
        text.Length == 0
            ? 0
            : (text.Length * 486_187_739)
                + (text[0] * 7_919)
                + (text[^1] * 104_729)
                + (text[text.Length / 2] * 131)
                + text[text.Length / 4];
}

/// <summary>The features observed of a reading or of a part of one, each with its strength.</summary>
public sealed class Features : List<(Feature Feature, float Value)>
{
    private static readonly string[] Steps = ["0", "1", "2", "3", "4", "5", "6", "7", "8", "9", "10"];

    /// <summary>A small count as a part of a feature. Those above the most are all alike.</summary>
    public static string Step(int count, int most) => Steps[Math.Clamp(count, 0, most)];

    public static string YesOrNo(bool fact) => fact ? "yes" : "no";

    public void Add(string name, string first = "", string second = "", float value = 1)
    {
        if (value != 0)
        {
            Add((new Feature(name, first, second), value));
        }
    }

    public void AddIf(bool isObserved, string name, string first = "", string second = "") =>
        Add(name, first, second, isObserved ? 1 : 0);
}
