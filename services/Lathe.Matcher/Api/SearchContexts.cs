using Lathe.Model;
using NodaTime;

namespace Lathe.Matcher.Api;

/// <summary>Reads a request's date and time zone. The zones are NodaTime's own, since a container may have none.</summary>
internal static class SearchContexts
{
    public static SearchContext Read(string today, string timeZone, TimeProvider clock)
    {
        var now = clock.GetUtcNow();
        var context = timeZone is "" or "UTC" ? SearchContext.InUtc(DateOnly.FromDateTime(now.UtcDateTime)) : InZone(timeZone, now);
        return today == "" ? context
            : DateOnly.TryParseExact(today, "O", out var day) && day.Year is >= 1000 and <= 9000 ? context with { Today = day }
            : throw new LatheException(Fault.InvalidRequest, $"today must be a date like 2024-05-04, and \"{today}\" is none.");
    }

    private static SearchContext InZone(string name, DateTimeOffset now)
    {
        var zone = DateTimeZoneProviders.Tzdb.GetZoneOrNull(name)
            ?? throw new LatheException(Fault.InvalidRequest, $"There is no time zone \"{name}\". Give an IANA name, such as Europe/Oslo.");
        return new SearchContext(
            Instant.FromDateTimeOffset(now).InZone(zone).Date.ToDateOnly(),
            moment => LocalDateTime.FromDateTime(moment).InZoneLeniently(zone).ToDateTimeUtc());
    }
}
