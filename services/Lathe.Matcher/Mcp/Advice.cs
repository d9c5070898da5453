using System.Text.Json.Nodes;
using Lathe.Model;
using Lathe.V1;

namespace Lathe.Matcher.Mcp;

/// <summary>What a model should try next, when a call gave it no answer.</summary>
internal static class Advice
{
    private const int MostUnknownWords = 8;
    private const int LongestWord = 40;

    public static string For(Fault fault, string tool) => fault switch
    {
        Fault.InvalidRequest or Fault.NetworkTooLarge when tool == "run" =>
            "Call `describe` for the names of tables, columns and keys, or `search` with `full` for a plan to start from.",
        Fault.InvalidRequest when tool == "describe" => "Call `describe` without `table` for the tables' names.",
        Fault.InvalidRequest => "Correct the arguments and call again.",
        Fault.QueryTooLong or Fault.TooManyWords => "Keep only the words that name things and conditions.",
        Fault.SourceNotFound => "Give another `source`, or leave it out.",
        Fault.TimeLimit => "Ask for less: add a condition, or use fewer tables.",
        Fault.IndexNotReady or Fault.TooManyRequests or Fault.StoreUnavailable or Fault.DatabaseUnavailable or Fault.SchemaChanged
            or Fault.NetworkerUnavailable or Fault.IssuerUnavailable or Fault.VersionExpired or Fault.BuildInProgress =>
            "Call again in a few seconds.",
        _ => "Calling again will not help. Tell the user.",
    };

    public static JsonObject ForNoReading(SearchResponse search)
    {
        var reply = new JsonObject
        {
            ["note"] = "Nothing matches. Try other or fewer words, or call `describe` to see what the database holds.",
        };
        reply.AddIfAny("warnings", search.Warnings.Select(warning => (JsonNode)warning));
        reply.AddIfAny("unknownWords", search.UnknownWords.Take(MostUnknownWords).Select(unknown => new JsonObject
        {
            ["word"] = Reply.Cut(unknown.Word, LongestWord),
            ["try"] = Reply.List(unknown.Suggestions),
        }));
        return reply;
    }
}
