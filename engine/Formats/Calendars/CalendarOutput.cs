using System.Security.Cryptography;
using System.Text;
using Ical.Net;
using Ical.Net.CalendarComponents;
using Ical.Net.DataTypes;
using Ical.Net.Serialization;
using NodaTime;
using Timetabling.Formats.Files;
using Timetabling.Model;

namespace Timetabling.Formats.Calendars;

/// <param name="Key">Stays the same when the event moves, so that importing a newer calendar updates the entry.</param>
/// <param name="Start">In local time.</param>
internal sealed record Appointment(string Key, string Summary, DateTime Start, int Minutes, string Location)
{
    /// <summary>The later dates on which it is held again, each a whole number of weeks on.</summary>
    public ImmutableArray<DateOnly> Repeats { get; init; } = [];

    public string Description { get; init; } = "";

    public DateTime LastStart => Repeats is [.., var last] ? last.ToDateTime(TimeOnly.FromDateTime(Start)) : Start;
}

/// <summary>Writes iCalendar files.</summary>
internal static class CalendarOutput
{
    public static void EnsureKnown(string? timeZone)
    {
        if (timeZone is not null && DateTimeZoneProviders.Tzdb.GetZoneOrNull(timeZone) is null)
        {
            throw new InputException($"{Phrases.Quote(timeZone)} is not a time zone. Give an IANA name, such as Europe/Dublin.");
        }
    }

    public static void Write(string path, IReadOnlyList<Appointment> appointments, string? timeZone)
    {
        var calendar = new Calendar();
        if (timeZone is not null && appointments.Count > 0)
        {
            calendar.AddTimeZone(Describe(timeZone, appointments.Min(a => a.Start), appointments.Max(a => a.LastStart)));
        }

        calendar.Events.AddRange(appointments.Select(appointment => ToEvent(appointment, timeZone)));
        OutputFile.Write(path, stream =>
            stream.Write(Encoding.UTF8.GetBytes(new CalendarSerializer().SerializeToString(calendar)!))
        );
    }

    /// <summary>Repeats are in local time, so they keep their hour when the clocks change.</summary>
    private static CalendarEvent ToEvent(Appointment appointment, string? timeZone)
    {
        var entry = new CalendarEvent
        {
            Uid = new Guid(SHA256.HashData(Encoding.UTF8.GetBytes(appointment.Key)).AsSpan(0, 16)).ToString(),
            Summary = Plain(appointment.Summary),
            Location = appointment.Location == "" ? null : Plain(appointment.Location),
            Description = appointment.Description == "" ? null : Plain(appointment.Description),
            Start = new CalDateTime(appointment.Start, timeZone),
            End = new CalDateTime(appointment.Start.AddMinutes(appointment.Minutes), timeZone),
        };
        var weeks = (appointment.LastStart - appointment.Start).Days / 7;
        if (weeks > 0)
        {
            entry.RecurrenceRule = new RecurrenceRule(FrequencyType.Weekly) { Count = weeks + 1 };
            entry.ExceptionDates.AddRange(
                Enumerable
                    .Range(1, weeks)
                    .Select(week => appointment.Start.AddDays(7 * week))
                    .Where(start => !appointment.Repeats.Contains(DateOnly.FromDateTime(start)))
                    .Select(start => new CalDateTime(start, timeZone))
            );
        }

        return entry;
    }

    /// <summary>
    /// A zone's clock changes between two times. The library's own description has wrong offsets for zones such as
    /// Europe/Dublin, whose winter time is recorded as a negative saving.
    /// </summary>
    private static VTimeZone Describe(string name, DateTime first, DateTime last)
    {
        var zone = DateTimeZoneProviders.Tzdb[name];
        var (from, to) = (
            Instant.FromUtc(first.Year, first.Month, first.Day, 0, 0),
            Instant.FromUtc(last.Year, last.Month, last.Day, 0, 0)
        );
        var (description, margin) = (new VTimeZone(name), NodaTime.Duration.FromDays(3));
        foreach (var interval in zone.GetZoneIntervals(from - margin, to + margin))
        {
            var start = interval.HasStart ? interval.Start : from - margin;
            var before = zone.GetUtcOffset(start - NodaTime.Duration.Epsilon);
            description.AddChild(
                new VTimeZoneInfo(interval.WallOffset > before ? "DAYLIGHT" : "STANDARD")
                {
                    Start = new CalDateTime(start.WithOffset(before).LocalDateTime.ToDateTimeUnspecified()),
                    OffsetFrom = new UtcOffset(before.ToTimeSpan()),
                    OffsetTo = new UtcOffset(interval.WallOffset.ToTimeSpan()),
                    TimeZoneName = interval.Name,
                }
            );
        }

        return description;
    }

    private static string Plain(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));
}
