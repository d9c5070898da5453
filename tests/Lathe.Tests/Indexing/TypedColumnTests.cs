using System.Globalization;
using Lathe.Databases;
using Lathe.Index.Versions;
using Lathe.Model.Schema;
using Lathe.Testing;

namespace Lathe.Tests.Indexing;

public sealed class TypedColumnTests : IDisposable
{
    // More than one page.
    private const int Rows = 17_000;

    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    private readonly MemoryIndex index = new();

    public void Dispose() => index.Dispose();

    [Theory]
    [InlineData(Engine.Sqlite)]
    [InlineData(Engine.PostgreSql)]
    public async Task A_column_finds_the_rows_that_its_plain_values_do(Engine engine)
    {
        var random = new Random(11);
        (string Definition, Func<int, Sample> Make)[] columns =
        [
            ("id integer PRIMARY KEY", row => Number(row * 3)),
            ("small integer", _ => Number(random.Next(-5, 6))),
            ("wide bigint", row => Number(row % 5 == 0 ? long.MaxValue : row % 7 == 0 ? long.MinValue : random.NextInt64())),
            ("price numeric(12, 3)", row => Number(random.Next(-9999, 9999) / (row < 16_384 ? 10m : 1000m))),
            ("ratio double precision", _ => Real(random)),
            ("flag boolean", _ => random.Next(2) == 0 ? new("false", 0) : new("true", 1)),
            ("late integer", row => row < 16_500 ? Sample.Null : Number(row)),
            ("happened timestamptz", _ => Moment(random)),
            ("noted text", _ => random.Next(9) == 0 ? new("'N/A'", null) : Moment(random)),
            ("amount text", _ => random.Next(9) == 0 ? new("''", null) : Quoted(Number(random.Next(-500, 500) / 4m))),
            ("sent_at bigint", _ => Milliseconds(1_600_000_000_000 + random.Next(20_000))),
        ];
        var cells = columns
            .Select((column, at) => Enumerable.Range(0, Rows)
                .Select(row => at > 0 && random.Next(10) == 0 ? Sample.Null : column.Make(row)).ToArray())
            .ToArray();
        var reader = await BuildAsync(
            engine,
            string.Join(", ", columns.Select(column => column.Definition)),
            Enumerable.Range(0, Rows).Select(row => string.Join(", ", cells.Select(column => column[row].Sql))));

        foreach (var (id, samples) in cells.Index())
        {
            var (column, stored) = (reader.Column(0, id)!, reader.Version.Manifest.Tables[0].Columns[id].Values!);
            int[] Where(Func<decimal?, bool> test) => [.. Enumerable.Range(0, Rows).Where(row => test(samples[row].Value))];
            decimal? Bound() => samples[random.Next(Rows)].Value + (random.Next(3) == 0 ? random.Next(-1, 2) * 1e-19m : 0);

            Assert.Equal(Where(value => value is null), column.Missing());
            Assert.Equal(column.Missing().Length, stored.Missing);
            Assert.Equal(double.Parse($"{samples.Min(sample => sample.Value)}", CultureInfo.CurrentCulture), stored.Least);
            Assert.Equal(double.Parse($"{samples.Max(sample => sample.Value)}", CultureInfo.CurrentCulture), stored.Greatest);
            Assert.Equal(Where(value => value is not null), column.Between(decimal.MinValue, true, decimal.MaxValue, false));
            for (var round = 0; round < 30; round++)
            {
                var (least, withLeast, withGreatest) = (Bound(), random.Next(2) == 0, random.Next(2) == 0);
                var greatest = round % 4 == 0 ? least : Bound();
                var expected = Where(value => value is not null
                    && (least is null || value > least || (withLeast && value == least))
                    && (greatest is null || value < greatest || (withGreatest && value == greatest)));
                Assert.True(
                    expected.SequenceEqual(column.Between(least, withLeast, greatest, withGreatest)),
                    $"{columns[id].Definition} from {least} ({withLeast}) to {greatest} ({withGreatest})");
            }
        }
    }

    [Theory]
    [InlineData(Engine.Sqlite)]
    [InlineData(Engine.PostgreSql)]
    public async Task Short_texts_are_stored_and_long_ones_only_as_missing_or_filled(Engine engine)
    {
        var random = new Random(12);
        string?[] choices = [null, "", "open", "Open", "zurück", "12"];
        var texts = Enumerable.Range(0, Rows).Select(_ => choices[random.Next(choices.Length)]).Append("open").ToArray();
        static string Sql(string? text) => text is null ? "NULL" : $"'{text}'";

        var reader = await BuildAsync(
            engine,
            "id integer PRIMARY KEY, state text, body text",
            texts.Select((text, row) => $"{row}, {Sql(text)}, {Sql(row == Rows ? new string('x', 300) : text)}"));

        var (state, body) = (reader.Column(0, 1)!, reader.Column(0, 2)!);
        var rows = Enumerable.Range(0, texts.Length).ToList();
        Assert.Equal(choices.OfType<string>().Order(), state.Texts!.Order());
        Assert.Equal(texts, rows.Select(state.TextAt));
        Assert.Equal(rows.Where(row => texts[row]?.Length is 0 or 4), state.WithText(text => text.Length is 0 or 4));
        Assert.Equal(rows.Where(row => texts[row] is null or ""), state.Missing());
        Assert.Equal(state.Missing(), body.Missing());
        Assert.Null(body.Texts);
        Assert.Equal([null, 5, null], reader.Version.Manifest.Tables[0].Columns.Select(column => column.Values!.DistinctTexts));
    }

    [Theory]
    [InlineData(Engine.Sqlite, "x text", "'1.50'; '-20'; ''; 'null'; '3'", "Number Text 1 |null")]
    [InlineData(Engine.Sqlite, "x text", "'02134'; '10001'", "Text Native")]
    [InlineData(Engine.Sqlite, "x text", "'+4930123'; '4930124'", "Text Native")]
    [InlineData(Engine.Sqlite, "x text", "'1'; '2'; '3'; 'K'", "Text Native")]
    [InlineData(Engine.Sqlite, "x text", "'1'; 'none'; 'none'", "Text Native")]
    [InlineData(Engine.Sqlite, "x text", "'2020-02-30'; '2020-01-01'", "Text Native")]
    [InlineData(Engine.Sqlite, "x text", "'2020-02-03 10:00:00+01'", "Text Native")]
    [InlineData(Engine.Sqlite, "x text", "'2020-02-03T10:00Z'; '2020-01-01'; 'N/A'", "Moment Text  N/A")]
    [InlineData(Engine.Sqlite, "x text", "NULL", "Text Native")]
    [InlineData(Engine.Sqlite, "x integer", "1; ''; 2.25", "Number Native 2")]
    [InlineData(Engine.Sqlite, "x integer", "1; 'many'", "Text Native")]
    [InlineData(Engine.Sqlite, "x real", "1; 9e999", null)]
    [InlineData(Engine.Sqlite, "x real", "1e-30; 1e30", "Number Native")]
    [InlineData(Engine.Sqlite, "x date", "1999; 2004", "Number Native 0")]
    [InlineData(Engine.Sqlite, "x date", "-400000000; 5", "Moment UnixSeconds")]
    [InlineData(Engine.Sqlite, "x datetime", "1700000000123", "Moment UnixMilliseconds")]
    [InlineData(Engine.Sqlite, "x date", "'03/01/1999'", "Text Native")]
    [InlineData(Engine.Sqlite, "x date", "NULL", "Moment Native")]
    [InlineData(Engine.Sqlite, "createdAt integer", "1700000000; 0", "Moment UnixSeconds")]
    [InlineData(Engine.Sqlite, "created_by integer", "1700000000", "Number Native 0")]
    [InlineData(Engine.Sqlite, "population integer", "1400000000", "Number Native 0")]
    [InlineData(Engine.Sqlite, "lap_time integer", "93000", "Number Native 0")]
    [InlineData(Engine.Sqlite, "x json", "'[1]'", null)]
    [InlineData(Engine.PostgreSql, "x numeric", "1; 'NaN'", null)]
    [InlineData(Engine.PostgreSql, "x numeric", "0.1234567890123456789012", null)]
    [InlineData(Engine.PostgreSql, "x date", "'2020-01-01'; 'infinity'", null)]
    public async Task A_column_is_typed_by_what_it_holds(Engine engine, string definition, string cells, string? expected)
    {
        var reader = await BuildAsync(engine, definition, cells.Split("; "));

        var typing = reader.Version.TypingOf(0, 0);
        var described = $"{typing.Kind} {typing.Storage} {typing.Scale} {string.Join('|', typing.Blanks)}".TrimEnd();
        Assert.Equal(expected, reader.Column(0, 0) is null ? null : described);
    }

    [Fact]
    public async Task An_ascending_integer_key_shares_the_pages_of_the_row_keys()
    {
        var table = (await BuildAsync(Engine.Sqlite, "id integer PRIMARY KEY", ["4", "9"])).Version.Manifest.Tables[0];

        Assert.Equal(table.Keys.Numbers.Pages, table.Columns[0].Values!.Numbers!.Rows.Pages);
    }

    private static Sample Number(decimal value) => new(value.ToString(Invariant), value);

    private static Sample Quoted(Sample sample) => sample with { Sql = $"'{sample.Sql}'" };

    private static Sample Milliseconds(long count) => new(count.ToString(Invariant), count / 1000);

    // A quotient, since the engines divide alike but may round a long literal differently.
    private static Sample Real(Random random)
    {
        var (above, below) = (random.Next(-999, 999), random.Next(1, 9999));
        var printed = ((double)above / below).ToString("r", Invariant);
        return new($"CAST({above} AS double precision) / {below}", decimal.Parse(printed, NumberStyles.Float, Invariant));
    }

    private static Sample Moment(Random random)
    {
        var seconds = random.NextInt64(-2_000_000_000, 2_000_000_000);
        var local = DateTimeOffset.FromUnixTimeSeconds(seconds).ToOffset(TimeSpan.FromMinutes(30 * random.Next(-20, 20)));
        return new($"'{local.AddMilliseconds(random.Next(1000)).ToString("yyyy-MM-ddTHH:mm:ss.fffzzz", Invariant)}'", seconds);
    }

    private async Task<IndexReader> BuildAsync(Engine engine, string columns, IEnumerable<string> rows)
    {
        var script = $"CREATE TABLE t ({columns}); INSERT INTO t VALUES ({string.Join("), (", rows)});";
        await using var database = await TestDatabase.CreateAsync(engine, script);
        return new IndexReader(await index.BuildAsync(database));
    }

    private sealed record Sample(string Sql, decimal? Value)
    {
        public static Sample Null { get; } = new("NULL", null);
    }
}
