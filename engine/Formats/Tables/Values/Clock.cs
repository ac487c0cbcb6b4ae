using System.Globalization;
using System.Text.RegularExpressions;

namespace Timetabling.Formats.Tables.Values;

/// <summary>Times of day and lengths of time, as people and spreadsheets write them. Each gives null for anything else.</summary>
internal static partial class Clock
{
    private const int MinutesInADay = 24 * 60;

    // A bare 2 in a column of minutes is far likelier to mean hours, so it is refused.
    private const int ShortestLength = 5;

    public static TimeOnly? Time(string text)
    {
        var minutes = DayFraction(text) ?? OnTheClock(text.Equals("noon", StringComparison.OrdinalIgnoreCase) ? "12:00" : text);
        return minutes < MinutesInADay ? TimeOnly.MinValue.AddMinutes(minutes.Value) : null;
    }

    public static int? Minutes(string text) => Length(DayFraction(text) ?? Numbers.Whole(text) ?? WithUnits(text));

    public static int? HoursAsMinutes(string text) => Length(AnyHoursAsMinutes(text));

    /// <summary>As <see cref="HoursAsMinutes"/>, but of any length.</summary>
    public static double? AnyHoursAsMinutes(string text) => Numbers.Decimal(text) * 60 ?? WithUnits(text);

    /// <summary>"1:30 or 1.5" for 1.30, and likewise for other hours whose decimals look like minutes.</summary>
    public static string? PlainerHours(string text)
    {
        var match = MinutesAsDecimals().Match(text);
        var hours = Digits(match, "hours");
        var minutes = Digits(match, "minutes") + (10 * Digits(match, "tens"));
        return match.Success ? FormattableString.Invariant($"{hours}:{minutes} or {hours + (minutes / 60.0)}") : null;
    }

    private static int? Length(double? minutes) =>
        minutes is >= ShortestLength and <= MinutesInADay ? (int)Math.Round(minutes.Value) : null;

    /// <summary>A spreadsheet keeps a time as a fraction of a day.</summary>
    private static int? DayFraction(string text) =>
        Numbers.Decimal(text) is > 0 and < 1 and var fraction ? (int)Math.Round(fraction * MinutesInADay) : null;

    private static int? OnTheClock(string text)
    {
        var match = TimePattern().Match(text);
        if (!match.Success)
        {
            return null;
        }

        // As a number, 9.30 loses its zero.
        var hour = Digits(match, "hour");
        var minute = Digits(match, "minute") + (10 * Digits(match, "tens"));
        var half = match.Groups["half"].Value.ToLowerInvariant();
        if (minute > 59 || (half != "" && hour is < 1 or > 12))
        {
            return null;
        }

        if (half != "")
        {
            hour = (hour % 12) + (half == "p" ? 12 : 0);
        }

        return (60 * hour) + minute;
    }

    private static double? WithUnits(string text)
    {
        var match = LengthPattern().Match(text);
        return match.Success ? (60 * (Numbers.Decimal(match.Groups["hours"].Value) ?? 0)) + Digits(match, "minutes") : null;
    }

    private static int Digits(Match match, string group) =>
        match.Groups[group].Success ? int.Parse(match.Groups[group].Value, CultureInfo.InvariantCulture) : 0;

    [GeneratedRegex(
        """
            ^([0-9]+[-/.][0-9]+[-/.][0-9]+[T\ ])?
            (?<hour>[0-9]{1,2}) ( [:.h]?(?<minute>[0-9]{2})([:.][0-9]{2}(\.[0-9]+)?)? | [.,](?<tens>[03]) | h )?
            \ *((?<half>[ap])\.?\ ?m?\.?)?$
            """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex TimePattern();

    [GeneratedRegex(
        """
            ^( (?<hours>[0-9]{1,2}):(?<minutes>[0-5][0-9])(:00)?
             | (?<hours>[0-9]{1,2}([.,][0-9]+)?)\ *(hours?|hrs?|h)\.?(\ *(?<minutes>[0-9]{1,2})\ *(minutes?|mins?|m)?\.?)?
             | (?<minutes>[0-9]{1,4})\ *(minutes?|mins?|m)\.? )$
            """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex LengthPattern();

    [GeneratedRegex(@"^(?<hours>[0-9]{1,3})[.,]((?<minutes>15|45)|(?<tens>3))0* *(h[a-z.]*)?$", RegexOptions.IgnoreCase)]
    private static partial Regex MinutesAsDecimals();
}
