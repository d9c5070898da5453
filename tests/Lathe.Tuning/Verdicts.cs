using System.Collections.Concurrent;
using System.IO.Hashing;
using System.Text;
using Lathe.Cli.Evaluation;
using Lathe.Model.Plans;
using Lathe.Networker.Probing;

namespace Lathe.Tuning;

/// <summary>Remembers in a file which statements gave a question's rows, since each round meets most of them again.</summary>
internal sealed class Verdicts : IDisposable
{
    // A plan's fingerprint holds only within one process.
    private static readonly ConcurrentDictionary<(Question, long), bool> OfPlans = new();

    private readonly ConcurrentDictionary<ulong, bool> _known = new();
    private readonly string _path;

    public Verdicts(string path)
    {
        _path = path;
        using var reader = new BinaryReader(new MemoryStream(File.Exists(path) ? File.ReadAllBytes(path) : []));
        while (reader.BaseStream.Position < reader.BaseStream.Length)
        {
            _known[reader.ReadUInt64()] = reader.ReadBoolean();
        }
    }

    /// <param name="write">Writes the plan's statement, which is slow enough to be worth avoiding.</param>
    public async Task<bool> OfAsync(Question question, Plan plan, Func<string> write, RowJudge judge)
    {
        var key = (question, Fingerprints.OfPlan(plan));
        return OfPlans.TryGetValue(key, out var isRight) ? isRight : OfPlans[key] = await OfAsync(question, write(), judge);
    }

    private async Task<bool> OfAsync(Question question, string sql, RowJudge judge)
    {
        var key = XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(
            string.Join('\0', [question.Database, $"{question.Ordered}{question.Once}", sql, .. question.Statements])));
        return _known.TryGetValue(key, out var isRight) ? isRight : _known[key] = await judge.IsRightAsync(question, sql, default);
    }

    public void Dispose()
    {
        using var writer = new BinaryWriter(File.Create(_path));
        foreach (var (key, isRight) in _known)
        {
            writer.Write(key);
            writer.Write(isRight);
        }
    }
}
