using System.Text;
using Lathe.Cli.Local;
using Lathe.Index.Blocks;
using Microsoft.Data.Sqlite;

namespace Lathe.Cli.Demo;

/// <summary>The film database that is searched when no other is given.</summary>
internal static class DemoDatabase
{
    public const string SourceName = "demo";

    /// <summary>The path of the SQLite file, which is made on first use and named after its script.</summary>
    public static string Ensure(CacheFolder cache)
    {
        using var resource = typeof(DemoDatabase).Assembly.GetManifestResourceStream("demo.sql")!;
        var script = new byte[resource.Length];
        resource.ReadExactly(script);

        var folder = cache.Open(SourceName);
        var name = $"films-{BlockId.Of(script).ToString()[..8]}.db";
        if (!File.Exists(folder.PathOf(name)))
        {
            folder.Place(name, path => Create(path, Encoding.UTF8.GetString(script)));
        }

        return folder.PathOf(name);
    }

    private static void Create(string path, string script)
    {
        using var connection = new SqliteConnection(
            new SqliteConnectionStringBuilder { DataSource = path, Pooling = false }.ToString());
        connection.Open();
        using var command = connection.CreateCommand();
        command.CommandText = script;
        command.ExecuteNonQuery();
    }
}
