using System.CommandLine;
using System.CommandLine.Invocation;
using System.Text.RegularExpressions;
using Lathe.Cli.Output;
using Lathe.Index.Versions;
using Lathe.Model;

namespace Lathe.Cli.Commands;

internal enum ExitCode
{
    Success = 0,
    Failure = 1,
    Usage = 2,
    BelowMinimum = 3,
    Interrupted = 130,
}

/// <summary>The <c>lathe</c> command. Whatever goes wrong ends here, as one line and an exit code.</summary>
internal static partial class LatheCommand
{
    public static async Task<int> RunAsync(string[] args)
    {
        // Nearly every command needs it, and until then the other cores are idle.
        _ = Task.Run(ManifestFile.Prepare);

        var root = new RootCommand("Keyword search over relational databases.")
        {
            new SearchCommand(), new IndexCommand(), new ServeCommand(), new EvalCommand(), new SchemaCommand(),
            new PruneCommand(), new McpCommand(),
        };

        // A word that begins with @ is something to search for, not a file of more arguments.
        var parsed = root.Parse(
            args.Length > 0 ? args : ["--help"], new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0 && parsed.Action is ParseErrorAction)
        {
            var help = parsed.CommandResult.Command == root
                ? "lathe --help"
                : $"lathe {parsed.CommandResult.Command.Name} --help";
            var mistake = parsed.UnmatchedTokens is [var stray, ..] ? $"Did not expect '{stray}'." : parsed.Errors[0].Message;
            return Fail(ExitCode.Usage, $"{mistake} See {help}.");
        }

        try
        {
            return await parsed.InvokeAsync(new InvocationConfiguration
            {
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = TimeSpan.FromSeconds(30),
            });
        }
        catch (LatheException failure)
        {
            return Fail(ExitCode.Failure, failure.Message);
        }
        catch (OperationCanceledException)
        {
            return (int)ExitCode.Interrupted;
        }
        catch (Exception bug) when (Environment.GetEnvironmentVariable("LATHE_DEBUG") is null)
        {
            return Fail(ExitCode.Failure, $"Unexpected {bug.GetType().Name}: {bug.Message} Set LATHE_DEBUG=1 for the details.");
        }
    }

    // A message may quote an argument, and a misplaced argument may be a connection string.
    private static int Fail(ExitCode code, string message)
    {
        Terminal.Error.Line(new Piece("error: ", Style.Error), Password().Replace(message, "***"));
        return (int)code;
    }

    [GeneratedRegex(
        @"(?<=://[^:/@\s]*:)\S+(?=@)|(?<=\b(password|pwd)\s*=\s*)[^;&]+?(?=[;&]|'?\. See lathe|$)", RegexOptions.IgnoreCase)]
    private static partial Regex Password();
}
