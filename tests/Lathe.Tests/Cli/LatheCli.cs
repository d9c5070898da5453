using System.Text;
using System.Text.RegularExpressions;
using Lathe.Testing;
using Lathe.V1;

namespace Lathe.Tests.Cli;

/// <summary>Runs the <c>lathe</c> command as a user does, with a cache folder of its own.</summary>
internal sealed class LatheCli : IDisposable
{
    private readonly DirectoryInfo _home = Directory.CreateTempSubdirectory("lathe-cli-");

    public LatheCli() => Variables = new() { ["LATHE_CACHE_DIR"] = Cache };

    public string Cache => Path.Combine(_home.FullName, "cache");

    public Dictionary<string, string> Variables { get; }

    /// <summary>Nothing on standard output, and one line on standard error.</summary>
    public static void AssertFailed(FinishedProcess result, int exitCode, string cause)
    {
        Assert.Contains(cause, result.Errors);
        Assert.Matches(@"\Aerror: [^\n]+\n\z", result.Errors);
        Assert.Equal((exitCode, ""), (result.ExitCode, result.Output));
    }

    /// <summary>Progress lines are left out, since whether there are any depends on how busy the machine is.</summary>
    public async Task<FinishedProcess> RunAsync(params string[] arguments)
    {
        var result = await FinishedProcess.RunAsync([.. LathePrograms.Cli, .. arguments], Variables);
        return result with { Errors = Regex.Replace(result.Errors, "^Indexing: .*\n", "", RegexOptions.Multiline) };
    }

    public async Task<FinishedProcess> SucceedAsync(params string[] arguments)
    {
        var result = await RunAsync(arguments);
        Assert.True(result.ExitCode == 0, result.ToString());
        return result;
    }

    public async Task<SearchResponse> SearchAsync(params string[] arguments) =>
        SearchResponse.Parser.ParseJson((await SucceedAsync(["search", "--json", .. arguments])).Output);

    /// <summary>Writes a file for the command to read, and returns its path.</summary>
    public string Write(string name, string text, Encoding? encoding = null)
    {
        var path = Path.Combine(_home.FullName, name);
        File.WriteAllText(path, text, encoding ?? new UTF8Encoding());
        return path;
    }

    public void Dispose() => _home.Delete(recursive: true);
}
