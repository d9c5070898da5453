using System.Globalization;
using Lathe.Model;

namespace Lathe.Databases.Postgres.Targets;

/// <summary>Connection parameters by libpq's names, from whichever place gave them first.</summary>
internal sealed class Parameters
{
    /// <summary>Every parameter of libpq 18, with the variable that stands in for it.</summary>
    private static readonly Dictionary<string, string?> Variables = new(StringComparer.OrdinalIgnoreCase)
    {
        ["host"] = "PGHOST",
        ["hostaddr"] = "PGHOSTADDR",
        ["port"] = "PGPORT",
        ["dbname"] = "PGDATABASE",
        ["user"] = "PGUSER",
        ["password"] = "PGPASSWORD",
        ["passfile"] = "PGPASSFILE",
        ["service"] = "PGSERVICE",
        ["options"] = "PGOPTIONS",
        ["application_name"] = "PGAPPNAME",
        ["fallback_application_name"] = null,
        ["connect_timeout"] = "PGCONNECT_TIMEOUT",
        ["keepalives"] = null,
        ["keepalives_idle"] = null,
        ["keepalives_interval"] = null,
        ["target_session_attrs"] = "PGTARGETSESSIONATTRS",
        ["load_balance_hosts"] = "PGLOADBALANCEHOSTS",
        ["require_auth"] = "PGREQUIREAUTH",
        ["channel_binding"] = "PGCHANNELBINDING",
        ["gssencmode"] = "PGGSSENCMODE",
        ["krbsrvname"] = "PGKRBSRVNAME",
        ["sslmode"] = "PGSSLMODE",
        ["requiressl"] = "PGREQUIRESSL",
        ["sslnegotiation"] = "PGSSLNEGOTIATION",
        ["sslrootcert"] = "PGSSLROOTCERT",
        ["sslcert"] = "PGSSLCERT",
        ["sslkey"] = "PGSSLKEY",
        ["sslpassword"] = null,
        ["sslcertmode"] = "PGSSLCERTMODE",
        ["sslsni"] = "PGSSLSNI",
        ["ssl_min_protocol_version"] = "PGSSLMINPROTOCOLVERSION",
        ["ssl_max_protocol_version"] = "PGSSLMAXPROTOCOLVERSION",

        // The driver cannot do these, so they are refused wherever libpq would act on them.
        ["sslcrl"] = "PGSSLCRL",
        ["sslcrldir"] = "PGSSLCRLDIR",
        ["requirepeer"] = "PGREQUIREPEER",
        ["min_protocol_version"] = "PGMINPROTOCOLVERSION",
        ["replication"] = null,
        ["scram_client_key"] = null,
        ["scram_server_key"] = null,
        ["oauth_issuer"] = null,
        ["oauth_client_id"] = null,
        ["oauth_client_secret"] = null,
        ["oauth_scope"] = null,

        // These are accepted and have no effect. None of them makes a connection safer.
        ["client_encoding"] = null,
        ["keepalives_count"] = null,
        ["tcp_user_timeout"] = null,
        ["max_protocol_version"] = null,
        ["sslcompression"] = null,
        ["sslkeylogfile"] = null,
        ["gsslib"] = null,
        ["gssdelegation"] = null,
    };

    private readonly Dictionary<string, (string Value, string? Origin)> _given = new(StringComparer.OrdinalIgnoreCase);

    public string? this[string name] => _given.TryGetValue(name, out var given) && given.Value.Length > 0 ? given.Value : null;

    public static bool IsKnown(string name) => Variables.ContainsKey(name);

    public static LatheException Invalid(string message) => new(Fault.InvalidConfiguration, message);

    /// <summary>Within the target itself, the last mention of a parameter counts.</summary>
    public void Set(string name, string value) => _given[name] = (value, null);

    public void SetUnlessGiven(string name, string? value, string? origin = null)
    {
        if (this[name] is null && !string.IsNullOrEmpty(value))
        {
            _given[name] = (value, origin);
        }
    }

    /// <summary>Fills the gaps from the service file, and then from the environment.</summary>
    public void Complete(Func<string, string?> environment)
    {
        TakeRequireSsl();
        SetUnlessGiven("service", environment("PGSERVICE"), "PGSERVICE");
        if (this["service"] is { } service)
        {
            ServiceFile.Read(service, environment, this);
        }

        foreach (var (name, variable) in Variables.Where(entry => entry.Value is not null))
        {
            SetUnlessGiven(name, environment(variable!), variable);
        }

        TakeRequireSsl();
    }

    /// <summary>The value if it is one of the choices, or null if it is not given.</summary>
    public string? OneOf(string name, params string[] choices) => this[name] is not { } value
        ? null
        : choices.FirstOrDefault(choice => Spelling(choice) == Spelling(value))
            ?? throw Invalid($"The database's {Mention(name)} must be one of {string.Join(", ", choices)}.");

    public int? Number(string name) => this[name] is not { } value
        ? null
        : int.TryParse(value, CultureInfo.InvariantCulture, out var number) ? number : throw NotValid(name);

    public LatheException NotValid(string name) => Invalid($"The database's {Mention(name)} is not valid.");

    public void Refuse(string name, string reason)
    {
        if (this[name] is not null)
        {
            throw Invalid($"Lathe cannot honour the database's {Mention(name)}: {reason}.");
        }
    }

    public string Mention(string name) => _given.GetValueOrDefault(name).Origin is { } origin ? $"{name} (from {origin})" : name;

    /// <summary>Npgsql's <c>VerifyFull</c> is libpq's <c>verify-full</c>.</summary>
    private static string Spelling(string choice) => choice.Replace("-", "").ToLowerInvariant();

    private void TakeRequireSsl() =>
        SetUnlessGiven("sslmode", OneOf("requiressl", "0", "1") == "1" ? "require" : null, "requiressl");
}
