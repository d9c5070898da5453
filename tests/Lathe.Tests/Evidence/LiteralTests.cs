using System.Globalization;
using Lathe.Matcher.Api;
using Lathe.Matcher.Cues;
using Lathe.Matcher.Queries;
using Lathe.Model;

namespace Lathe.Tests.Evidence;

public sealed class LiteralTests
{
    private static readonly SearchContext Context = SearchContext.InUtc(new DateOnly(2025, 6, 15));

    [Theory]
    [InlineData("q2 2024", "2024-04-01", "2024-07-01")]
    [InlineData("the second half of 2023", "2023-07-01", "2024-01-01")]
    [InlineData("the 60s", "1960-01-01", "1970-01-01")]
    [InlineData("the 1990's", "1990-01-01", "2000-01-01")]
    [InlineData("the 10s", "2010-01-01", "2020-01-01")]
    [InlineData("29th of february 2024", "2024-02-29", "2024-03-01")]
    [InlineData("jan-mar 2010", "2010-01-01", "2010-04-01")]
    [InlineData("last week", "2025-06-02", "2025-06-09")]
    [InlineData("last quarter", "2025-01-01", "2025-04-01")]
    [InlineData("this year", "2025-01-01", "2026-01-01")]
    [InlineData("past 30 days", "2025-05-17", "2025-06-16")]
    [InlineData("two months ago", "2025-04-01", "2025-05-01")]
    public void A_period_has_its_first_day_and_the_first_after_it(string text, string start, string end) =>
        Assert.Equal(
            (DateTime.Parse(start, CultureInfo.InvariantCulture), DateTime.Parse(end, CultureInfo.InvariantCulture)),
            Assert.Single(Read(text).Literals).Period
        );

    [Theory]
    [InlineData("over $1,500", "Greater 1500")]
    [InlineData("above 2.5m", "Greater 2500000")]
    [InlineData("<= 1", "AtMost 1")]
    [InlineData("10k or more", "AtLeast 10000")]
    [InlineData("no more than twenty-five", "AtMost 25")]
    [InlineData("under half a million", "Less 500000")]
    [InlineData("below -5", "Less -5")]
    [InlineData("5+", "AtLeast 5")]
    [InlineData("from 1 to 2 million", "AtLeast 1000000, AtMost 2000000")]
    [InlineData("10-20", "AtLeast 10, AtMost 20")]
    [InlineData("before 1945 and after 1955", "Greater 1955")]
    public void A_bound_is_read_from_words_and_signs(string text, string tests) =>
        Assert.Contains(
            tests,
            Read(text)
                .Bounds.Select(bound => string.Join(", ", bound.Tests.Select(test => $"{test.Operator} {test.Literal.Number:0}")))
        );

    [Theory]
    [InlineData("2024-13-01", "")]
    [InlineData("", "Mars/Olympus")]
    public void A_wrong_date_or_zone_in_a_request_is_named(string today, string zone) =>
        Assert.Contains(
            today + zone,
            Assert.Throws<LatheException>(() => SearchContexts.Read(today, zone, TimeProvider.System)).Message,
            StringComparison.Ordinal
        );

    private static Wording Read(string text) => new(QueryParser.Parse(text), Context);
}
