using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Text.RegularExpressions;
using Lathe.Databases;
using Lathe.Index.Versions;
using Lathe.Model.Plans;
using Lathe.Model.Schema;
using static Lathe.Index.Columns.IntegerColumn;

namespace Lathe.Networker.Figures;

/// <summary>Makes operands of a plan's values.</summary>
internal sealed partial class Operands(IndexReader index, Plan plan)
{
    private static readonly long FirstSecond = DateTimeOffset.MinValue.ToUnixTimeSeconds();
    private static readonly long LastSecond = DateTimeOffset.MaxValue.ToUnixTimeSeconds();

    /// <summary>Null if the index does not hold the value exactly.</summary>
    public Operand? Of(Value value) => value switch
    {
        RowValue row => Row(row.Node),
        ColumnValue column => Column(column),
        Period period when Column(period.Column) is { } moment => InPeriods(moment, period.Unit),
        Arithmetic both when (Of(both.Left), Of(both.Right)) is ({ } left, { } right) => Combined(left, both.Operation, right),
        NumberLiteral literal => Constant(literal.Number),
        _ => null,
    };

    public Operand Row(int node) =>
        new((batch, values) => Widen(batch.RowsOf(node), values), 0, index.RowCount(plan.Nodes[node].Table), ValueKind.Number);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Widen(ReadOnlySpan<int> rows, Span<long> values)
    {
        var at = 0;
        for (; at + Vector256<long>.Count <= rows.Length; at += Vector256<long>.Count)
        {
            var some = Vector256.WidenLower(Vector128.Create(rows[at..]).ToVector256Unsafe());
            var isNone = Vector256.Equals(some, Vector256.Create<long>(Batch.NoRow));
            Vector256.ConditionalSelect(isNone, Vector256.Create(NoValue), some).CopyTo(values[at..]);
        }

        for (; at < rows.Length; at++)
        {
            values[at] = rows[at] == Batch.NoRow ? NoValue : rows[at];
        }
    }

    private static Operand? Constant(decimal number)
    {
        var digits =
            BigInteger.Parse(number.ToString(CultureInfo.InvariantCulture).Replace(".", ""), CultureInfo.InvariantCulture);
        return BigInteger.Abs(digits) <= Largest && (long)digits is var integer
            ? new Operand((_, values) => values.Fill(integer), integer, integer, ValueKind.Number) { Scale = number.Scale }
            : null;
    }

    private static Operand? Combined(Operand left, Operation operation, Operand right)
    {
        var isProduct = operation == Operation.Multiply;
        var scale = isProduct ? left.Scale + right.Scale : Math.Max(left.Scale, right.Scale);
        BigInteger FactorOf(Operand side) => isProduct ? 1 : BigInteger.Pow(10, scale - side.Scale);
        BigInteger BoundOf(Operand side) => FactorOf(side) * Math.Max(1, Math.Max(-side.Least, side.Greatest));
        var bound = isProduct ? BoundOf(left) * BoundOf(right) : BoundOf(left) + BoundOf(right);
        if (bound > Largest || scale > Operand.GreatestScale)
        {
            return null;
        }

        var (leftFactor, rightFactor) =
            ((long)FactorOf(left), (long)FactorOf(right) * (operation == Operation.Subtract ? -1 : 1));
        void Read(Batch batch, Span<long> values)
        {
            Span<long> others = stackalloc long[values.Length];
            left.Read(batch, values);
            right.Read(batch, others);
            for (var i = 0; i < values.Length; i++)
            {
                var (one, other) = (values[i], others[i]);
                values[i] = one == NoValue || other == NoValue ? NoValue
                    : isProduct ? one * other
                    : (one * leftFactor) + (other * rightFactor);
            }
        }

        var places = isProduct ? left.Places + right.Places : Math.Max(left.Places, right.Places);
        return new Operand(Read, -(long)bound, (long)bound, ValueKind.Number)
        {
            Scale = scale,
            Places = Math.Min(places, Operand.GreatestScale),
        };
    }

    private static Operand? InPeriods(Operand moment, PeriodUnit unit)
    {
        long Number(long second) => (unit, DayOf(second)) switch
        {
            (PeriodUnit.Year, var day) => day.Year,
            (PeriodUnit.Quarter, var (year, month, _)) => (year * 4) + ((month - 1) / 3),
            (PeriodUnit.Month, var (year, month, _)) => (year * 12) + month - 1,
            (_, var day) => day.DayNumber,
        };
        string Spelling(long number) => unit switch
        {
            PeriodUnit.Year => FormattableString.Invariant($"{number}"),
            PeriodUnit.Quarter => FormattableString.Invariant($"{number / 4:0000}-Q{(number % 4) + 1}"),
            PeriodUnit.Month => FormattableString.Invariant($"{number / 12:0000}-{(number % 12) + 1:00}"),
            _ => Spell(DateOnly.FromDayNumber((int)number)),
        };
        return moment.Least < FirstSecond || moment.Greatest > LastSecond ? null : Mapped(moment, Number) with
        {
            Kind = unit == PeriodUnit.Year ? ValueKind.Number : ValueKind.Text,
            Spelling = Spelling,
        };
    }

    /// <param name="map">It must keep the order.</param>
    private static Operand Mapped(Operand operand, Func<long, long> map) => new(
        (batch, values) =>
        {
            operand.Read(batch, values);
            foreach (ref var value in values)
            {
                value = value == NoValue ? NoValue : map(value);
            }
        },
        map(operand.Least),
        map(operand.Greatest),
        operand.Kind);

    private static DateOnly DayOf(long second) => DateOnly.FromDayNumber((int)((second - FirstSecond) / TimeSpan.SecondsPerDay));

    private static string Spell(DateOnly day) => day.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    [GeneratedRegex(@"\(\s*\d+\s*,\s*(\d)\s*\)")]
    private static partial Regex DeclaredPlaces();

    private Operand? Column(ColumnValue value)
    {
        var table = plan.Nodes[value.Node].Table;
        var (column, typing) = (index.Schema.Tables[table].Columns[value.Column], index.Version.TypingOf(table, value.Column));
        if (column.HoldsSecrets || index.Column(table, value.Column) is not { Integers: { } integers } reader)
        {
            return null;
        }

        var operand = new Operand(
            (batch, values) => integers.Read(batch.RowsOf(value.Node), values), integers.Least, integers.Greatest, typing.Kind);

        // "1.0" and "1" are one number, and "n/a" and NULL are both no value, but the database groups them apart.
        var isNative = typing is { Storage: Storage.Native, Blanks.Count: 0 };
        return typing.Kind switch
        {
            ValueKind.Text => operand with
            {
                Spelling = place => reader.Texts![(int)place],
                CanGroup = column is { Type: ColumnType.Text, IgnoresCase: false, IgnoresPadding: false, HasOwnCollation: false },
                CanOrder = false,
            },
            ValueKind.Number => operand with
            {
                Scale = integers.Scale,
                Places = DeclaredPlaces().Match(column.SqlType) is { Success: true } declared
                    ? declared.Groups[1].Value[0] - '0'
                    : 0,
                Spelling = column.Type == ColumnType.Boolean && integers is { Least: >= 0, Greatest: <= 1, Scale: 0 }
                    ? flag => flag == 0 ? "false" : "true"
                    : null,
                CanGroup = isNative,
            },
            _ when isNative && column.SqlType == "date" && SqlDialect.Of(index.Schema).EnforcesTypes =>
                operand with { Spelling = second => Spell(DayOf(second)) },
            _ when typing.Storage == Storage.UnixMilliseconds =>
                Mapped(operand, count => (count - (count < 0 ? 999 : 0)) / 1000) with { CanGroup = false, IsCoarse = true },
            _ => operand with { CanGroup = false, IsCoarse = typing.Storage != Storage.UnixSeconds },
        };
    }
}
