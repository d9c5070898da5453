namespace Lathe.Indexer.Building.Columns;

/// <summary>Reads <c>2024-03-01</c> and <c>2024-03-01T09:30:15.5+02:00</c> as whole seconds since 1970.</summary>
internal static class IsoMoment
{
    private const int DayLength = 10;
    private const int GreatestOffsetHours = 14;

    private static readonly int FirstDay = new DateOnly(1970, 1, 1).DayNumber;

    /// <param name="allowsShortOffset">PostgreSQL writes <c>+00</c>, which SQLite cannot read.</param>
    public static bool TryParse(ReadOnlySpan<char> text, bool allowsShortOffset, out long seconds)
    {
        seconds = 0;
        if (text is not [_, _, _, _, '-', _, _, '-', _, _, ..]
            || Number(text[..4]) is not (>= 1 and var year)
            || Number(text[5..7]) is not (>= 1 and <= 12 and var month)
            || Number(text[8..DayLength]) is not (>= 1 and var day)
            || day > DateTime.DaysInMonth(year, month))
        {
            return false;
        }

        var time = text.Length == DayLength ? 0 : Time(text[DayLength..], allowsShortOffset);
        seconds = ((new DateOnly(year, month, day).DayNumber - FirstDay) * TimeSpan.SecondsPerDay) + (time ?? 0);
        return time is not null;
    }

    private static int? Time(ReadOnlySpan<char> text, bool allowsShortOffset)
    {
        if (text is not [' ' or 'T', _, _, ':', _, _, .. var rest])
        {
            return null;
        }

        var seconds = Clock(text[1..3], text[4..6], mostHours: 23);
        if (rest is [':', _, _, ..])
        {
            seconds += Number(rest[1..3]) is < 60 and var second ? second : null;
            rest = rest[3..] is ['.', >= '0' and <= '9', ..] ? rest[4..].TrimStart("0123456789") : rest[3..];
        }

        return rest switch
        {
            [] or ['Z'] => seconds,
            ['+' or '-', _, _, ':', _, _] => seconds - (Sign(rest[0]) * Clock(rest[1..3], rest[4..], GreatestOffsetHours)),
            ['+' or '-', _, _] when allowsShortOffset => seconds - (Sign(rest[0]) * Clock(rest[1..], "0", GreatestOffsetHours)),
            _ => null,
        };
    }

    private static int Sign(char sign) => sign == '-' ? -1 : 1;

    private static int? Clock(ReadOnlySpan<char> hours, ReadOnlySpan<char> minutes, int mostHours) =>
        Number(hours) is { } hour && hour <= mostHours && Number(minutes) is < 60 and var minute
            ? (hour * 3600) + (minute * 60)
            : null;

    private static int? Number(ReadOnlySpan<char> digits)
    {
        var number = 0;
        foreach (var digit in digits)
        {
            if (!char.IsAsciiDigit(digit))
            {
                return null;
            }

            number = (number * 10) + (digit - '0');
        }

        return number;
    }
}
