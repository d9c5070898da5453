using System.CommandLine;
using Lathe.Cli.Local;
using Lathe.Cli.Output;
using Lathe.Cli.Remote;
using Lathe.Hosting.Configuration;

namespace Lathe.Cli.Commands;

/// <summary>The flags that say which database is meant, and where Lathe runs.</summary>
internal sealed class SourceFlags
{
    private readonly Option<string> _database = new("--db")
    {
        HelpName = "URL|FILE",
        Description = "A postgres://, mysql:// or mariadb:// URL, an Npgsql connection string or a SQLite file. "
            + "The default is a demo of films",
    };

    private readonly Option<string> _config = new("--config")
    {
        HelpName = "FILE",
        Description = "A JSON configuration file. The default is $LATHE_CONFIG",
    };

    private readonly Option<string> _source = new("--source")
    {
        HelpName = "NAME",
        Description = "The source, where the configuration or the server has several",
    };

    private readonly Option<string> _server = new("--server")
    {
        HelpName = "URL",
        Description = "Ask a running Lathe, at its gRPC port",
    };

    private readonly Option<string> _apiKey = new("--api-key")
    {
        HelpName = "KEY",
        Description = "The key or JWT for --server, or a tenant's key. The default is $LATHE_API_KEY, which others cannot see",
    };

    public void AddLocalTo(Command command)
    {
        command.Add(_database);
        command.Add(_config);
        command.Add(_source);
    }

    public void AddTo(Command command)
    {
        AddLocalTo(command);
        command.Add(_server);
        command.Add(_apiKey);
        command.Forbid(_server, _database);
        command.Forbid(_server, _config);
    }

    /// <summary>The configuration, with the source that was named or else all of them.</summary>
    public LatheOptions Narrowed(ParseResult parsed)
    {
        var options = Options(parsed);
        if (parsed.GetValue(_source) is not { } source)
        {
            return options;
        }

        return options with { Sources = new() { [source] = options.Sources[LocalSources.Choose(options, source)] } };
    }

    /// <summary>The source that was named, or else all the local ones.</summary>
    public IEnumerable<ILathe> OpenEach(ParseResult parsed)
    {
        if (parsed.GetValue(_server) is not null || parsed.GetValue(_source) is not null)
        {
            return [Open(parsed)];
        }

        var options = Options(parsed);
        return options.Sources.Keys.Select(source => new LocalLathe(options, source, CacheFolder.Default, Terminal.Error));
    }

    public ILathe Open(ParseResult parsed)
    {
        var apiKey = parsed.GetValue(_apiKey) ?? Environment.GetEnvironmentVariable("LATHE_API_KEY");
        if (parsed.GetValue(_server) is { } server)
        {
            return new RemoteLathe(server, apiKey, parsed.GetValue(_source) ?? "", Terminal.Error);
        }

        var options = Options(parsed);
        var claims = options.Auth.Keys.Values.FirstOrDefault(key => key.Key == apiKey)?.Claims;
        return new LocalLathe(
            options, LocalSources.Choose(options, parsed.GetValue(_source)), CacheFolder.Default, Terminal.Error, claims);
    }

    private LatheOptions Options(ParseResult parsed) => LocalSources.Apply(
        LatheOptions.Load(parsed.GetValue(_config)), parsed.GetValue(_database), parsed.GetValue(_source), CacheFolder.Default);
}
