using Lathe.Model;

namespace Lathe.Index.Stores;

/// <summary>Measures and removes the whole folder of a <see cref="FolderIndexStore"/>.</summary>
public sealed class FolderInventory(string path)
{
    private readonly PrivateFolder _root = new(path);

    public string Path => path;

    public IReadOnlyList<StoredSource> Sources => [.. _root.List().Select(SourceFolder.ParseName).OfType<StoredSource>()];

    /// <summary>A refresh writes in its source's folder, and a command that only reads calls <see cref="MarkUsed"/>.</summary>
    public DateTime LastUsed => _root.List().Select(_root.PathOf).Append(path).Max(Directory.GetLastWriteTimeUtc);

    public long Bytes => new DirectoryInfo(path).EnumerateFiles("*", SearchOption.AllDirectories).Sum(file => file.Length);

    public void MarkUsed()
    {
        try
        {
            if (Directory.Exists(path))
            {
                Directory.SetLastWriteTimeUtc(path, DateTime.UtcNow);
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // A folder that cannot be changed can still be searched, and cannot be pruned either.
        }
    }

    /// <summary>False if a build is under way in it.</summary>
    public bool TryRemove()
    {
        foreach (var source in Sources)
        {
            using var held = new SourceFolder(_root, source.Name, source.Format).Control.TryLock(FolderLease.LockFile);
            if (held is null)
            {
                return false;
            }
        }

        try
        {
            Directory.Delete(path, recursive: true);
            return true;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new LatheException(Fault.StoreUnavailable, $"Cannot remove {path}: {failure.Message}", failure);
        }
    }
}
