using System.IO.Compression;
using System.Text.Json;
using Lathe.Cli.Local;
using Lathe.Index.Blocks;
using Lathe.Model;
using static Lathe.Cli.Evaluation.JsonFields;

namespace Lathe.Cli.Evaluation;

/// <summary>Reads a file of questions, as docs/eval.md describes it, and finds their databases.</summary>
internal static class QuestionSet
{
    private const string Placeholder = "{database}";

    public static IReadOnlyList<Question> Read(string path) => Read(new SetFile(path));

    public static IReadOnlyList<Question> Read(SetFile file) => file.Read(ReadQuestion, question => question.Id);

    /// <summary>What <c>--db</c> would take for one of the set's databases.</summary>
    /// <param name="urlTemplate">A target with <c>{database}</c> in it, or without that the one target for all.</param>
    public static string TargetOf(string setPath, string database, string? urlTemplate, string cacheFolder)
    {
        if (urlTemplate is not null && !urlTemplate.Contains(Placeholder, StringComparison.Ordinal))
        {
            return urlTemplate;
        }

        if (database.Length == 0)
        {
            throw new LatheException(
                Fault.InvalidRequest, $"A question in {setPath} has no \"database\" to put in the place of {Placeholder}.");
        }

        var packed = Path.Combine(Path.GetDirectoryName(setPath) ?? "", "databases", $"{database}.sqlite.gz");
        return File.Exists(packed)
            ? Unpack(packed, database, new CacheFolder(cacheFolder))
            : urlTemplate?.Replace(Placeholder, database, StringComparison.Ordinal) ?? throw new LatheException(
                Fault.InvalidRequest,
                $"The set names the database \"{database}\", and there is no {packed}. "
                + $"Say where it is, as in --db 'postgres://user@host/{Placeholder}'.");
    }

    private static Question ReadQuestion(JsonElement line, string defaultId)
    {
        var members = Members(line, "a line", "id", "database", "kind", "question", "sql", "also", "ordered", "once");
        var also = members.TryGetValue("also", out var others) ? Items(others, "\"also\"").ToList() : [];
        return new Question(
            members.TryGetValue("id", out var id) ? TextOf(id, "\"id\"") : defaultId,
            members.TryGetValue("database", out var database) ? DatabaseName(database) : "",
            Label(members, "kind"),
            TextOf(Required(members, "question"), "\"question\""),
            [TextOf(Required(members, "sql"), "\"sql\""), .. also.Select(sql => TextOf(sql, "each statement of \"also\""))],
            Flag(members, "ordered"),
            Flag(members, "once"));
    }

    // The name becomes part of a path or of a URL.
    private static string DatabaseName(JsonElement value) =>
        TextOf(value, "\"database\"") is var name
        && name[0] != '.' && name.All(c => char.IsLetterOrDigit(c) || c is '_' or '-' or '.')
            ? name
            : throw new FormatException($"\"database\" must be a name of letters, digits, _ and -, not \"{name}\"");

    /// <summary>The folder is named after the file's content, so a file that changes is unpacked again.</summary>
    private static string Unpack(string packed, string database, CacheFolder cache)
    {
        try
        {
            var content = File.ReadAllBytes(packed);
            var folder = new CacheFolder(cache.Open("questions").Path).Open(BlockId.Of(content).ToString());
            var name = $"{database}.sqlite";
            if (!File.Exists(folder.PathOf(name)))
            {
                folder.Place(name, path =>
                {
                    using var source = new GZipStream(new MemoryStream(content), CompressionMode.Decompress);
                    using var file = File.Create(path);
                    source.CopyTo(file);
                });
            }

            return folder.PathOf(name);
        }
        catch (Exception error) when (error is InvalidDataException or IOException or UnauthorizedAccessException)
        {
            var cause = error is InvalidDataException ? "it is not a gzip file, or is damaged" : error.Message.TrimEnd('.');
            throw new LatheException(Fault.InvalidRequest, $"Cannot unpack {packed}: {cause}.", error);
        }
    }
}
