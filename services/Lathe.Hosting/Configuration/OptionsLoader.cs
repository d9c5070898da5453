using System.Collections;
using System.Text.Json;

namespace Lathe.Hosting.Configuration;

/// <summary>Lays the environment's settings over the file's. It needs no host, so a short command can afford it.</summary>
internal static class OptionsLoader
{
    private const string FileVariable = "LATHE_CONFIG";

    // Two underscores, because Kubernetes sets variables like LATHE_REDIS_PORT for a Service named lathe-redis.
    private const string Prefix = "LATHE__";

    public static LatheOptions Load(string? file, IDictionary environment)
    {
        file ??= environment[FileVariable] as string;
        var root = string.IsNullOrEmpty(file) ? new Setting("") { Members = [] } : ReadFile(file);
        foreach (var name in environment.Keys.Cast<string>().Where(IsSetting).Order(StringComparer.Ordinal))
        {
            var path = name[Prefix.Length..].ToLowerInvariant().Split("__");
            root = Override(root, path, new Setting(name) { Text = environment[name] as string, IsVariable = true });
        }

        if (root.Members is { Count: 0 })
        {
            return new LatheOptions();
        }

        var options = (LatheOptions)SettingBinder.Bind(root, typeof(LatheOptions), path: "");
        OptionsRules.Check(options);
        return options;
    }

    private static bool IsSetting(string variable) => variable.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase);

    private static Setting ReadFile(string file)
    {
        var text = UserFile.ReadText(file);
        if (string.IsNullOrWhiteSpace(text))
        {
            // An empty file is probably a failed copy. Taking the defaults would turn authentication off.
            throw new Setting(file).Mistake("the file is empty");
        }

        var root = Setting.Parse(text, line => $"{file}, line {line}");
        return root.Members is null ? throw root.Mistake("the file must hold one object, in { }") : root;
    }

    // A variable has no hyphens and no letter case. Separators still count, since a-b and ab may be two sources.
    private static bool Names(string part, string key) =>
        part.Replace('-', '_').Equals(key.Replace('-', '_'), StringComparison.OrdinalIgnoreCase)
        || part == JsonNamingPolicy.SnakeCaseLower.ConvertName(key);

    private static Setting Override(Setting? parent, ReadOnlySpan<string> path, Setting value)
    {
        if (path.IsEmpty)
        {
            return value;
        }

        if (parent is { IsVariable: true })
        {
            throw value.Mistake($"{parent.Origin} already sets the whole of this");
        }

        var members = parent?.Members ?? [];
        var part = path[0];
        var key = members.Keys.FirstOrDefault(known => Names(part, known)) ?? part;
        members[key] = Override(members.GetValueOrDefault(key), path[1..], value);
        return parent?.Members is null ? new Setting(value.Origin) { Members = members } : parent;
    }
}
