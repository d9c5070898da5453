using System.Globalization;
using System.Text;
using Lathe.Index.Versions;

namespace Lathe.Index.Stores;

/// <summary>One source's files, in a folder named <c>FORMAT-NAME</c>.</summary>
internal sealed class SourceFolder
{
    private const string PointerFile = "pointer.json";

    public SourceFolder(PrivateFolder root, string source, int format = Manifest.Format)
    {
        Control = new PrivateFolder(root.PathOf($"{format}-{Uri.EscapeDataString(source)}"));
        Blocks = new PrivateFolder(Control.PathOf("blocks"));
        RebuildRequests = new PrivateFolder(Control.PathOf("requests"));
    }

    public PrivateFolder Control { get; }

    public PrivateFolder Blocks { get; }

    public PrivateFolder RebuildRequests { get; }

    public static StoredSource? ParseName(string folder) =>
        folder.Split('-', 2) is [var format, var name] && int.TryParse(format, CultureInfo.InvariantCulture, out var number)
            ? new StoredSource(Uri.UnescapeDataString(name), number)
            : null;

    public VersionPointer? ReadPointer()
    {
        if (Control.Read(PointerFile) is { } json)
        {
            return VersionPointer.Parse(Encoding.UTF8.GetString(json));
        }

        return Directory.Exists(Control.Path) ? VersionPointer.Empty : null;
    }

    public void WritePointer(VersionPointer next) => Control.Write(PointerFile, Encoding.UTF8.GetBytes(next.ToJson()));
}
