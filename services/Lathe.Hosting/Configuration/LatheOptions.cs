using System.ComponentModel.DataAnnotations;
using Microsoft.Extensions.Logging;

namespace Lathe.Hosting.Configuration;

/// <summary>The configuration of every Lathe program, as docs/configuration.md describes it. Each reads what it needs.</summary>
public sealed record LatheOptions
{
    public Dictionary<string, SourceOptions> Sources { get; init; } = [];

    /// <summary>A <c>redis://</c> or <c>rediss://</c> URL, or a StackExchange.Redis connection string.</summary>
    public string Redis { get; init; } = "127.0.0.1:6379";

    /// <summary>Where the Matcher finds Networkers: one URL, whose host may have many addresses, or several URLs.</summary>
    public string[] Networker { get; init; } = ["http://127.0.0.1:8082"];

    /// <summary>The IP address to listen on, or <c>*</c> for all.</summary>
    public string Listen { get; init; } = "127.0.0.1";

    /// <summary>Null for the program's own default, and 0 for any free port.</summary>
    [Range(0, ushort.MaxValue)]
    public int? GrpcPort { get; init; }

    /// <inheritdoc cref="GrpcPort"/>
    [Range(0, ushort.MaxValue)]
    public int? HttpPort { get; init; }

    /// <summary>The most memory that one process spends on index blocks.</summary>
    [Range(1, 1 << 20)]
    public int CacheMb { get; init; } = 192;

    /// <summary>How often the Indexer looks for changed tables.</summary>
    public TimeSpan RefreshInterval { get; init; } = TimeSpan.FromMinutes(1);

    /// <summary>How often the Indexer scans every table, whether it seems changed or not.</summary>
    public TimeSpan FullRebuildInterval { get; init; } = TimeSpan.FromHours(24);

    /// <summary>How long a build may go without progress before it is given up.</summary>
    public TimeSpan BuildStallLimit { get; init; } = TimeSpan.FromMinutes(15);

    /// <summary>How long a replaced version is kept, so that its page tokens still work.</summary>
    public TimeSpan OldVersionLifetime { get; init; } = TimeSpan.FromMinutes(15);

    /// <summary>The time limit of a SQL statement that serves a request.</summary>
    public TimeSpan StatementTimeout { get; init; } = TimeSpan.FromSeconds(5);

    /// <summary>The time limit of any request but a build.</summary>
    public TimeSpan RequestTimeout { get; init; } = TimeSpan.FromSeconds(15);

    /// <summary>Spend up to three seconds on searches of its own before reporting ready.</summary>
    public bool WarmUp { get; init; } = true;

    /// <summary>Requests beyond this many at once are refused, not queued.</summary>
    [Range(1, 10_000)]
    public int MaxConcurrentRequests { get; init; } = 128;

    /// <summary>The sites whose pages may call Lathe from a browser, each like <c>https://app.example.com</c>.</summary>
    public string[] AllowedOrigins { get; init; } = [];

    public AuthOptions Auth { get; init; } = new();

    public TlsOptions Tls { get; init; } = new();

    public LogOptions Log { get; init; } = new();

    public long CacheBytes => CacheMb * (1L << 20);

    /// <summary>Reads a JSON file, or else the one that <c>LATHE_CONFIG</c> names, then the <c>LATHE__…</c> variables.</summary>
    public static LatheOptions Load(string? file = null) => OptionsLoader.Load(file, Environment.GetEnvironmentVariables());
}

/// <summary>The paths of PEM files.</summary>
public sealed record TlsOptions
{
    /// <summary>The server's certificate, followed by any intermediate ones. With it, every port speaks TLS only.</summary>
    public string? CertificateFile { get; init; }

    /// <summary>The certificate's private key, unless it is in the certificate's file.</summary>
    public string? KeyFile { get; init; }

    /// <summary>Authorities to trust besides the system's, when calling the Networker, Redis or a JWT issuer.</summary>
    public string? CaFile { get; init; }
}

public sealed record LogOptions
{
    public LogLevel Level { get; init; } = LogLevel.Information;

    /// <summary>Null for the program's own default: JSON for a service, text for <c>lathe serve</c>.</summary>
    public LogFormat? Format { get; init; }

    /// <summary>Log the text of each query, which may be personal data.</summary>
    public bool Queries { get; init; }
}

public enum LogFormat
{
    Json,
    Text,
}
