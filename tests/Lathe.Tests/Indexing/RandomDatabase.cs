using Lathe.Databases;

namespace Lathe.Tests.Indexing;

/// <summary>
/// A small seeded database with everything that makes joins hard: NULL, composite, self-referencing and parallel keys,
/// orphans, and tables without a key whose rows repeat.
/// </summary>
internal sealed class RandomDatabase
{
    public static readonly string[] Words = ["amber", "birch", "coral", "dune", "ember"];

    private const int Tables = 4;
    private const int KeyValues = 7;

    private readonly Random random;
    private readonly Engine engine;
    private readonly string[][] keys;
    private readonly List<string> statements = [];

    public RandomDatabase(int seed, Engine engine)
    {
        (random, this.engine) = (new Random(seed), engine);
        string[][] kinds = [["id"], ["id"], ["code"], ["id", "code"], []];
        keys = [.. Enumerable.Range(0, Tables).Select(table => table == 0 ? kinds[0] : kinds[random.Next(kinds.Length)])];

        statements.Add(engine == Engine.Sqlite ? "PRAGMA foreign_keys = OFF" : "SELECT 1");
        var constraints = Enumerable.Range(0, Tables).SelectMany(AddTable).ToList();
        statements.AddRange(constraints);
    }

    public string Script => string.Join(";\n", statements) + ";";

    /// <summary>For each table, each row's cells in the columns a and b.</summary>
    public List<string?[]>[] Texts { get; } = [.. Enumerable.Range(0, Tables).Select(_ => new List<string?[]>())];

    public string[] SomeWords(int most) => [.. Words.OrderBy(_ => random.Next()).Take(random.Next(1, most + 1))];

    /// <summary>Returns what PostgreSQL must add after the rows, so that orphans stay.</summary>
    private List<string> AddTable(int table)
    {
        var parents = Enumerable.Range(0, random.Next(table == 0 ? 0 : 1, 4))
            .Select(_ => random.Next(Tables))
            .Where(parent => keys[parent].Length > 0)
            .ToList();
        var references = parents.Select((parent, at) => keys[parent].Select(column => $"f{at}{column}").ToArray()).ToList();
        var foreignKeys = parents.Zip(references, (parent, columns) =>
            $"FOREIGN KEY ({string.Join(", ", columns)}) REFERENCES t{parent} ({string.Join(", ", keys[parent])})").ToList();
        string[] keyColumns = [.. keys[table], .. references.SelectMany(columns => columns)];
        string[] parts =
        [
            "a text", "b text", .. keyColumns.Select(column => $"{column} {(IsText(column) ? "text" : "integer")}"),
            .. keys[table].Length > 0 ? [$"PRIMARY KEY ({string.Join(", ", keys[table])})"] : Array.Empty<string>(),
            .. engine == Engine.Sqlite ? foreignKeys : [],
        ];
        statements.Add($"CREATE TABLE t{table} ({string.Join(", ", parts)})");

        foreach (var key in Enumerable.Range(0, KeyValues).OrderBy(_ => random.Next()).Take(random.Next(3, KeyValues)))
        {
            string?[] texts = [Text(), Text()];
            var values = texts.Select(text => text is null ? "NULL" : $"'{text}'")
                .Concat(keys[table].Select(column => Value(column, key)))
                .Concat(references.SelectMany(Reference))
                .ToList();
            for (var copies = keys[table].Length == 0 ? random.Next(1, 3) : 1; copies > 0; copies--)
            {
                Texts[table].Add(texts);
                statements.Add($"INSERT INTO t{table} VALUES ({string.Join(", ", values)})");
            }
        }

        return engine == Engine.Sqlite ? [] : foreignKeys.ConvertAll(key => $"ALTER TABLE t{table} ADD {key} NOT VALID");
    }

    private IEnumerable<string> Reference(string[] columns)
    {
        var key = random.Next(KeyValues - 2);
        return columns.Select(column => random.Next(7) == 0 ? "NULL" : Value(column, key));
    }

    private string? Text() => random.Next(4) == 0 ? null : string.Join(' ', SomeWords(2));

    private static bool IsText(string column) => column.EndsWith("code", StringComparison.Ordinal);

    private static string Value(string column, int key) => IsText(column) ? $"'k{key}'" : $"{(key * 3) - 4}";
}
