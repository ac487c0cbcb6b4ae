using System.Globalization;
using NodaTime;
using NodaTime.TimeZones;

namespace Timetabling.Formats.Calendars;

/// <summary>
/// A zone's clock changes as a VTIMEZONE. Outlook needs a STANDARD part, and takes one yearly rule for each part
/// (MS-OXCICAL 2.1.3.1.1.19). So the changes are listed one by one only where two such rules would not give them.
/// </summary>
internal static class ZoneDescription
{
    /// <summary>In a rule, the last of a weekday in its month.</summary>
    private const int LastInMonth = -1;

    private static readonly Duration Year = Duration.FromDays(366);

    /// <summary>Describes it rightly from one local time to another.</summary>
    public static void Write(ContentLines lines, DateTimeZone zone, DateTime first, DateTime last)
    {
        // No zone is a day from UTC, so these enclose the local times.
        var from = Instant.FromDateTimeUtc(DateTime.SpecifyKind(first.AddDays(-1), DateTimeKind.Utc));
        var to = Instant.FromDateTimeUtc(DateTime.SpecifyKind(last.AddDays(1), DateTimeKind.Utc));

        // A year at least, so that a summer term has its winter time too.
        var until = Instant.Max(to, from + Year);
        var changes = zone.GetZoneIntervals(from, until).Select(interval => Change.Into(interval, zone, from)).ToList();
        var rules = YearlyRules(changes, until.InZone(zone).ToDateTimeUnspecified());
        var parts = rules is null ? changes : changes[..rules.Length];

        // By offset, not by the zone's own saving: Europe/Dublin records its winter time as a negative one.
        var standard = parts.Min(change => change.After);
        lines.Add("BEGIN", "VTIMEZONE");
        lines.Add("TZID", zone.Id);
        foreach (var (i, change) in parts.Index())
        {
            var kind = change.After == standard ? "STANDARD" : "DAYLIGHT";
            lines.Add("BEGIN", kind);
            lines.Add("DTSTART", ContentLines.Time(change.At));
            lines.AddText("TZNAME", change.Name);
            lines.Add("TZOFFSETFROM", Text(change.Before));
            lines.Add("TZOFFSETTO", Text(change.After));
            if (rules is not null)
            {
                lines.Add("RRULE", rules[i]);
            }

            lines.Add("END", kind);
        }

        lines.Add("END", "VTIMEZONE");
    }

    /// <summary>Rules for the first two changes that between them give all the others, and no more; or null.</summary>
    private static string[]? YearlyRules(List<Change> changes, DateTime until)
    {
        if (changes is not [var one, var other, ..] || one.Before != other.After)
        {
            return null;
        }

        List<Change> LikeIt(Change change) => changes.FindAll(other => other.After == change.After);
        return LikeIt(one).Count + LikeIt(other).Count == changes.Count
            && YearlyRule(LikeIt(one), until) is { } first
            && YearlyRule(LikeIt(other), until) is { } second
            ? [first, second]
            : null;
    }

    /// <summary>Such as "the last Sunday of March", if that gives exactly these changes; or null.</summary>
    private static string? YearlyRule(List<Change> changes, DateTime until)
    {
        var first = changes[0].At;
        foreach (var ordinal in (int[])[LastInMonth, (first.Day + 6) / 7])
        {
            var predicted = Enumerable
                .Range(first.Year, until.Year - first.Year + 1)
                .Select(year => Recurrence(first, year, ordinal))
                .Where(time => time <= until);
            if (predicted.SequenceEqual(changes.Select(change => change.At)))
            {
                return $"FREQ=YEARLY;BYDAY={ordinal}{$"{first.DayOfWeek}"[..2].ToUpperInvariant()};BYMONTH={first.Month}";
            }
        }

        return null;
    }

    /// <summary>In another year, the time in the same month and on the same weekday, which is the first or a later one.</summary>
    private static DateTime Recurrence(DateTime time, int year, int ordinal)
    {
        var days = Enumerable
            .Range(1, DateTime.DaysInMonth(year, time.Month))
            .Select(day => new DateTime(year, time.Month, day))
            .Where(day => day.DayOfWeek == time.DayOfWeek)
            .ToList();
        return (ordinal == LastInMonth ? days[^1] : days[0].AddDays(7 * (ordinal - 1))) + time.TimeOfDay;
    }

    private static string Text(Offset offset) =>
        offset.ToString(offset.Seconds % 60 == 0 ? "+HHmm" : "+HHmmss", CultureInfo.InvariantCulture);

    /// <summary>One change of a zone's clocks.</summary>
    /// <param name="At">By the clock as it stood before.</param>
    private sealed record Change(DateTime At, Offset Before, Offset After, string Name)
    {
        /// <summary>An offset that has held for a year is given as if it had always held.</summary>
        public static Change Into(ZoneInterval interval, DateTimeZone zone, Instant from)
        {
            var start = interval.HasStart ? Instant.Max(interval.Start, from - Year) : from - Year;
            var before = zone.GetUtcOffset(start - Duration.Epsilon);
            var at = start.WithOffset(before).LocalDateTime.ToDateTimeUnspecified();
            return new Change(at, before, interval.WallOffset, interval.Name);
        }
    }
}
