using Timetabling.Formats.Tables.Reading;
using Timetabling.Formats.Tables.Values;
using Timetabling.Model;

namespace Timetabling.Formats.Tables;

/// <summary>When a row starts and how long it lasts, from whichever columns say so.</summary>
internal static class Lengths
{
    private const string NotAfterStart = "is not after the start. Use the 24-hour clock, or add PM.";

    // No period starts earlier, so 2:00 means the afternoon.
    private const int EarliestHour = 6;

    /// <summary>A row's length in minutes, from its column of minutes or of hours.</summary>
    public static int? Of(Row row)
    {
        var minutes = row.Minutes(Columns.Minutes);
        var hours = row.HoursAsMinutes(Columns.Hours);
        WarnIfOther(row, Columns.Hours, minutes, hours);
        return minutes ?? hours;
    }

    /// <summary>
    /// A row's start and end, from a column for each or from a range such as 09:00-11:00. Either may be absent.
    /// </summary>
    public static (TimeOnly? Start, TimeOnly? End) Hours(Row row, Column start)
    {
        var range = row.Times(start);
        var end = row.Time(Columns.End);
        if (range?.End is { } endOfRange && end is not null && end != endOfRange)
        {
            row.Fault(Columns.End, $"is not the end of {Phrases.Quote(row.Text(start))}. Correct one of them.");
        }

        if ((end ?? range?.End) <= range?.Start)
        {
            row.Fault(end is null ? start : Columns.End, end is null ? $"has an end that {NotAfterStart}" : NotAfterStart);
            return (range?.Start, null);
        }

        return (range?.Start, end ?? range?.End);
    }

    /// <summary>Notes a fault unless a table of periods has some way of saying how long they are.</summary>
    public static bool AreIn(Table periods)
    {
        static bool HasRanges(Header header) =>
            header.Sample.Any(row => TimeRange.Parse(header.Sources[Columns.Start].TextOf(row))?.End is not null);

        return periods.Headers.All(HasRanges) || periods.HasAny(Columns.Minutes, Columns.Hours, Columns.End);
    }

    /// <summary>
    /// A period's start, and its length, which must be given, if only by its end. Null if a fault has been noted.
    /// </summary>
    public static (TimeOnly Start, int Minutes)? OfPeriod(Row row)
    {
        var hasLength = !row.IsBlank(Columns.Minutes) || !row.IsBlank(Columns.Hours);
        var (start, end) = hasLength ? Leniently(row) : Hours(row, Columns.Start);
        if (start is { Hour: < EarliestHour } time && !row.Text(Columns.Start).Contains('a', StringComparison.OrdinalIgnoreCase))
        {
            row.Warn(
                Columns.Start,
                "early periods",
                $"{Phrases.Quote(row.Text(Columns.Start))} is read as {time:HH:mm}, at night. "
                    + $"Write {time.AddHours(12):HH:mm}, or add AM."
            );
        }

        var given = Of(row);
        var byTheClock = (int?)(end - start)?.TotalMinutes;
        WarnIfOther(row, row.IsBlank(Columns.End) ? Columns.Start : Columns.End, given, byTheClock);
        if (!hasLength && row.IsBlank(Columns.End) && TimeRange.Parse(row.Text(Columns.Start)) is { End: null })
        {
            row.Require(Columns.Minutes);
        }

        return (start, given ?? byTheClock) is ({ } first, { } minutes) ? (first, minutes) : null;
    }

    /// <summary>Where a length is given, the end only confirms it, and need not be readable.</summary>
    private static (TimeOnly?, TimeOnly?) Leniently(Row row)
    {
        var range = row.Times(Columns.Start);
        return (range?.Start, Clock.Time(row.Text(Columns.End)) ?? range?.End);
    }

    private static void WarnIfOther(Row row, Column column, int? used, int? other)
    {
        if (used is not null && other is not null && used != other)
        {
            row.Warn(
                column,
                "two lengths",
                $"{Phrases.Quote(row.Text(column))} makes it {other} minutes long, but it is read as {used}. Correct one of them."
            );
        }
    }
}
