namespace Lathe.Databases.Postgres.Targets;

/// <summary>
/// libpq's URLs, and those that other tools derive from them. They are read by hand because <see cref="Uri"/> refuses
/// several hosts, and passwords that were not percent-encoded.
/// </summary>
internal static class PostgresUrl
{
    private const string Jdbc = "jdbc:";

    /// <summary>Other tools' parameters, with libpq's name for each. Those with none only tune that tool.</summary>
    private static readonly Dictionary<string, string?> Foreign = new(StringComparer.OrdinalIgnoreCase)
    {
        ["ssl"] = "sslmode",
        ["ApplicationName"] = "application_name",
        ["channelBinding"] = "channel_binding",
        ["connectTimeout"] = "connect_timeout",
        ["schema"] = null,
        ["currentSchema"] = null,
        ["pgbouncer"] = null,
        ["supa"] = null,
        ["connection_limit"] = null,
        ["pool_timeout"] = null,
        ["statement_cache_size"] = null,
        ["prepareThreshold"] = null,
        ["reWriteBatchedInserts"] = null,
        ["tcpKeepAlive"] = null,
    };

    public static Parameters Read(string url)
    {
        var isJdbc = url.StartsWith(Jdbc, StringComparison.OrdinalIgnoreCase);
        url = isJdbc ? url[Jdbc.Length..] : url;
        var (scheme, rest) = SplitAt(url, url.IndexOf("://", StringComparison.Ordinal), 3);

        // SQLAlchemy names its driver after a plus sign.
        if (scheme.Split('+')[0].ToLowerInvariant() is not ("postgres" or "postgresql"))
        {
            throw Parameters.Invalid(
                "Lathe reads PostgreSQL, MySQL, MariaDB and SQLite. "
                + "Give a URL that begins postgres:// or mysql://, or the path of a SQLite file.");
        }

        var (location, query) = SplitAt(rest, QueryStart(rest));
        var parameters = ReadLocation(location);
        foreach (var pair in query.Split('&', StringSplitOptions.RemoveEmptyEntries))
        {
            ReadPair(isJdbc ? pair.Replace('+', ' ') : pair, isJdbc, parameters);
        }

        return parameters;
    }

    private static Parameters ReadLocation(string location)
    {
        var at = location.LastIndexOf('@');
        var credentials = at < 0 ? "" : location[..at];
        var (user, password) = SplitAt(credentials, credentials.IndexOf(':'));
        var (hosts, database) = SplitAt(location[(at + 1)..], location[(at + 1)..].IndexOf('/'));
        var colon = hosts.LastIndexOf(':');
        var (host, port) = SplitAt(hosts, colon > hosts.LastIndexOf(']') && !hosts.Contains(',') ? colon : -1);

        var parameters = new Parameters();
        parameters.Set("host", Uri.UnescapeDataString(host));
        parameters.Set("port", port);
        parameters.Set("user", Uri.UnescapeDataString(user));
        parameters.Set("password", Uri.UnescapeDataString(password));
        parameters.Set("dbname", Uri.UnescapeDataString(database));
        return parameters;
    }

    private static void ReadPair(string pair, bool isJdbc, Parameters parameters)
    {
        var (name, encoded) = SplitAt(pair, pair.IndexOf('='));
        var value = Uri.UnescapeDataString(encoded);
        if (name.Equals("ssl", StringComparison.OrdinalIgnoreCase))
        {
            // JDBC's driver verifies the server when it is asked for TLS, and libpq does not.
            parameters.SetUnlessGiven("sslmode", origin: "ssl", value: value.ToLowerInvariant() switch
            {
                "true" or "1" or "" => isJdbc ? "verify-full" : "require",
                "false" or "0" => null,
                var mode => mode,
            });
        }
        else if (!pair.Contains('=') || !IsKnown(name))
        {
            var which = pair.Contains('=') && !encoded.Contains('@') ? $" '{name}'" : "";
            throw Parameters.Invalid($"The database URL has an unknown parameter{which}. It takes those that psql takes.");
        }
        else if (Foreign.GetValueOrDefault(name, name) is { } own)
        {
            parameters.Set(own, value);
        }
    }

    private static bool IsKnown(string name) => Parameters.IsKnown(name) || Foreign.ContainsKey(name);

    /// <summary>
    /// The first question mark that is followed by <c>name=</c>, or by no <c>@</c>. Others are part of a password.
    /// </summary>
    private static int QueryStart(string text)
    {
        for (var mark = text.IndexOf('?'); mark >= 0; mark = text.IndexOf('?', mark + 1))
        {
            var after = text[(mark + 1)..];
            if (!after.Contains('@') || IsKnown(after.Split('=')[0]))
            {
                return mark;
            }
        }

        return -1;
    }

    private static (string Before, string After) SplitAt(string text, int index, int width = 1) =>
        index < 0 ? (text, "") : (text[..index], text[(index + width)..]);
}
