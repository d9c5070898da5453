using System.IO.Hashing;
using System.Text;
using Lathe.Cli.Evaluation;
using Lathe.Cli.Local;
using Lathe.Databases;
using Lathe.Hosting.Configuration;
using Lathe.Matcher.Cues;

namespace Lathe.Tuning;

/// <summary>A question, which is judged by its rows, or a keyword query, which is judged by its join.</summary>
/// <param name="Target">Its database, as <c>--db</c> takes it.</param>
/// <param name="Weight">How much it counts in the fit.</param>
internal sealed record Case(
    string Set,
    string Database,
    string Target,
    string Text,
    double Weight,
    Question? Question,
    LabelledQuery? Query
)
{
    private const int LargeSet = 1_000;

    // Each question needs dozens of statements run, which on a large set's few large databases would be most of a fit.
    private const int LargestFile = 700_000;

    // Terse questions matter most to those who search, so thousands of long ones must not outweigh them.
    private const double TerseWeight = 2.5;

    public static string CacheFolder => Setting("LATHE_CACHE_DIR", Path.Combine("artifacts", "tuning"));

    /// <summary>One database in five is kept out of the fit until the end, to check it and to calibrate the confidence.</summary>
    public bool IsKeptOut => Crc32.HashToUInt32(Encoding.UTF8.GetBytes(Database)) % 5 == 0;

    public static IEnumerable<Case> Read(string path, int every)
    {
        var server = $"postgres://{Setting("PGUSER", "postgres")}@{Setting("PGHOST", "127.0.0.1")}:{Setting("PGPORT", "5432")}/";
        if (File.ReadLines(path).First().Contains("\"question\"", StringComparison.Ordinal))
        {
            var questions = QuestionSet.Read(path);
            var targets = questions
                .Select(question => question.Database)
                .Distinct()
                .ToDictionary(name => name, name => QuestionSet.TargetOf(path, name, server + "{database}", CacheFolder));
            var isLong = questions.Average(question => question.Text.Count(char.IsWhiteSpace)) > 8;
            bool IsSlow(string target) => File.Exists(target) && new FileInfo(target).Length > LargestFile;
            var taken = questions.Where(
                (question, place) => questions.Count <= LargeSet || (place % every == 0 && !IsSlow(targets[question.Database]))
            );
            return taken.Select(question => new Case(
                isLong ? "long" : "terse",
                question.Database,
                targets[question.Database],
                question.Text,
                isLong ? 1 : TerseWeight,
                question,
                null
            ));
        }

        // NAME.jsonl and NAME-anything.jsonl belong to the database NAME.
        var database = Path.GetFileNameWithoutExtension(path).Split('-')[0];
        return QuerySet
            .Read(path)
            .Where(query => query.Answers.Count > 0)
            .Select(query => new Case("keywords", database, server + database, query.Query, TerseWeight, null, query));
    }

    private static string Setting(string name, string fallback) => Environment.GetEnvironmentVariable(name) ?? fallback;
}
