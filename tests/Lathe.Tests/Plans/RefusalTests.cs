using System.Collections;
using System.Text.RegularExpressions;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Lathe.Databases;
using Lathe.Model;

namespace Lathe.Tests.Plans;

public sealed class RefusalTests
{
    private const string Club = """
        CREATE TABLE member (id int PRIMARY KEY, name text, age int, password text, homepage text, options json);
        CREATE TABLE visit (id int PRIMARY KEY, member_id int REFERENCES member);
        INSERT INTO member VALUES (1, 'Kim', 30, 'vvkone', 'ftp://kim:vvktwo@example.org/', '{}');
        INSERT INTO visit VALUES (1, 1);
        """;

    private const string Count = "{value: {figure: {kind: 'FIGURE_KIND_COUNT'}}}";

    private static readonly string[] Texts =
    [
        "", "name", "price", "seen", "parcel", "link0", "x'; --", "\0", "1e28", "-0.000000000000000000000000001",
        "0001-01-01", "9999-12-31",
    ];

    [Fact]
    public async Task A_bad_plan_is_refused_with_the_place_of_the_fault()
    {
        static string Filtered(string filter) => $"nodes: [{{table: 'member', filter: {filter}}}]";
        static string Answered(string answer) => $"nodes: [{{table: 'member'}}], answer: {{{answer}}}";
        static string Times(int count, string part, string between = ",") => string.Join(between, Enumerable.Repeat(part, count));
        const string Both = "nodes: [{table: 'member'}, {table: 'visit'}]";
        var homepages = Answered("shown: [{value: {column: {name: 'homepage'}}}]");
        (string Plan, string Place)[] cases =
        [
            ("", "plan: "),
            ("nodes: [{table: 'sqlite_master'}]", "plan.nodes[0]: "),
            (Both, "plan.joins: "),
            (Both + ", joins: [{from: 0, to: 1}]", "plan.joins[0]: "),
            (Both + ", joins: [{from: 1, to: 0, kind: 'JOIN_KIND_EXISTS'}], answer: {shown: [{value: {row: 1}}]}",
                "plan.answer: "),
            (Filtered("{not: {}}"), "plan.nodes[0].filter.not: "),
            (Filtered("{compare: {left: {column: {name: 'age'}}, operator: 1, right: {text: 'old'}}}"), "filter.compare.right: "),
            (Filtered("{compare: {left: {column: {name: 'age'}}, right: {number: '1'}}}"), "filter.compare.operator: "),
            (Answered("limit: 3"), "plan.answer.limit: "),
            (Answered("subject: 1"), "plan.answer.subject: "),
            (Answered("order: [{value: {column: {name: 'options'}}}]"), "plan.answer.order: "),
            (Answered("shown: [{value: {figure: {kind: 2, of: {column: {name: 'name'}}}}}]"), "shown[0].value.figure.of: "),

            // Too large.
            ($"nodes: [{Times(Limits.NetworkSize + 1, "{table: 'member'}")}]", "nodes in plan"),
            (Filtered(Times(Limits.PlanDepth, "{not: ", "") + "{isNull: {name: 'age'}}" + Times(Limits.PlanDepth, "}", "")),
                ".not.not: "),
            (Filtered($"{{any: {{of: [{Times(Limits.PlanParts, "{isNull: {name: 'age'}}")}]}}}}"),
                $".any.of[{Limits.PlanParts - 1}]: "),

            // A hidden column, and one whose cells are masked.
            (Answered("shown: [{value: {column: {name: 'password'}}}]"), "plan.answer.shown[0].value.column: "),
            (Filtered("{textPart: {column: {name: 'password'}, text: 'v'}}"), "plan.nodes[0].filter.textPart.column: "),
            (Filtered("{textPart: {column: {name: 'homepage'}, text: 'vvk'}}"), "plan.nodes[0].filter: "),
            (Answered("order: [{value: {column: {name: 'homepage'}}}]"), "plan.answer: "),
            (Answered($"shown: [{{value: {{column: {{name: 'homepage'}}}}}}, {Count}]"), "plan.answer: "),
            (Filtered($"{{among: {{value: {{column: {{name: 'name'}}}}, plan: {{{homepages}}}}}}}"),
                "plan.nodes[0].filter, in a nested plan.answer: "),
        ];
        await using var club = await PlanRunner.OpenAsync(Engine.Sqlite, Club);

        foreach (var (plan, place) in cases)
        {
            var json = Regex.Replace($"{{{plan}}}", @"(\w+): ", "'$1': ").Replace('\'', '"');
            var error = await Assert.ThrowsAsync<LatheException>(() => club.RunAsync(V1.Plan.Parser.ParseJson(json)));

            Assert.True(error.Fault is Fault.InvalidRequest or Fault.NetworkTooLarge, error.Message);
            Assert.Contains(place, error.Message, StringComparison.Ordinal);
        }
    }

    [Theory]
    [MemberData(nameof(PlanRunner.EachEngine), MemberType = typeof(PlanRunner))]
    public async Task A_mutated_plan_is_either_answered_or_refused_with_a_place(Engine engine)
    {
        await using var runner = await PlanRunner.OpenAsync(engine, new RandomTables(seed: 5).Script);
        var (plans, random) = (new RandomPlans(runner.Schema, seed: 5), new Random(5));
        var (faults, refused) = (new List<string>(), 0);
        const int Rounds = 1_500;

        for (var round = 0; round < Rounds; round++)
        {
            var plan = runner.ToWire(plans.Next());
            Mutate(plan, runner.ToWire(plans.Next()), random);
            var error =
                await Record.ExceptionAsync(async () => Assert.Null((await runner.RunAsync(plan, rows: 3)).RowsUnavailable));
            if (error is LatheException { Fault: Fault.InvalidRequest }
                && error.Message.StartsWith("plan", StringComparison.Ordinal))
            {
                refused++;
            }
            else if (error is not null)
            {
                faults.Add($"{error.Message}\n{string.Join('\n', error.StackTrace!.Split('\n').Take(3))}\n{plan}");
            }
        }

        var kinds = faults.OrderBy(fault => fault.Length).DistinctBy(fault => fault[..fault.LastIndexOf('\n')]);
        Assert.True(faults.Count == 0, $"{faults.Count} plans failed.\n{string.Join("\n\n", kinds.Take(10))}");
        Assert.InRange(refused, Rounds / 5, Rounds * 4 / 5);
    }

    /// <summary>Clears one field, or gives it an odd value or a part of another plan.</summary>
    private static void Mutate(V1.Plan plan, V1.Plan donor, Random random)
    {
        T Pick<T>(IEnumerable<T> items) => items.ElementAt(random.Next(items.Count()));
        var message = Pick(Parts(plan));
        var field = Pick(message.Descriptor.Fields.InFieldNumberOrder());
        object? value = field.FieldType switch
        {
            _ when random.Next(6) == 0 => null,
            FieldType.Message => Pick(Parts(donor).Where(part => part.Descriptor == field.MessageType).DefaultIfEmpty()),
            FieldType.String => Pick(Texts),
            FieldType.Bool => true,
            FieldType.Enum => Enum.ToObject(field.EnumType.ClrType, random.Next(-1, 7)),
            _ => Pick([-1, 0, 1, 1, 2, 3, int.MaxValue]),
        };
        if (value is null)
        {
            field.Accessor.Clear(message);
        }
        else if (field.IsRepeated)
        {
            ((IList)field.Accessor.GetValue(message)).Add(value);
        }
        else
        {
            field.Accessor.SetValue(message, value);
        }
    }

    private static List<IMessage> Parts(IMessage message) =>
    [
        message,
        .. message.Descriptor.Fields.InFieldNumberOrder()
            .Select(field => field.Accessor.GetValue(message))
            .SelectMany(value => value is IList list ? list.OfType<IMessage>() : value is IMessage part ? [part] : [])
            .SelectMany(Parts),
    ];
}
