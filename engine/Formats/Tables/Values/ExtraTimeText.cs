using System.Text.RegularExpressions;
using Timetabling.Model;

namespace Timetabling.Formats.Tables.Values;

/// <summary>A candidate's extra time, as offices write it.</summary>
internal static partial class ExtraTimeText
{
    /// <summary>"25%", "30", "0:30", "10 min/hour", "1.5x", "25% + 10 min" or "none". Null for anything else.</summary>
    public static ExtraTime? Parse(string text)
    {
        var parts = Array.ConvertAll(text.TrimStart('+').Split('+', StringSplitOptions.TrimEntries), OfPart);
        return parts switch
        {
            [{ } only] => only,
            [{ Minutes: 0 } share, { Hundredths: 0 } rest] => share with { Minutes = rest.Minutes },
            _ => null,
        };
    }

    private static ExtraTime? OfPart(string text)
    {
        if (text.ToLowerInvariant() is "0" or "no" or "none" or "-" or "n/a")
        {
            return default(ExtraTime);
        }

        // It may be a tick, or a workbook's 100%.
        if (text == "1")
        {
            return null;
        }

        var match = Share().Match(text);
        var number = match.Success ? Numbers.Decimal(match.Groups["number"].Value) : null;
        var percent = number switch
        {
            null => null,
            _ when match.Groups["percent"].Success => number,
            _ when match.Groups["hourly"].Success => number * 100 / TimeSpan.MinutesPerHour,
            _ when match.Groups["times"].Success => (number - 1) * 100,

            // A workbook holds a cell that shows 25% as 0.25.
            < 1 => number * 100,
            _ => null,
        };
        if (percent is null)
        {
            return Clock.Minutes(text) is { } minutes ? new ExtraTime(0, minutes) : null;
        }

        return percent is >= 0 and <= ExtraTime.MostPercent ? ExtraTime.Of(percent.Value, minutes: 0) : null;
    }

    [GeneratedRegex(
        @"^(?<number>[0-9]{1,3}([.,][0-9]+)?) *((?<percent>%|percent)|(?<times>x|×)"
            + @"|(?<hourly>(m|mins?|minutes)? *(/|per|an) *(h|hr|hour)))?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Share();
}
