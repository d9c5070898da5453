using System.Globalization;

namespace Lathe.Tests.Plans;

/// <summary>Four small tables with random keys between them, and a column for each way of keeping a value.</summary>
internal sealed class RandomTables
{
    public static readonly string[] Names = ["depot", "courier", "route", "parcel"];
    public static readonly string[] Texts = ["amber", "Amber", "amber birch", "birch amber", "the cedar", "50% birch_", ""];
    public static readonly decimal[] Numbers = [-2.5m, 0, 0.1m, 0.2m, 0.3m, 1, 2, 3, 7, 19.99m];
    public static readonly DateTime[] Moments =
    [
        new(1999, 12, 31, 23, 59, 59), new(2000, 1, 1), new(2024, 2, 29, 12, 0, 0), new(2024, 3, 1), new(2024, 4, 1, 0, 0, 1),
    ];

    private const string Columns = "name varchar(40), quantity integer, price numeric(10,2), weight double precision, "
        + "width varchar(9), active boolean, born date, seen timestamp, noted varchar(30), created_at bigint, updated_at bigint";

    private readonly Random _random;

    public RandomTables(int seed)
    {
        _random = new Random(seed);
        Keys = [.. Enumerable.Range(1, 3).Select(child => (child, _random.Next(child)))];
        Keys.AddRange(_random.GetItems([1, 2, 3], 2).Select(child => (child, _random.Next(Math.Min(child + 1, 3)))));
        var sizes = Names.Select((_, table) => _random.Next(6, 10) + (7 * table)).ToList();
        Rows = [.. sizes.Select((size, table) => Enumerable.Range(0, size).Select(id => NewRow(table, id, sizes)).ToList())];

        // Nothing refers to the last table, so it can do with a key of two columns, or with none.
        string KeyOf(int table) => table < 3 ? ", PRIMARY KEY (id)" : seed % 2 == 0 ? ", PRIMARY KEY (id, part)" : "";
        Script = string.Concat(Names.Select((name, table) =>
            $"CREATE TABLE {name} (id integer, part integer, {Columns}"
            + string.Concat(KeysOf(table).Select(key => $", {ColumnOf(key)} integer"))
            + KeyOf(table)
            + string.Concat(
                KeysOf(table).Select(key => $", FOREIGN KEY ({ColumnOf(key)}) REFERENCES {Names[Keys[key].Parent]} (id)"))
            + $");\nINSERT INTO {name} VALUES {string.Join(", ", Rows[table].Select(row => Values(table, row)))};\n"));
    }

    /// <summary>The first three join all the tables into a tree.</summary>
    public List<(int Child, int Parent)> Keys { get; }

    public List<List<StoredRow>> Rows { get; }

    public string Script { get; }

    public static string ColumnOf(int key) => $"link{key}";

    private IEnumerable<int> KeysOf(int table) => Enumerable.Range(0, Keys.Count).Where(key => Keys[key].Child == table);

    private StoredRow NewRow(int table, int id, List<int> sizes) => new(
        id,
        _random.Next(5) == 0 ? null : Pick(Numbers),
        [.. Keys.Select(key =>
            _random.Next(5) == 0 ? (int?)null : _random.Next(key.Parent == table ? id + 1 : sizes[key.Parent] - 1))]);

    private string Values(int table, StoredRow row)
    {
        static string Number(decimal? number) => number?.ToString(CultureInfo.InvariantCulture) ?? "NULL";
        string Moment(string format) => $"'{Pick(Moments).ToString(format, CultureInfo.InvariantCulture)}'";
        long Seconds() => (long)(Pick(Moments) - DateTime.UnixEpoch).TotalSeconds;
        string Maybe(string value, params string[] blanks) =>
            row.Id > 3 && _random.Next(4) == 0 ? Pick(["NULL", .. blanks]) : value;
        string[] cells =
        [
            $"{row.Id}", $"{row.Id % 2}", Maybe($"'{Pick(Texts)}'"), Maybe($"{_random.Next(-1, 4)}"), Number(row.Price),
            Maybe(Number(Pick(Numbers))), Maybe($"'{Number(Pick(Numbers))}'", "''", "'n/a'"), Maybe(Pick(["TRUE", "FALSE"])),
            Maybe(Moment("yyyy-MM-dd")), Maybe(Moment("yyyy-MM-dd HH:mm:ss")), Maybe(Moment("s"), "''"),
            Maybe($"{Seconds()}"), Maybe($"{Seconds()}250"), .. KeysOf(table).Select(key => Number(row.Parents[key])),
        ];
        return $"({string.Join(", ", cells)})";
    }

    private T Pick<T>(T[] items) => items[_random.Next(items.Length)];
}

/// <param name="Parents">For each of the schema's keys, the id that this row refers to if the key is its table's.</param>
internal sealed record StoredRow(int Id, decimal? Price, int?[] Parents);
