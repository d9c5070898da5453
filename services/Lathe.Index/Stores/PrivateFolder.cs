using Lathe.Model;

namespace Lathe.Index.Stores;

/// <summary>A folder that only its owner can enter, since an index holds the database's words.</summary>
public sealed class PrivateFolder(string path)
{
    private const string PartialSuffix = ".partial";
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;

    public string Path { get; } = path;

    public string PathOf(string name) => System.IO.Path.Combine(Path, name);

    public void Create() => Guard(() => OperatingSystem.IsWindows()
        ? Directory.CreateDirectory(Path)
        : Directory.CreateDirectory(Path, OwnerOnly));

    /// <summary>The names of the files and folders in it; none if it does not exist.</summary>
    public IReadOnlyList<string> List() =>
        Guard<string[]>(
            () => Directory.Exists(Path) ? [.. new DirectoryInfo(Path).GetFileSystemInfos().Select(e => e.Name)] : []);

    public byte[]? Read(string name) => Guard(() =>
    {
        try
        {
            return File.Exists(PathOf(name)) ? File.ReadAllBytes(PathOf(name)) : null;
        }
        catch (IOException gone) when (gone is FileNotFoundException or DirectoryNotFoundException)
        {
            return null;
        }
    });

    /// <summary>Another process sees the old file or the new one, never a part.</summary>
    public void Write(string name, byte[] content) => Place(name, partial =>
    {
        // File.WriteAllBytes would truncate it first, after which ext4 starts writing to the disk as soon as it is closed.
        using var file = File.OpenHandle(partial, FileMode.CreateNew, FileAccess.Write);
        RandomAccess.Write(file, content, fileOffset: 0);
    });

    /// <summary>As <see cref="Write"/>, for a file that <paramref name="make"/> creates at the path it is given.</summary>
    public void Place(string name, Action<string> make) => Guard(() =>
    {
        var partial = PathOf($"{Guid.NewGuid():n}{PartialSuffix}");
        make(partial);
        File.Move(partial, PathOf(name), overwrite: true);
    });

    public void Delete(string name) => Guard(() => File.Delete(PathOf(name)));

    /// <summary>Removes what a killed writer left. No other writer may be at work.</summary>
    public void DeletePartialFiles()
    {
        foreach (var name in List().Where(name => name.EndsWith(PartialSuffix, StringComparison.Ordinal)))
        {
            Delete(name);
        }
    }

    /// <summary>Locks a file until it is disposed or the process dies. Null if another holds the lock.</summary>
    public FileStream? TryLock(string name) => Guard(() =>
    {
        try
        {
            return new FileStream(PathOf(name), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException failure) when (IsSharingViolation(failure))
        {
            return null;
        }
    });

    // EWOULDBLOCK on Linux and on macOS, and ERROR_SHARING_VIOLATION on Windows.
    private static bool IsSharingViolation(IOException failure) => failure.HResult is 11 or 35 or unchecked((int)0x80070020);

    private static void Guard(Action action) => Guard(() =>
    {
        action();
        return true;
    });

    private static T Guard<T>(Func<T> action)
    {
        try
        {
            return action();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new LatheException(
                Fault.StoreUnavailable,
                $"Cannot use the index folder, which LATHE_CACHE_DIR can move: {failure.Message}",
                failure);
        }
    }
}
