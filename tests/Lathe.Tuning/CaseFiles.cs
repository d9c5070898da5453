using Lathe.Cli.Evaluation;

namespace Lathe.Tuning;

/// <summary>Reads question sets and query sets as cases, and finds their databases.</summary>
/// <param name="folders">A database is <c>databases/NAME.sqlite.gz</c> in one of these, or else on the PostgreSQL server.</param>
internal sealed class CaseFiles(IEnumerable<string> folders)
{
    private const int LargeSet = 1_000;

    // Each question needs dozens of statements run, which on a large set's few large databases would be most of a fit.
    private const int LargestFile = 700_000;

    // Terse questions matter most to those who search, so thousands of long ones must not outweigh them.
    private const double TerseWeight = 2.5;

    private static readonly string Server =
        $"postgres://{Setting("PGUSER", "postgres")}@{Setting("PGHOST", "127.0.0.1")}:{Setting("PGPORT", "5432")}/{{database}}";

    private readonly Dictionary<(string Path, string Database), string> _targets = [];

    public static string CacheFolder => Setting("LATHE_CACHE_DIR", Path.Combine("artifacts", "tuning"));

    /// <param name="every">Take only every Nth question of a large set.</param>
    public IEnumerable<Case> Read(string path, int every) =>
        File.ReadLines(path).First().Contains("\"question\"", StringComparison.Ordinal) ? Questions(path, every) : Queries(path);

    private static string Setting(string name, string fallback) => Environment.GetEnvironmentVariable(name) ?? fallback;

    private IEnumerable<Case> Questions(string path, int every)
    {
        var questions = QuestionSet.Read(path);
        var isLong = questions.Average(question => question.Text.Count(char.IsWhiteSpace)) > 8;
        var (set, weight) = isLong ? ("long", 1) : ("terse", TerseWeight);
        bool IsSlow(string target) => File.Exists(target) && new FileInfo(target).Length > LargestFile;
        return questions
            .Select(question =>
                new Case(set, question.Database, TargetOf(path, question.Database), question.Text, weight, question, null))
            .Where((one, place) => questions.Count <= LargeSet || (place % every == 0 && !IsSlow(one.Target)))
            .Select((one, place) => isLong ? Rewordings.Apply(one, place) : one);
    }

    // NAME.jsonl and NAME-anything.jsonl belong to the database NAME.
    private IEnumerable<Case> Queries(string path)
    {
        var database = Path.GetFileNameWithoutExtension(path).Split('-')[0];
        return QuerySet.Read(path)
            .Where(query => query.Answers.Count > 0)
            .Select(query => new Case("keywords", database, TargetOf(path, database), query.Query, TerseWeight, null, query));
    }

    // A database beside the set comes first, and then an invented one, which may share its name with one in the folders.
    private string TargetOf(string path, string database)
    {
        if (!_targets.TryGetValue((path, database), out var target))
        {
            var isInvented = File.Exists($"tests/queries/databases/{database}.sql");
            var folder = folders.FirstOrDefault(one =>
                !isInvented && File.Exists(Path.Combine(one, "databases", $"{database}.sqlite.gz")));
            var beside = folder is null ? path : Path.Combine(folder, Path.GetFileName(path));
            _targets[(path, database)] = target = QuestionSet.TargetOf(beside, database, Server, CacheFolder);
        }

        return target;
    }
}
