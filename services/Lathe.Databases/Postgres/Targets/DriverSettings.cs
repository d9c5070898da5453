using Npgsql;

namespace Lathe.Databases.Postgres.Targets;

/// <summary>Translates between libpq's parameters and Npgsql's settings, which are also a form of target.</summary>
internal static class DriverSettings
{
    private const int LongestTimeout = 1024;

    /// <summary>Those whose values mean the same to both.</summary>
    private static readonly (string Parameter, string Setting)[] Verbatim =
    [
        ("dbname", "Database"), ("user", "Username"), ("password", "Password"), ("passfile", "Passfile"),
        ("options", "Options"), ("application_name", "Application Name"), ("krbsrvname", "Kerberos Service Name"),
        ("sslcert", "SSL Certificate"), ("sslkey", "SSL Key"), ("sslpassword", "SSL Password"),
    ];

    private static readonly (string Parameter, string Setting)[] Interpreted =
    [
        ("host", "Host"), ("port", "Port"), ("connect_timeout", "Timeout"), ("sslmode", "SSL Mode"),
        ("sslrootcert", "Root Certificate"), ("sslnegotiation", "SSL Negotiation"), ("channel_binding", "Channel Binding"),
        ("gssencmode", "GSS Encryption Mode"), ("require_auth", "Require Auth"),
        ("target_session_attrs", "Target Session Attributes"),
        ("keepalives_idle", "TCP Keepalive Time"), ("keepalives_interval", "TCP Keepalive Interval"),
    ];

    /// <summary>What libpq has a name for becomes a parameter, so that one set of rules applies to every form.</summary>
    public static (Parameters Parameters, NpgsqlConnectionStringBuilder Others) Read(string connectionString)
    {
        var (parameters, settings) = (new Parameters(), Parse(connectionString));

        // In "Host=a Password=b", Npgsql takes all the rest for the first value.
        if ($"{settings.Host}{settings.Username}{settings.Database}".Contains('='))
        {
            throw Parameters.Invalid(
                "Separate the connection string's settings with semicolons, as in Host=db;Database=shop;Username=me.");
        }

        foreach (var (parameter, setting) in Verbatim.Concat(Interpreted).Where(pair => settings.ShouldSerialize(pair.Setting)))
        {
            parameters.Set(parameter, $"{settings[setting]}");
            settings.Remove(setting);
        }

        parameters.SetUnlessGiven("load_balance_hosts", settings.LoadBalanceHosts ? "random" : null);

        // Removing a setting leaves its type's default behind, which is not always the driver's.
        return (parameters, new NpgsqlConnectionStringBuilder(settings.ConnectionString));
    }

    public static void Write(Parameters parameters, HostList hosts, NpgsqlConnectionStringBuilder settings)
    {
        parameters.SetUnlessGiven("user", Environment.UserName);
        parameters.SetUnlessGiven("dbname", parameters["user"]);
        parameters.SetUnlessGiven("application_name", parameters["fallback_application_name"] ?? "lathe");
        foreach (var (parameter, setting) in Verbatim.Where(pair => parameters[pair.Parameter] is not null))
        {
            settings[setting] = parameters[parameter];
        }

        (settings.Host, settings.Port) = hosts.ForDriver;
        settings.Timeout = Math.Clamp(parameters.Number("connect_timeout") ?? 5, 0, LongestTimeout);
        settings.LoadBalanceHosts = parameters.OneOf("load_balance_hosts", "disable", "random") == "random";
        (settings.ClientEncoding, settings.Encoding) = ("UTF8", "UTF8");

        // The driver sets these on a Unix socket too, which refuses them.
        var keepsAlive = parameters.Number("keepalives") != 0 && !hosts.HasSocket;
        settings.TcpKeepAlive &= keepsAlive;
        if (keepsAlive)
        {
            settings.TcpKeepAliveTime = parameters.Number("keepalives_idle") is > 0 and var idle ? idle : 60;
            settings.TcpKeepAliveInterval = parameters.Number("keepalives_interval") is > 0 and var interval ? interval : 10;
        }
    }

    private static NpgsqlConnectionStringBuilder Parse(string connectionString)
    {
        try
        {
            return new NpgsqlConnectionStringBuilder(connectionString);
        }
        catch (ArgumentException error)
        {
            var setting = error.ParamName is { Length: > 0 } name && name.All(c => char.IsAsciiLetter(c) || c is ' ' or '_')
                ? $": the setting '{name}' is unknown or has a wrong value"
                : "";
            throw Parameters.Invalid(
                $"The connection string cannot be read{setting}. Its form is Host=db;Database=shop;Username=me.");
        }
    }
}
