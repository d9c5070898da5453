using System.Globalization;
using Lathe.Databases;
using Lathe.Model.Plans;

namespace Lathe.Tests.Plans;

/// <summary>A plan's SQL is its meaning, so whatever Lathe shows must be what that SQL gives.</summary>
public sealed class AgreementTests
{
    private const int Schemas = 4;
    private const int PlansForEach = 150;

    [Theory]
    [MemberData(nameof(PlanRunner.EachEngine), MemberType = typeof(PlanRunner))]
    public async Task Random_plans_give_the_rows_of_their_own_SQL_page_by_page(Engine engine)
    {
        var (faults, readings) = (new List<string>(), new List<V1.Interpretation>());
        for (var seed = 0; seed < Schemas; seed++)
        {
            await using var runner = await PlanRunner.OpenAsync(engine, new RandomTables(seed).Script);
            var plans = new RandomPlans(runner.Schema, seed);
            for (var round = 0; round < PlansForEach; round++)
            {
                var plan = plans.Next();
                var fault = await Record.ExceptionAsync(async () =>
                {
                    readings.Add(await CheckAsync(runner, plan, fresh: false));
                    if (readings[^1].AsOf is not null)
                    {
                        Assert.Null((await CheckAsync(runner, plan, fresh: true)).AsOf);
                    }
                });
                if (fault is not null)
                {
                    faults.Add($"Schema {seed}, plan {round}: {fault.Message}\n{fault.StackTrace?.Split('\n')[0]}");
                }
            }
        }

        Assert.True(
            faults.Count == 0, $"{faults.Count} plans differ.\n{string.Join("\n\n", faults.OrderBy(f => f.Length).Take(10))}");
        Assert.InRange(readings.Count(reading => reading.RowCount > 1), readings.Count / 3, readings.Count);
        var fromIndex = readings.FindAll(reading => reading is { AsOf: not null, Rows.Count: > 0 });
        Assert.InRange(
            fromIndex.Count(reading => reading.Columns.Any(column => column.Figure)), readings.Count / 12, readings.Count);
        Assert.InRange(fromIndex.Count(reading => reading.Plan.Answer.Order.Count > 0), readings.Count / 20, readings.Count);
        Assert.InRange(readings.Count(reading => reading.SqlIsApproximate), 0, readings.Count / 50);
    }

    [Theory]
    [MemberData(nameof(PlanRunner.EachEngine), MemberType = typeof(PlanRunner))]
    public async Task A_stale_index_never_shows_a_row_that_no_longer_passes(Engine engine)
    {
        var tables = new RandomTables(seed: 6);
        await using var runner = await PlanRunner.OpenAsync(engine, tables.Script);
        await runner.Database.Writer.ExecuteAsync(
            string.Concat(RandomTables.Names.Select(table => $"""
                UPDATE {table} SET quantity = 3 - quantity, price = price + 1, weight = NULL, width = '3', active = NOT active,
                  born = '2000-01-01', seen = '2024-03-01 00:00:00', noted = NULL, created_at = created_at - 1,
                  updated_at = updated_at + 86400000 WHERE id % 3 = 0;
                UPDATE {table} SET name = 'oak' WHERE id % 4 = 1;
                """))
            + $"UPDATE parcel SET {RandomTables.ColumnOf(2)} = 0 WHERE id % 5 = 0; DELETE FROM parcel WHERE id % 7 = 0;");
        var plans = new RandomPlans(runner.Schema, seed: 6);

        // Where SQL lists the keys of the rows that hold some words, it is as stale as the index.
        var dropped = 0;
        foreach (var plan in Enumerable.Range(0, 400).Select(_ => plans.Next()).Where(plan => !plan.Answer.IsGrouped))
        {
            var reading = await runner.RunAsync(plan with { Answer = plan.Answer with { Limit = null } });
            if (!reading.Sql.Contains("/*", StringComparison.Ordinal))
            {
                var passing = Lines(await runner.SelectAsync(reading.Sql));
                Assert.True(!Lines(PlanRunner.Cells(reading.Rows)).Except(passing).Any(), reading.Sql);
                dropped += reading.DroppedRows;
            }
        }

        Assert.InRange(dropped, 50, int.MaxValue);
    }

    private static async Task<V1.Interpretation> CheckAsync(PlanRunner runner, Plan plan, bool fresh)
    {
        var reading = await runner.RunAsync(plan, rows: 2, fresh);
        void Check(bool holds, string fault) => Assert.True(holds, $"{fault}\nAs of {reading.AsOf}\n{reading.Sql}");
        Check(reading is { RowsUnavailable: null, DroppedRows: 0 }, $"{reading.RowsUnavailable}, {reading.DroppedRows} dropped");
        var selected = await runner.SelectAsync(reading.Sql);
        var shown = await runner.AllRowsAsync(reading, size: Math.Min(1_000, 1 + (selected.Count / 2)));
        if (reading.SqlIsApproximate)
        {
            return reading;
        }

        void Same(IEnumerable<string> expected, IEnumerable<string> actual, string what) => Check(
            expected.SequenceEqual(actual),
            $"{what}: SQL gives {string.Join("; ", expected.Take(12))}\nbut Lathe shows {string.Join("; ", actual.Take(12))}");
        Same(Lines(selected).Order(StringComparer.Ordinal), Lines(shown).Order(StringComparer.Ordinal), "Rows");
        Check(
            reading.RowCountIsLowerBound ? reading.RowCount <= shown.Count : reading.RowCount == shown.Count,
            "The count is wrong.");

        // Rows that tie may come in any order, and so may the different ways of having no value.
        var answer = reading.Plan.Answer;
        var keys = answer.Order.Select(key => answer.Shown.Select(output => output.Value).ToList().IndexOf(key.Value)).ToList();
        IEnumerable<string> Keys(List<string?[]> rows) => rows.Select(row => string.Join(
            '|', keys.Select(key => row[key] is null or "" or "n/a" ? "" : Plain(row[key]))));
        Same(Keys(selected), Keys(shown), "Order");

        var counted = await runner.RunAsync(plan, rows: 0);
        Check(
            counted.RowCountIsLowerBound ? counted.RowCount <= shown.Count : counted.RowCount == shown.Count,
            "So is it without rows.");
        return reading;
    }

    internal static List<string> Lines(List<string?[]> rows) => rows.ConvertAll(row => string.Join('|', row.Select(Plain)));

    // Engines spell flags and zeros in their own ways.
    private static string Plain(string? cell) => cell switch
    {
        null => "NULL",
        "t" or "true" => "1",
        "f" or "false" => "0",
        _ when decimal.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) =>
            number.ToString("0.############################", CultureInfo.InvariantCulture),
        _ => cell,
    };
}
