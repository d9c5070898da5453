using System.Globalization;
using Lathe.Model;
using Npgsql;

namespace Lathe.Databases.Postgres;

/// <summary>Reads URLs and connection strings. No message here repeats the target, which may hold a password.</summary>
internal static class PostgresTarget
{
    /// <summary>libpq's URL parameters, and Npgsql's names for them.</summary>
    private static readonly Dictionary<string, string> Parameters = new(StringComparer.OrdinalIgnoreCase)
    {
        ["host"] = "Host",
        ["port"] = "Port",
        ["dbname"] = "Database",
        ["user"] = "Username",
        ["password"] = "Password",
        ["passfile"] = "Passfile",
        ["options"] = "Options",
        ["application_name"] = "Application Name",
        ["connect_timeout"] = "Timeout",
        ["sslmode"] = "SSL Mode",
        ["sslcert"] = "SSL Certificate",
        ["sslkey"] = "SSL Key",
        ["sslpassword"] = "SSL Password",
        ["sslrootcert"] = "Root Certificate",
        ["sslnegotiation"] = "SSL Negotiation",
        ["channel_binding"] = "Channel Binding",
        ["gssencmode"] = "GSS Encryption Mode",
        ["target_session_attrs"] = "Target Session Attributes",
    };

    public static NpgsqlConnectionStringBuilder Parse(string target)
    {
        target = target.Trim();
        var isConnectionString = target.IndexOf('=') is > 0 and var equals && !target.AsSpan(0, equals).ContainsAny(':', '/');
        var settings = isConnectionString ? ParseConnectionString(target) : ParseUrl(target);

        settings.Host ??= Environment.GetEnvironmentVariable("PGHOST") ?? "localhost";
        settings.Username ??= Environment.GetEnvironmentVariable("PGUSER") ?? Environment.UserName;
        settings.Database ??= Environment.GetEnvironmentVariable("PGDATABASE") ?? settings.Username;
        if (!settings.ShouldSerialize("Port") && Environment.GetEnvironmentVariable("PGPORT") is { Length: > 0 } port)
        {
            Set(settings, "Port", port);
        }

        // In libpq's "host=a password=b", Npgsql takes all the rest for the first value.
        if ($"{settings.Host}{settings.Username}{settings.Database}".Contains('='))
        {
            throw Invalid("Separate the connection string's settings with semicolons, as in Host=db;Database=shop;Username=me.");
        }

        return settings;
    }

    public static string Describe(NpgsqlConnectionStringBuilder settings) =>
        $"postgres://{settings.Username}@{Endpoint(settings)}/{settings.Database}";

    public static string Endpoint(NpgsqlConnectionStringBuilder settings) =>
        settings.Host!.Contains(',') ? settings.Host : $"{settings.Host}:{settings.Port}";

    private static NpgsqlConnectionStringBuilder ParseConnectionString(string target)
    {
        try
        {
            return new NpgsqlConnectionStringBuilder(target);
        }
        catch (ArgumentException error)
        {
            var setting = error.ParamName is { Length: > 0 } name && name.All(c => char.IsAsciiLetter(c) || c is ' ' or '_')
                ? $": the setting '{name}' is unknown or has a wrong value"
                : "";
            throw Invalid($"The connection string cannot be read{setting}. Its form is Host=db;Database=shop;Username=me.");
        }
    }

    /// <summary>
    /// Read by hand because <see cref="Uri"/> refuses several hosts, and passwords that were not percent-encoded.
    /// </summary>
    private static NpgsqlConnectionStringBuilder ParseUrl(string url)
    {
        var (scheme, rest) = SplitAt(url, url.IndexOf("://", StringComparison.Ordinal), 3);
        if (scheme.ToLowerInvariant() is not ("postgres" or "postgresql"))
        {
            throw Invalid("Lathe reads PostgreSQL and SQLite. Give a URL that begins postgres://, or the path of a SQLite file.");
        }

        var (location, query) = SplitAt(rest, QueryStart(rest));
        var at = location.LastIndexOf('@');
        var credentials = at < 0 ? "" : location[..at];
        var (user, password) = SplitAt(credentials, credentials.IndexOf(':'));
        var (hosts, database) = SplitAt(location[(at + 1)..], location[(at + 1)..].IndexOf('/'));
        var colon = hosts.LastIndexOf(':');
        var (host, port) = SplitAt(hosts, colon > hosts.LastIndexOf(']') && !hosts.Contains(',') ? colon : -1);

        var settings = new NpgsqlConnectionStringBuilder();
        Set(settings, "Host", host);
        Set(settings, "Port", port);
        Set(settings, "Username", user);
        Set(settings, "Password", password);
        Set(settings, "Database", database);
        foreach (var pair in query.Split('&', StringSplitOptions.RemoveEmptyEntries))
        {
            var (name, value) = SplitAt(pair, pair.IndexOf('='));
            if (!Parameters.TryGetValue(name, out var setting))
            {
                var which = pair.Contains('=') && !value.Contains('@') ? $" '{name}'" : "";
                throw Invalid($"The database URL has an unknown parameter{which}. Known: {string.Join(", ", Parameters.Keys)}.");
            }

            Set(settings, setting, setting == "SSL Mode" ? value.Replace("-", "") : value);
        }

        return settings;
    }

    /// <summary>
    /// The first question mark that is followed by <c>name=</c>, or by no <c>@</c>. Others are part of a password.
    /// </summary>
    private static int QueryStart(string text)
    {
        for (var mark = text.IndexOf('?'); mark >= 0; mark = text.IndexOf('?', mark + 1))
        {
            var after = text[(mark + 1)..];
            if (!after.Contains('@') || Parameters.ContainsKey(after.Split('=')[0]))
            {
                return mark;
            }
        }

        return -1;
    }

    private static void Set(NpgsqlConnectionStringBuilder settings, string name, string value)
    {
        try
        {
            if (value.Length > 0)
            {
                var text = Uri.UnescapeDataString(value);
                settings[name] = name == "Port" ? (int)ushort.Parse(text, CultureInfo.InvariantCulture) : text;
            }
        }
        catch (Exception error) when (error is ArgumentException or FormatException or OverflowException)
        {
            throw Invalid($"The database's {name.ToLowerInvariant()} is not valid.");
        }
    }

    private static (string Before, string After) SplitAt(string text, int index, int width = 1) =>
        index < 0 ? (text, "") : (text[..index], text[(index + width)..]);

    private static LatheException Invalid(string message) => new(Fault.InvalidConfiguration, message);
}
