using System.Text.RegularExpressions;

namespace Timetabling.Formats.Tables.Values;

/// <summary>A time, or a start and an end in one cell: "09:00-11:00", "9 AM to 11 AM", "1-3 PM".</summary>
internal readonly partial record struct TimeRange(TimeOnly Start, TimeOnly? End)
{
    private const int Noon = 12;

    /// <summary>Null for anything else.</summary>
    public static TimeRange? Parse(string text)
    {
        if (Clock.Time(text) is { } only)
        {
            return new TimeRange(only, null);
        }

        if (
            text.Length > CellText.LongestValue
            || Dash().Split(text) is not [var first, var last]
            || (Clock.Time(first), Clock.Time(last)) is not ({ } start, { } end)
        )
        {
            return null;
        }

        // One AM or PM serves both ends: 1-3 PM starts at 13:00, and 11-1 PM at 11:00.
        var isStartBare = !Half().IsMatch(first);
        var isEndBare = !Half().IsMatch(last);
        if (isStartBare && !isEndBare && start.Hour < Noon && start.AddHours(Noon) < end)
        {
            return new TimeRange(start.AddHours(Noon), end);
        }

        if (isEndBare && !isStartBare && end.Hour < Noon && end <= start)
        {
            return new TimeRange(start, end.AddHours(Noon));
        }

        return new TimeRange(start, end);
    }

    [GeneratedRegex(@"\s*(?:[-–—~]|\bto\b|\buntil\b)\s*", RegexOptions.IgnoreCase)]
    private static partial Regex Dash();

    [GeneratedRegex("[ap]|noon", RegexOptions.IgnoreCase)]
    private static partial Regex Half();
}
