using System.Collections;
using System.ComponentModel.DataAnnotations;
using System.Globalization;
using System.Reflection;
using System.Text.Json;

namespace Lathe.Hosting.Configuration;

/// <summary>
/// Turns settings into option records. Unlike the framework's binder it names the line of a mistake, drops nothing in
/// silence, keeps users' own keys as they are spelt, and never quotes a value, which may be a secret.
/// </summary>
internal static class SettingBinder
{
    private static readonly TimeSpan LongestDuration = TimeSpan.FromDays(24);

    public static object Bind(Setting setting, Type type, string path)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        if (type == typeof(string) || type.IsValueType)
        {
            return BindText(setting, type, path);
        }

        if (type == typeof(Definition))
        {
            var text = setting.AsJson() ?? setting.Text?.Trim();
            return new Definition(text ?? throw setting.Mistake($"{path} must be a question in quotes, or a plan in {{ }}"));
        }

        if (setting is { IsVariable: true, Text: ['{' or '[', ..] json })
        {
            var variable = setting.Origin;
            setting = Setting.Parse(json, _ => variable);
        }

        if (type.IsArray)
        {
            return BindList(setting, type.GetElementType()!, path);
        }

        var members = setting.Members ?? throw setting.Mistake($"{path} must be an object, in {{ }}");
        var target = Activator.CreateInstance(type)!;
        if (target is IDictionary dictionary)
        {
            foreach (var (key, member) in members)
            {
                dictionary[key] = Bind(member, type.GenericTypeArguments[1], $"{path}.{key}");
            }
        }
        else
        {
            BindProperties(members, target, path.Length == 0 ? "" : path + ".");
        }

        return target;
    }

    private static void BindProperties(Dictionary<string, Setting> members, object target, string prefix)
    {
        var properties = target.GetType().GetProperties().Where(property => property.CanWrite).ToList();
        var keys = string.Join(", ", properties.Select(known => Spell(known.Name)));
        var seen = new HashSet<PropertyInfo>();
        foreach (var (key, member) in members)
        {
            var property = properties.Find(known => Setting.Canonical(known.Name) == Setting.Canonical(key))
                ?? throw member.Mistake($"unknown key {prefix}{key}. The keys here are {keys}");
            var path = prefix + Spell(property.Name);
            if (!seen.Add(property))
            {
                throw member.Mistake($"{path} is given twice");
            }

            if (member.IsNull)
            {
                continue;
            }

            var value = Bind(member, property.PropertyType, path);
            if (property.GetCustomAttribute<RangeAttribute>() is { } range && !range.IsValid(value))
            {
                throw member.Mistake($"{path} must be from {range.Minimum} to {range.Maximum}");
            }

            property.SetValue(target, value);
        }
    }

    private static Array BindList(Setting setting, Type itemType, string path)
    {
        var items = setting switch
        {
            { Items: { } listed } => listed,
            { IsVariable: true, Text: { } text } =>
            [
                .. text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                    .Select(item => new Setting(setting.Origin) { Text = item }),
            ],
            { Text: not null } => [setting],
            _ => throw setting.Mistake($"{path} must be a list, in [ ]"),
        };
        var array = Array.CreateInstance(itemType, items.Count);
        for (var i = 0; i < items.Count; i++)
        {
            array.SetValue(Bind(items[i], itemType, $"{path}[{i}]"), i);
        }

        return array;
    }

    private static object BindText(Setting setting, Type type, string path)
    {
        // A Kubernetes Secret made from a file often ends in a line break.
        var text = setting.Text?.Trim();
        if (type == typeof(string))
        {
            return text ?? throw Expected("text, in quotes");
        }

        if (type == typeof(bool))
        {
            return bool.TryParse(text, out var flag) ? flag : throw Expected("true or false");
        }

        if (type == typeof(int))
        {
            return int.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
                ? number
                : throw Expected("a whole number");
        }

        if (type == typeof(TimeSpan))
        {
            return ParseDuration(text ?? "")
                ?? throw Expected("a duration from 1ms to 24d, with its unit: 500ms, 30s, 5m, 12h or 7d");
        }

        var names = Enum.GetNames(type);
        var name = Array.Find(names, known => Setting.Canonical(known) == Setting.Canonical(text ?? ""));
        return Enum.Parse(type, name ?? throw Expected($"one of {string.Join(", ", names.Select(Spell))}"));

        Exception Expected(string what) => setting.Mistake($"{path} must be {what}");
    }

    private static TimeSpan? ParseDuration(string text)
    {
        var unit = text[(text.AsSpan().LastIndexOfAnyInRange('0', '9') + 1)..];
        var unitMs = unit.Trim() switch
        {
            "ms" => 1,
            "s" => TimeSpan.MillisecondsPerSecond,
            "m" => TimeSpan.MillisecondsPerMinute,
            "h" => TimeSpan.MillisecondsPerHour,
            "d" => TimeSpan.MillisecondsPerDay,
            _ => 0,
        };
        var parsed = double.TryParse(
            text[..^unit.Length], NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var count);
        var milliseconds = count * unitMs;
        return parsed && milliseconds >= 1 && milliseconds <= LongestDuration.TotalMilliseconds
            ? TimeSpan.FromMilliseconds(milliseconds)
            : null;
    }

    private static string Spell(string name) => JsonNamingPolicy.CamelCase.ConvertName(name);
}
