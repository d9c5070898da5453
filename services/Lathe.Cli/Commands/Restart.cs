using System.Globalization;
using System.Runtime.InteropServices;

namespace Lathe.Cli.Commands;

/// <summary>
/// The installed tool puts off optimizing its code again, since a short command is over before that pays. A server wants it done
/// at once, and the runtime reads the setting only as it starts. So the server replaces its process with a new run of itself.
/// </summary>
internal static partial class Restart
{
    private const string Variable = "DOTNET_TC_CallCountingDelayMs";

    /// <summary>Returns only if there is no need, or if it fails. The command then runs as it is.</summary>
    public static void ToOptimizeAtOnce(string[] arguments)
    {
        // Precompiling.targets sets this.
        if (AppContext.GetData("Lathe.ServingCallCountingDelayMs") is not string delay
            || Environment.GetEnvironmentVariable(Variable) is not null
            || Environment.ProcessPath is not { } program
            || SetVariable(Variable, $"{int.Parse(delay, CultureInfo.InvariantCulture):x}", overwrite: 1) != 0)
        {
            return;
        }

        RemoveDiagnosticSocket();
        _ = Execute(program, [program, .. arguments, null]);
    }

    // The new runtime wants the same name for its own, which tools such as dotnet-counters connect to.
    private static void RemoveDiagnosticSocket()
    {
        try
        {
            Array.ForEach(Directory.GetFiles(Path.GetTempPath(), $"dotnet-diagnostic-{Environment.ProcessId}-*"), File.Delete);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // Only those tools need it.
        }
    }

    [LibraryImport("libc", EntryPoint = "setenv", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int SetVariable(string name, string value, int overwrite);

    [LibraryImport("libc", EntryPoint = "execv", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Execute(string program, string?[] arguments);
}
