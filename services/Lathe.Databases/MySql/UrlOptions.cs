using Lathe.Model;

namespace Lathe.Databases.MySql;

/// <summary>What follows a URL's question mark. <c>ssl-mode</c>, <c>ssl_mode</c> and <c>sslMode</c> are one name.</summary>
internal sealed class UrlOptions
{
    /// <summary>Other tools' options, which say nothing about where or how safely to connect.</summary>
    private static readonly string[] WithoutEffect =
    [
        "charset", "encoding", "characterEncoding", "useUnicode", "collation", "serverTimezone", "timezone", "parseTime", "loc",
        "connection_limit", "pool", "reconnect", "autoReconnect", "zeroDateTimeBehavior",
    ];

    private readonly Dictionary<string, (string Name, string Value)> _left = [];

    public UrlOptions(string query)
    {
        foreach (var pair in query.Split('&', StringSplitOptions.RemoveEmptyEntries).Select(pair => pair.Split('=', 2)))
        {
            if (pair is not [var name, var value]
                || !name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_'))
            {
                throw Mistake("has an option that is not of the form name=value");
            }

            if (!_left.TryAdd(Plain(name), (name, Uri.UnescapeDataString(value))))
            {
                throw Mistake($"has {name} twice");
            }
        }

        Array.ForEach(WithoutEffect, name => Take(name));
    }

    public static LatheException Mistake(string clause) => new(Fault.InvalidConfiguration, $"The MySQL URL {clause}.");

    public static string Plain(string word) => word.Replace("-", "").Replace("_", "").ToLowerInvariant();

    /// <summary>The value under the first of an option's names that is there.</summary>
    public string? Take(params string[] names) =>
        names.Select(name => _left.Remove(Plain(name), out var option) ? option.Value : null).FirstOrDefault(v => v is not null);

    public bool? TakeFlag(params string[] names) => Take(names)?.ToLowerInvariant() switch
    {
        null => null,
        "true" or "1" => true,
        "false" or "0" => false,
        _ => throw Mistake($"needs true or false for {names[0]}"),
    };

    public string? TakeFile(string name) => Take(name) switch
    {
        null => null,
        var path => File.Exists(path) ? path : throw Mistake($"has {name}={path}, and there is no such file"),
    };

    public void RefuseTheRest()
    {
        if (_left.Count > 0)
        {
            throw Mistake($"has the option {_left.Values.First().Name}, which Lathe cannot honour");
        }
    }
}
