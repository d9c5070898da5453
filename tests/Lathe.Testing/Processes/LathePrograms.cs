using System.Reflection;

namespace Lathe.Testing;

/// <summary>The command lines of Lathe's programs, as built in the same configuration as this assembly.</summary>
public static class LathePrograms
{
    public static string Repository { get; } = FindRepository(new DirectoryInfo(AppContext.BaseDirectory));

    public static string[] Indexer => CommandOf("Lathe.Indexer");

    public static string[] Matcher => CommandOf("Lathe.Matcher");

    public static string[] Networker => CommandOf("Lathe.Networker");

    public static string[] Cli => CommandOf("Lathe.Cli", "lathe");

    /// <param name="checkout">Another one than this, to run another release.</param>
    internal static string[] CommandOf(string project, string? assembly = null, string? checkout = null)
    {
        var configuration = typeof(LathePrograms).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>()!.Configuration;
        var path = Path.Combine(
            checkout ?? Repository, "services", project, "bin", configuration, $"net{Environment.Version.Major}.0",
            $"{assembly ?? project}.dll");
        return File.Exists(path)
            ? ["dotnet", path]
            : throw new FileNotFoundException($"Build {project} in {configuration} first.", path);
    }

    private static string FindRepository(DirectoryInfo folder) => File.Exists(Path.Combine(folder.FullName, "Lathe.sln"))
        ? folder.FullName
        : FindRepository(
            folder.Parent ?? throw new DirectoryNotFoundException("This program must run inside Lathe's repository."));
}
