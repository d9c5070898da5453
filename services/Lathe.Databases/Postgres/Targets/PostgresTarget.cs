using Npgsql;

namespace Lathe.Databases.Postgres.Targets;

/// <summary>
/// Where and how to connect, by libpq's rules. No message in this folder repeats the target, which may hold a password.
/// </summary>
internal sealed record PostgresTarget(NpgsqlConnectionStringBuilder Settings, HostList Hosts, TlsPolicy Tls, SessionKind? Session)
{
    public string Description => $"postgres://{Settings.Username}@{Hosts}/{Settings.Database}";

    public static PostgresTarget Parse(string target) => Parse(target, Environment.GetEnvironmentVariable);

    public static PostgresTarget Parse(string target, Func<string, string?> environment)
    {
        target = target.Trim();
        var isUrl = !(target.IndexOf('=') is > 0 and var equals && !target.AsSpan(0, equals).ContainsAny(':', '/'));
        var libpq = isUrl ? PostgresUrl.Read(target) : KeywordList.Read(target);
        var (parameters, settings) = libpq is null ? DriverSettings.Read(target) : (libpq, []);
        parameters.Complete(environment);

        var hosts = new HostList(parameters, prefersSocket: libpq is not null);
        var tls = new TlsPolicy(parameters, hosts, environment("HOME"), settings.CheckCertificateRevocation);
        DriverSettings.Write(parameters, hosts, settings);
        LoginPolicy.Write(parameters, hosts, settings);
        settings.SslMode = tls.Mode;
        settings.SslNegotiation = tls.IsDirect ? SslNegotiation.Direct : SslNegotiation.Postgres;

        var session = parameters.OneOf(
            "target_session_attrs", "any", "read-write", "read-only", "primary", "standby", "prefer-primary", "prefer-standby");
        settings.TargetSessionAttributes = hosts.IsSingle ? "any" : session ?? "any";
        return new PostgresTarget(settings, hosts, tls, hosts.IsSingle ? SessionKind.Of(session) : null);
    }
}
