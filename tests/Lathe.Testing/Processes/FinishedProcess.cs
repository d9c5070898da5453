using System.Diagnostics;
using System.Text;

namespace Lathe.Testing;

/// <summary>What a program printed, and how it ended.</summary>
public sealed record FinishedProcess(int ExitCode, string Output, string Errors)
{
    public static async Task<FinishedProcess> RunAsync(
        IReadOnlyList<string> command, IReadOnlyDictionary<string, string>? environment = null)
    {
        using var process = Process.Start(
            ChildProcess.Describe(command[0], command.Skip(1), environment ?? new Dictionary<string, string>()))!;
        try
        {
            process.StandardInput.Close();
            var streams =
                await Task.WhenAll(ReadAsync(process.StandardOutput), ReadAsync(process.StandardError)).WaitAsync(Poll.Deadline);
            await process.WaitForExitAsync();
            return new FinishedProcess(process.ExitCode, streams[0], streams[1]);
        }
        finally
        {
            process.Kill();
        }
    }

    // As bytes, since a reader would swallow a byte-order mark.
    private static async Task<string> ReadAsync(StreamReader pipe)
    {
        using var bytes = new MemoryStream();
        await pipe.BaseStream.CopyToAsync(bytes);
        return Encoding.UTF8.GetString(bytes.ToArray());
    }
}
