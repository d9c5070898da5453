using Lathe.Model;
using Microsoft.Win32.SafeHandles;

namespace Lathe.Indexer.Building.Spilling;

/// <summary>
/// Keeps what a build needs again later: the first bytes in memory, and the rest in a temporary file. Any thread may use it.
/// </summary>
internal sealed class Scratch(BuildLimits limits) : IDisposable
{
    private readonly Lock _opening = new();
    private FileStream? _file;
    private long _offered;
    private long _fileLength;

    private SafeFileHandle Handle
    {
        get
        {
            lock (_opening)
            {
                return (_file ??= Open()).SafeFileHandle;
            }
        }
    }

    public Piece Write(ReadOnlySpan<byte> bytes)
    {
        if (Interlocked.Add(ref _offered, bytes.Length) <= limits.HeldBytes)
        {
            return new Piece(bytes.ToArray(), 0, bytes.Length);
        }

        var offset = Interlocked.Add(ref _fileLength, bytes.Length) - bytes.Length;
        try
        {
            RandomAccess.Write(Handle, bytes, offset);
            return new Piece(null, offset, bytes.Length);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            // The last is how the runtime reports a limit on the size of a file.
            throw Unusable(failure);
        }
    }

    /// <summary>The piece's bytes, which may be in the caller's buffer until its next use.</summary>
    public ArraySegment<byte> Read(Piece piece, ref byte[] buffer)
    {
        if (piece.Held is not null)
        {
            return piece.Held;
        }

        // One long piece must not leave each of a merge's many readers with a long buffer.
        buffer = buffer.Length >= piece.Length && buffer.Length <= 2 * piece.Length ? buffer : new byte[piece.Length];
        try
        {
            for (var done = 0; done < piece.Length;)
            {
                var count = RandomAccess.Read(Handle, buffer.AsSpan(done..piece.Length), piece.Offset + done);
                done += count > 0 ? count : throw new EndOfStreamException();
            }

            return new ArraySegment<byte>(buffer, 0, piece.Length);
        }
        catch (IOException failure)
        {
            throw Unusable(failure);
        }
    }

    public void Dispose() => _file?.Dispose();

    private FileStream Open()
    {
        var path = Path.Combine(limits.ScratchFolder, $"lathe-build-{Guid.NewGuid():n}");
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.ReadWrite, BufferSize = 0 };
        if (OperatingSystem.IsWindows())
        {
            options.Options = FileOptions.DeleteOnClose;
            return new FileStream(path, options);
        }

        // It holds the database's words. Without a name, nobody else can open it, and a killed build leaves nothing behind.
        options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        var file = new FileStream(path, options);
        File.Delete(path);
        return file;
    }

    private LatheException Unusable(Exception failure) => new(
        Fault.StoreUnavailable,
        $"The build cannot keep its temporary file in {limits.ScratchFolder}, which TMPDIR can move: {failure.Message}",
        failure);

    /// <summary>Some bytes in memory, or else their place in the file.</summary>
    public readonly record struct Piece(byte[]? Held, long Offset, int Length);
}
