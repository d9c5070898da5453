using System.Text.RegularExpressions;
using Lathe.Cli.Demo;
using Lathe.Hosting.Configuration;
using Lathe.Model;

namespace Lathe.Cli.Local;

/// <summary>Works out the sources from <c>--db</c>, <c>--source</c> and the configuration.</summary>
internal static partial class LocalSources
{
    /// <summary>
    /// With <c>--db</c> there is one source, which takes the settings of the named or only configured one. Without it
    /// there are the configured sources, or else the demo.
    /// </summary>
    public static LatheOptions Apply(LatheOptions options, string? database, string? source, CacheFolder cache)
    {
        if (database is null)
        {
            return options.Sources.Count > 0
                ? options
                : WithOnly(options, DemoDatabase.SourceName, new SourceOptions { Database = DemoDatabase.Ensure(cache) });
        }

        if (string.IsNullOrWhiteSpace(database))
        {
            throw new LatheException(Fault.InvalidRequest, "--db is empty. Give a postgres:// or mysql:// URL, or a SQLite file.");
        }

        // Falling back on default settings here would index what the configuration hides.
        var name = options.Sources.Count > 0 ? Choose(options, source) : source ?? NameOf(database);
        return WithOnly(
            options, name, (options.Sources.GetValueOrDefault(name) ?? new SourceOptions()) with { Database = database });
    }

    public static string Choose(LatheOptions options, string? source)
    {
        var names = string.Join(", ", options.Sources.Keys.Order(StringComparer.Ordinal));
        if (source is null)
        {
            return options.Sources.Count == 1
                ? options.Sources.Keys.Single()
                : throw new LatheException(
                    Fault.InvalidRequest, $"There are several sources. Choose one with --source: {names}.");
        }

        return options.Sources.ContainsKey(source)
            ? source
            : throw new LatheException(Fault.SourceNotFound, $"There is no source named '{source}'. The sources are: {names}.");
    }

    private static LatheOptions WithOnly(LatheOptions options, string name, SourceOptions source) =>
        options with { Sources = new() { [name] = source } };

    /// <summary>
    /// The database's own name where it is a plain one. No other part of the target, such as a password, is used.
    /// </summary>
    private static string NameOf(string database)
    {
        var name = File.Exists(database)
            ? Path.GetFileNameWithoutExtension(database)
            : DatabaseName().Match(database).Groups["name"].Value;
        return name.Length is > 0 and <= 64 && name.All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '_') ? name : "default";
    }

    [GeneratedRegex(@"^\w+://[^/]*/(?<name>[^/?@]+)(\?[^@]*)?$|(^|;)\s*[Dd]atabase\s*=\s*(?<name>[^;]+)")]
    private static partial Regex DatabaseName();
}
