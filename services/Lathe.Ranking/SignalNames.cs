using System.Text.Json;

namespace Lathe.Ranking;

/// <summary>Signals as the API and the docs spell them: <c>free_links</c>.</summary>
public static class SignalNames
{
    private static readonly string[] Names = Array.ConvertAll(
        Enum.GetNames<Signal>(),
        JsonNamingPolicy.SnakeCaseLower.ConvertName);
    private static readonly Dictionary<string, Signal> ByName = Names
        .Index()
        .ToDictionary(name => name.Item, name => (Signal)name.Index);

    public static string Of(Signal signal) => Names[(int)signal];

    public static bool TryParse(string name, out Signal signal) => ByName.TryGetValue(name, out signal);
}
