using System.IO.Hashing;
using System.Text;
using Lathe.Cli.Evaluation;

namespace Lathe.Tuning;

/// <summary>A question, which is judged by its rows, or a keyword query, which is judged by its join.</summary>
/// <param name="Target">Its database, as <c>--db</c> takes it.</param>
/// <param name="Weight">How much it counts in the fit.</param>
internal sealed record Case(
    string Set, string Database, string Target, string Text, double Weight, Question? Question, LabelledQuery? Query)
{
    /// <summary>One database in five is kept out of the fit until the end, to check it and to calibrate the confidence.</summary>
    public bool IsKeptOut => Crc32.HashToUInt32(Encoding.UTF8.GetBytes(Database)) % 5 == 0;
}
