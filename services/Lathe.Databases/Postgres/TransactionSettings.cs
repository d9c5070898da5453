namespace Lathe.Databases.Postgres;

/// <summary>
/// The statements that begin Lathe's transactions. Settings are local to a transaction because PgBouncer drops start-up
/// options, and would pass a session's settings on to other clients.
/// </summary>
internal static class TransactionSettings
{
    /// <summary>Asked for UTF-8, a SQL_ASCII database fails at the first stray byte. This way it sends what it has.</summary>
    private const string Encoding =
        "CASE getdatabaseencoding() WHEN 'SQL_ASCII' THEN set_config('client_encoding', 'SQL_ASCII', true) END";

    /// <summary>Read-only, and the same text for a value whatever the server's or the role's defaults.</summary>
    private static readonly (string Name, string Value)[] Common =
    [
        ("transaction_read_only", "on"),
        ("DateStyle", "ISO, MDY"),
        ("TimeZone", "UTC"),
        ("IntervalStyle", "postgres"),
        ("extra_float_digits", "1"),
        ("standard_conforming_strings", "on"),
        ("jit", "off"),
    ];

    public static string ForSnapshot { get; } = Select(
    [
        ("statement_timeout", "6h"),
        ("lock_timeout", "30s"),
        ("idle_in_transaction_session_timeout", "1h"),
        ("work_mem", "64MB"),

        // A keyless table must be read from its first page to its last, every time.
        ("synchronize_seqscans", "off"),
        ("max_parallel_workers_per_gather", "0"),
        ("enable_indexonlyscan", "off"),
    ]);

    /// <summary>Its last column is the server's process id.</summary>
    public static string ForFetch(TimeSpan timeout) =>
        Select([("statement_timeout", $"{(int)Math.Clamp(timeout.TotalMilliseconds, 1, int.MaxValue)}")])
        + ", pg_backend_pid()::text";

    private static string Select((string Name, string Value)[] settings) =>
        $"SELECT {Encoding}, "
        + string.Join(", ", Common.Concat(settings).Select(s => $"set_config('{s.Name}', '{s.Value}', true)"));
}
