using System.Text.Json;
using Lathe.Benchmark.Data;

namespace Lathe.Benchmark;

/// <summary>What the sections of one run share.</summary>
internal sealed class Bench(Settings settings) : IAsyncDisposable
{
    private readonly Lazy<Task<SourceServer>> _server = new(SourceServer.StartAsync);
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("lathe-benchmark-");
    private Task<InstalledTool>? _tool;

    public Report Report { get; } = new();

    public Settings Settings => settings;

    /// <summary>The least length of a measurement.</summary>
    public TimeSpan Period => settings.Period;

    public string NewFolder() => _folder.CreateSubdirectory(Path.GetRandomFileName()).FullName;

    public Task<InstalledTool> ToolAsync() => _tool ??= InstalledTool.FindOrInstallAsync(settings.Tool, NewFolder());

    /// <summary>A section that fails is a row of the report, and the others still run.</summary>
    public async Task RunAsync(string name, Func<Bench, Task> section)
    {
        Report.Progress(name);
        try
        {
            await section(this);
        }
        catch (FileNotFoundException missing)
        {
            Report.NotRun(name, missing.Message);
        }
        catch (Exception error)
        {
            Report.Failed(name, error);
        }
    }

    public async Task<Source> SampleAsync(string name)
    {
        var postgres = await _server.Value;
        if (!await postgres.HasAsync(name))
        {
            await Shell.RunAsync([DataFile("databases/load"), name], postgres.Variables);
        }

        return new Source(postgres, name);
    }

    public async Task<Source> GeneratedAsync(GeneratedDatabase database)
    {
        var postgres = await _server.Value;
        if (!await postgres.HasAsync(database.Name))
        {
            Report.Progress($"generating {database.Name}");
            await database.CreateAsync(postgres);
        }

        return new Source(postgres, database.Name);
    }

    /// <summary>The keyword queries of a sample database, as searches of the source of that name.</summary>
    public Search[] QuerySet(string name) =>
        [.. Lines($"queries/{name}.jsonl").Select(line => new Search(name, line.GetProperty("query").GetString()!))];

    public Search[] QuestionSet(string name) =>
    [
        .. Lines($"questions/{name}.jsonl").Select(
            line => new Search(line.GetProperty("database").GetString()!, line.GetProperty("question").GetString()!)),
    ];

    public IEnumerable<JsonElement> Lines(string file) =>
        File.ReadLines(DataFile(file)).Where(line => !string.IsNullOrWhiteSpace(line)).Select(line => JsonElement.Parse(line));

    public string DataFile(string name) => Path.Combine(settings.Data, name) is var path && File.Exists(path)
        ? path
        : throw new FileNotFoundException($"needs {name} in the folder that --data names");

    /// <summary>The lines of a file in Queries/, less its comments.</summary>
    public static string[] OwnQueries(string name)
    {
        using var reader = new StreamReader(typeof(Bench).Assembly.GetManifestResourceStream(name)!);
        return [.. reader.ReadToEnd().Split('\n', StringSplitOptions.TrimEntries).Where(line => line is [not '#', ..])];
    }

    public async ValueTask DisposeAsync()
    {
        _folder.Delete(recursive: true);
        if (_server is { IsValueCreated: true, Value.IsCompletedSuccessfully: true })
        {
            await (await _server.Value).DisposeAsync();
        }
    }
}
