using System.Text.Json;
using Lathe.Benchmark.Films;

namespace Lathe.Benchmark;

/// <summary>What the sections of one run share.</summary>
internal sealed class Bench(DirectoryInfo data, int smallRows, TimeSpan period) : IAsyncDisposable
{
    private readonly Lazy<Task<SourceServer>> _server = new(SourceServer.StartAsync);

    public Report Report { get; } = new();

    /// <summary>The least length of a warm-up, and of a measurement.</summary>
    public TimeSpan Period => period;

    public int SmallRows => smallRows;

    /// <summary>What the large generated database is compared with, once it has been measured.</summary>
    public ScaleFigures? Small { get; set; }

    public Task<SourceServer> ServerAsync() => _server.Value;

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
        var postgres = await ServerAsync();
        if (!await postgres.HasAsync(name))
        {
            await Shell.RunAsync([DataFile("databases", "load"), name], postgres.Variables);
        }

        return new Source(postgres, name);
    }

    public async Task<Source> GeneratedAsync(FilmWorld world)
    {
        var postgres = await ServerAsync();
        if (!await postgres.HasAsync(world.DatabaseName))
        {
            Report.Progress($"generating {world.DatabaseName}");
            await FilmDatabase.CreateAsync(postgres, world);
        }

        return new Source(postgres, world.DatabaseName);
    }

    public string[] QuerySet(string name) =>
    [
        .. File.ReadLines(DataFile("queries", $"{name}.jsonl"))
            .Where(line => !string.IsNullOrWhiteSpace(line))
            .Select(line => JsonElement.Parse(line).GetProperty("query").GetString()!),
    ];

    /// <summary>The lines of a file in Queries/, less its comments.</summary>
    public static string[] OwnQueries(string name)
    {
        using var reader = new StreamReader(typeof(Bench).Assembly.GetManifestResourceStream(name)!);
        return [.. reader.ReadToEnd().Split('\n', StringSplitOptions.TrimEntries).Where(line => line is [not '#', ..])];
    }

    public async ValueTask DisposeAsync()
    {
        if (_server is { IsValueCreated: true, Value.IsCompletedSuccessfully: true })
        {
            await (await _server.Value).DisposeAsync();
        }
    }

    private string DataFile(string folder, string name) =>
        Path.Combine(data.FullName, folder, name) is var path && File.Exists(path)
            ? path
            : throw new FileNotFoundException($"needs {folder}/{name} in the folder that --data names");
}

internal sealed record ScaleFigures(double MedianMs, TimeSpan Indexing);
