using Lathe.Model;

namespace Lathe.Databases.Sqlite;

/// <summary>
/// What can be told of a file without opening it. Opening it is not safe: closing any descriptor of a file drops all
/// the locks that SQLite holds on it in this process.
/// </summary>
internal readonly record struct FileStamp(long Length, DateTime Written)
{
    public static FileStamp OfDatabase(string path)
    {
        var file = Resolve(path);
        return file.Exists
            ? new FileStamp(file.Length, file.LastWriteTimeUtc)
            : throw new LatheException(
                Fault.DatabaseUnavailable,
                Directory.Exists(path) ? $"{path} is a folder, not a SQLite file." : $"The SQLite file {path} does not exist.");
    }

    /// <summary>An empty log counts as none, since a reader alone creates one.</summary>
    public static FileStamp OfWriteAheadLog(string path) => Beside(path, "-wal");

    /// <summary>Whether the file alone is not the whole database, because a writer is at work or has crashed.</summary>
    public static bool HasPendingWrites(string path) => OfWriteAheadLog(path) != default || Beside(path, "-journal") != default;

    public override string ToString() => $"{Length}@{Written.Ticks}";

    private static FileStamp Beside(string path, string suffix) =>
        new FileInfo(Resolve(path).FullName + suffix) is { Exists: true, Length: > 0 } log
            ? new FileStamp(log.Length, log.LastWriteTimeUtc)
            : default;

    private static FileInfo Resolve(string path)
    {
        var file = new FileInfo(path);
        return file.LinkTarget is null ? file : (FileInfo)file.ResolveLinkTarget(returnFinalTarget: true)!;
    }
}
