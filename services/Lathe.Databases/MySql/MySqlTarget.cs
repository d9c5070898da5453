using System.Globalization;
using System.Text.RegularExpressions;
using MySqlConnector;

namespace Lathe.Databases.MySql;

/// <summary>Where and how to connect. No message here repeats the URL, which may hold a password.</summary>
internal sealed partial record MySqlTarget(MySqlConnectionStringBuilder Settings, MySqlTls Tls)
{
    public string Server => Settings.ConnectionProtocol == MySqlConnectionProtocol.UnixSocket
        ? Settings.Server
        : $"{(Settings.Server.Contains(':') ? $"[{Settings.Server}]" : Settings.Server)}:{Settings.Port}";

    public string Description => $"mysql://{Settings.UserID}@{Server}/{Settings.Database}";

    public static MySqlTarget Parse(string target)
    {
        var url = Url().Match(target.Trim());
        if (!url.Success)
        {
            throw UrlOptions.Mistake(
                "is not of the form mysql://user:password@host:port/database. Percent-encode any / ? @ or % in the password");
        }

        string? Part(string name) => url.Groups[name].Length > 0 ? Uri.UnescapeDataString(url.Groups[name].Value) : null;
        var options = new UrlOptions(url.Groups["options"].Value);
        var socket = options.Take("socket", "unix-socket");
        var settings = new MySqlConnectionStringBuilder
        {
            Server = socket ?? Part("host") ?? "localhost",
            ConnectionProtocol = socket is null ? MySqlConnectionProtocol.Sockets : MySqlConnectionProtocol.UnixSocket,
            Port = Number("port", Part("port"), ushort.MaxValue) ?? 3306,
            UserID = options.Take("user") ?? Part("user") ?? Environment.UserName,
            Password = options.Take("password") ?? Part("password") ?? Environment.GetEnvironmentVariable("MYSQL_PWD") ?? "",
            Database = Part("database") ?? throw UrlOptions.Mistake("names no database. Put it last, as in mysql://host/shop"),
            ConnectionTimeout = Number("connect-timeout", options.Take("connect-timeout"), 3600) ?? 5,
            MaximumPoolSize = Number("max-pool-size", options.Take("max-pool-size"), 1000) ?? 16,
            AllowPublicKeyRetrieval = options.TakeFlag("get-server-public-key", "allowPublicKeyRetrieval") ?? false,
            ServerRsaPublicKeyFile = options.TakeFile("server-public-key-path") ?? "",
            ApplicationName = "lathe",

            // Lathe sets a session up once, keeps its own time limits, and converts no values.
            ConnectionReset = false,
            DefaultCommandTimeout = 0,
            AllowUserVariables = true,
            AllowZeroDateTime = true,
            AutoEnlist = false,
            GuidFormat = MySqlGuidFormat.None,
            TreatTinyAsBoolean = false,
            Keepalive = 30,
        };
        var tls = new MySqlTls(options, settings);
        options.RefuseTheRest();
        return new MySqlTarget(settings, tls);
    }

    private static uint? Number(string name, string? text, uint most) => text is null
        ? null
        : uint.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number >= 1 && number <= most
            ? number
            : throw UrlOptions.Mistake($"needs a {name} from 1 to {most}");

    [GeneratedRegex("""
        ^[\w:+]+://
        ((?<user>[^:/?]*)(:(?<password>[^/?]*))?@)?
        (\[(?<host>[^\]/]+)\]|(?<host>[^:/?@,]*))(:(?<port>[^/?@]*))?
        (/(?<database>[^/?@]*))?(\?(?<options>.*))?$
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Url();
}
