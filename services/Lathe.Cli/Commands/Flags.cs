using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;

namespace Lathe.Cli.Commands;

/// <summary>Kinds of flag that several commands have, with mistakes put in plain words.</summary>
internal static class Flags
{
    public static Option<bool> Switch(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<int?> Count(string name, string description, int least = 0, int most = int.MaxValue) => new(name)
    {
        HelpName = "N",
        Description = description,
        CustomParser = given =>
            int.TryParse(given.Tokens[0].Value, CultureInfo.InvariantCulture, out var count) && count >= least && count <= most
                ? count
                : given.Refuse<int?>(
                    most == int.MaxValue ? $"a whole number from {least} up" : $"a number from {least} to {most}"),
    };

    public static Option<double?> Fraction(string name, string description) => new(name)
    {
        HelpName = "0..1",
        Description = description,
        CustomParser = given =>
            double.TryParse(given.Tokens[0].Value, NumberStyles.Float, CultureInfo.InvariantCulture, out var share)
            && share is >= 0 and <= 1
                ? share
                : given.Refuse<double?>("a number from 0 to 1, like 0.9"),
    };

    public static T? Refuse<T>(this ArgumentResult given, string expected)
    {
        given.AddError($"{((OptionResult)given.Parent!).Option.Name} takes {expected}, not '{given.Tokens[0].Value}'.");
        return default;
    }

    public static void Forbid(this Command command, Option one, Option other) => command.Validators.Add(given =>
    {
        if (given.GetResult(one) is { Implicit: false } && given.GetResult(other) is { Implicit: false })
        {
            given.AddError($"{one.Name} and {other.Name} cannot be used together.");
        }
    });
}
