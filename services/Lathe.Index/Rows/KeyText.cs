using System.Text;
using Lathe.Model.Schema;
using Lathe.Text;

namespace Lathe.Index.Rows;

/// <summary>When a foreign key's value equals its parent's: the rule for the join index and for the re-check alike.</summary>
public static class KeyText
{
    /// <summary>The form in which values that refer to <paramref name="parent"/>, and its own, are compared.</summary>
    public static ReadOnlySpan<char> Comparable(Column parent, ReadOnlySpan<char> value)
    {
        if (parent.Type is ColumnType.Integer or ColumnType.Decimal && value.Contains('.') && Numbers.IsNumber(value))
        {
            return Numbers.Trim(value);
        }

        var text = parent.IgnoresPadding ? value.TrimEnd(' ') : value;
        text = parent.IgnoresAccents && !Ascii.IsValid(text) ? LatinAccents.Strip(text) : text;
        return parent.IgnoresCase ? text.ToString().ToLowerInvariant() : text;
    }
}
