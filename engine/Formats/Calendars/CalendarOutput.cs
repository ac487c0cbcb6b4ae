using NodaTime;
using Timetabling.Formats.Files;
using Timetabling.Model;

namespace Timetabling.Formats.Calendars;

/// <summary>Writes iCalendar files.</summary>
internal static class CalendarOutput
{
    public static void EnsureUsable(WriteOptions options)
    {
        if (options.TimeZone is { } name && DateTimeZoneProviders.Tzdb.GetZoneOrNull(name) is null)
        {
            throw new InputException($"{Phrases.Quote(name)} is not a time zone. Give an IANA name, such as Europe/Dublin.");
        }

        if (options.Replaces is { } path && EarlierCalendar.Read(path) is null)
        {
            throw new InputException($"{path}: no calendar can be read there. Give --replaces an .ics file that was sent out.");
        }
    }

    /// <summary>
    /// With a zone, exams are in UTC, which every program reads alike. Classes are in the zone's own time, so that they keep
    /// their hour when the clocks change.
    /// </summary>
    public static void Write(string path, Problem problem, IReadOnlyList<Appointment> appointments, WriteOptions options)
    {
        var edition = Edition.Of(problem, path, options);
        var zone = options.TimeZone is null ? null : DateTimeZoneProviders.Tzdb[options.TimeZone];
        var isUtc = !problem.RepeatsWeekly;
        var lines = new ContentLines();
        void AddTime(string name, DateTime local)
        {
            if (zone is not null && isUtc)
            {
                lines.Add(name, $"{ContentLines.Time(zone.AtLeniently(LocalDateTime.FromDateTime(local)).ToDateTimeUtc())}Z");
            }
            else
            {
                lines.Add(zone is null ? name : $"{name};TZID={zone.Id}", ContentLines.Time(local));
            }
        }

        lines.Add("BEGIN", "VCALENDAR");
        lines.Add("PRODID", "-//Timetabling//timetable//EN");
        lines.Add("VERSION", "2.0");
        if (zone is not null && !isUtc && appointments.Count > 0)
        {
            var first = appointments.Min(entry => entry.Start);
            var last = appointments.Max(entry => entry.LastStart);
            ZoneDescription.Write(lines, zone, first, last);
        }

        foreach (var appointment in appointments)
        {
            AddEntry(lines, appointment, edition, AddTime);
        }

        lines.Add("END", "VCALENDAR");
        OutputFile.Write(path, stream => stream.Write(lines.ToBytes()));
    }

    private static void AddEntry(ContentLines lines, Appointment appointment, Edition edition, Action<string, DateTime> addTime)
    {
        lines.Add("BEGIN", "VEVENT");
        lines.Add("UID", edition.UidOf(appointment.Event));
        lines.Add("SEQUENCE", $"{edition.Sequence}");
        lines.Add("DTSTAMP", $"{ContentLines.Time(edition.WrittenUtc)}Z");
        lines.AddText("SUMMARY", appointment.Summary);
        lines.AddText("LOCATION", appointment.Location);
        lines.AddText("DESCRIPTION", appointment.Description);
        addTime("DTSTART", appointment.Start);
        addTime("DTEND", appointment.End);
        if (!appointment.Repeats.IsEmpty)
        {
            AddRepeats(lines, appointment, addTime);
        }

        lines.Add("END", "VEVENT");
    }

    /// <summary>A rule for every week from the first meeting to the last, less the dates on which there is none.</summary>
    private static void AddRepeats(ContentLines lines, Appointment appointment, Action<string, DateTime> addTime)
    {
        HashSet<DayOfWeek> weekdays = [appointment.Start.DayOfWeek, .. appointment.Repeats.Select(date => date.DayOfWeek)];
        var later = Enumerable
            .Range(1, (appointment.LastStart - appointment.Start).Days)
            .Select(days => appointment.Start.AddDays(days))
            .Where(start => weekdays.Contains(start.DayOfWeek))
            .ToList();
        var names = weekdays.Order().Select(weekday => weekday.ToString()[..2].ToUpperInvariant());
        var byDay = weekdays.Count == 1 ? "" : $";BYDAY={string.Join(',', names)}";
        lines.Add("RRULE", $"FREQ=WEEKLY;COUNT={later.Count + 1}{byDay}");
        foreach (var skipped in later.Where(start => !appointment.Repeats.Contains(DateOnly.FromDateTime(start))))
        {
            addTime("EXDATE", skipped);
        }
    }
}
