using System.Collections.Concurrent;
using System.IO.Hashing;
using System.Text;
using Lathe.Cli.Evaluation;

namespace Lathe.Tuning;

/// <summary>Remembers in a file which statements gave a question's rows, since each round meets most of them again.</summary>
internal sealed class Verdicts : IDisposable
{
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

    public async Task<bool> OfAsync(Question question, string sql, RowJudge judge)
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
