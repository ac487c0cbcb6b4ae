using System.Text.RegularExpressions;
using Timetabling.Model;

namespace Timetabling.Formats.Tables.Values;

/// <summary>One of a list of times: "Fri", "Mon/Wed 09:00-11:00 in weeks 1-7, 9" or "2027-05-14 09:30".</summary>
/// <param name="Days">As they were written, since only the problem knows whether they are weekdays or a date.</param>
/// <param name="Hours">Null for the whole day.</param>
/// <param name="Weeks">Null if it names none.</param>
internal sealed partial record ListedTime(string Days, TimeRange? Hours, Weeks? Weeks)
{
    /// <summary>A cell cannot hold midnight as an end, so the minute before it stands for it.</summary>
    public static TimeOnly Clock(int minute) => TimeOnly.MinValue.AddMinutes(Math.Min(minute, Limits.MinutesInADay - 1));

    /// <summary>Null for anything else.</summary>
    public static ListedTime? Parse(string text)
    {
        if (text.Length > CellText.LongestValue || Parts().Match(text) is not { Success: true } parts)
        {
            return null;
        }

        var hours = parts.Groups["hours"];
        var weeks = parts.Groups["weeks"];
        var time = new ListedTime(
            parts.Groups["days"].Value,
            hours.Success ? TimeRange.Parse(hours.Value) : null,
            weeks.Success ? WeekText.WeeksOfTerm(weeks.Value) : null
        );
        var isRead = hours.Success == time.Hours.HasValue && weeks.Success == time.Weeks.HasValue;
        return isRead && !(time.Hours?.End <= time.Hours?.Start) ? time : null;
    }

    public string HoursText => Hours?.End is { } end ? $"{Hours?.Start:HH:mm}-{end:HH:mm}" : $"{Hours?.Start:HH:mm}";

    /// <summary>Its weeks have commas between them, since semicolons divide the list.</summary>
    public override string ToString() =>
        $"{Days} {HoursText}".TrimEnd() + (Weeks is { } weeks ? $" in weeks {weeks.ToString().Replace(';', ',')}" : "");

    [GeneratedRegex(@"^(?<days>\S+)( +(?<hours>[0-9].*?))?( +(in +)?(?<weeks>weeks? .*))?$", RegexOptions.IgnoreCase)]
    private static partial Regex Parts();
}
