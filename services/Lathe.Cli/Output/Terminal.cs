using System.Globalization;
using System.Text;
using Google.Protobuf;

namespace Lathe.Cli.Output;

/// <summary>Each value is the number that selects it on an ANSI terminal.</summary>
internal enum Style
{
    Plain = 0,
    Heading = 1,
    Faint = 2,
    Error = 31,
    Match = 33,
    Warning = 35,
    Code = 36,
}

/// <summary>A stretch of text in one style.</summary>
internal readonly record struct Piece(string Text, Style Style = Style.Plain)
{
    public static implicit operator Piece(string text) => new(text);
}

/// <summary>The one way to standard output and error. All text is cleaned here, so no data can act on the terminal.</summary>
/// <param name="width">The columns that a table may take.</param>
internal sealed class Terminal(
    TextWriter writer, bool isInteractive = false, bool hasColor = false, int width = Terminal.PipedWidth)
{
    private const int PipedWidth = 160;
    private const int LeastWidth = 40;

    private static readonly Lazy<Terminal> StandardOut = new(
        () => Open(Console.OpenStandardOutput(), Console.IsOutputRedirected));
    private static readonly Lazy<Terminal> StandardError = new(
        () => Open(Console.OpenStandardError(), Console.IsErrorRedirected));

    public static Terminal Out => StandardOut.Value;

    public static Terminal Error => StandardError.Value;

    public bool IsInteractive => isInteractive;

    public int Width => width;

    public void Line(params IEnumerable<Piece> pieces) => Write(string.Concat(pieces.Select(Render)) + Environment.NewLine);

    /// <summary>Text whose own line breaks are kept.</summary>
    public void Lines(string text, string indent = "", Style style = Style.Plain)
    {
        foreach (var line in text.Split('\n'))
        {
            Line(indent, new Piece(line.TrimEnd('\r'), style));
        }
    }

    public void Warn(string message) => Line(new Piece("warning: ", Style.Warning), message);

    /// <summary>Empty lists and zeros are written out, as on the JSON routes, so that one script can read both.</summary>
    public void Json(IMessage message)
    {
        var settings = JsonFormatter.Settings.Default.WithFormatDefaultValues(true).WithIndentation();
        Write(new JsonFormatter(settings).Format(message) + "\n");
    }

    /// <summary>Replaces the line that the cursor is on, and stays there.</summary>
    public void Overwrite(string text) => Write($"\r\e[K{DisplayText.Cut(DisplayText.Clean(text), width - 1)}");

    /// <summary>Writes text without cleaning it. The caller must have made it safe.</summary>
    public void Write(string text)
    {
        writer.Write(text);
        writer.Flush();
    }

    private string Render(Piece piece) => hasColor && piece.Style != Style.Plain
        ? $"\e[{(piece.Style == Style.Match ? "1;" : "")}{(int)piece.Style}m{DisplayText.Clean(piece.Text)}\e[0m"
        : DisplayText.Clean(piece.Text);

    private static Terminal Open(Stream stream, bool isRedirected)
    {
        var isInteractive = !isRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";
        if (isInteractive && OperatingSystem.IsWindows())
        {
            Console.OutputEncoding = Encoding.UTF8;
        }

        var hasColor = isInteractive && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));
        if (!int.TryParse(Environment.GetEnvironmentVariable("COLUMNS"), CultureInfo.InvariantCulture, out var width))
        {
            width = isInteractive ? Console.WindowWidth : 0;
        }

        // UTF-8 whatever the locale says.
        var writer = TextWriter.Synchronized(new StreamWriter(stream, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false)));
        return new Terminal(writer, isInteractive, hasColor, width > 0 ? Math.Max(width, LeastWidth) : PipedWidth);
    }
}
