using Timetabling.Formats.Tables;
using Timetabling.Formats.Tables.Reading;
using Timetabling.Model;
using Timetabling.Model.Fuzzy;
using static Timetabling.Formats.Courses.CourseColumns;

namespace Timetabling.Formats.Courses;

/// <summary>The times that suit teachers, events and courses.</summary>
internal static class PreferenceTable
{
    /// <summary>For a row that gives none: the minutes outside the preferred hours that count as a full violation.</summary>
    public const int UsualTolerance = 120;

    private static readonly Column From = Columns.Optionally(Columns.Start);
    private static readonly Column Tolerance = Column.Optional("tolerance", "tolerance_minutes slack");

    public static Schema Schema { get; } =
        new(
            "preferences",
            "preference preferredtimes wishes",
            TeacherList,
            EventList,
            CourseList,
            DayList,
            From,
            Columns.End,
            Tolerance
        );

    public static ImmutableArray<PreferredTime> Read(Table? table, EventTable listed, WeeklyMeetings meetings)
    {
        const string Outcome = "so the preference is not applied to it";
        var preferences = new List<PreferredTime>();
        foreach (var row in table?.Distinct(Limits.Rules) ?? [])
        {
            var (start, end) = Lengths.Hours(row, From);
            var from = (int)(start?.ToTimeSpan().TotalMinutes ?? 0);
            var to = (int)(end?.ToTimeSpan().TotalMinutes ?? TimeSpan.MinutesPerDay);
            var wish = new PreferredTime(
                ReadDays(row)?.Sort() ?? [],
                from,
                to,
                row.Whole(Tolerance, 0, (int)TimeSpan.MinutesPerDay) ?? UsualTolerance
            );
            if (to == 0)
            {
                row.Fault(Columns.End, "is not after the start. Use the 24-hour clock, or add PM.");
            }

            if (row.IsBlank(TeacherList) && row.IsBlank(EventList) && row.IsBlank(CourseList))
            {
                row.Fault("it does not say whose preference this is. Name a teacher, an event or a course.");
            }

            var events = meetings
                .Events.Named(row, EventList, Outcome)
                .Union(listed.Courses.Named(row, CourseList, Outcome).SelectMany(course => meetings.EventsOfCourse[course]));
            preferences.AddRange(
                listed.Teachers.Named(row, TeacherList, Outcome).Select(teacher => wish with { Teacher = teacher })
            );
            preferences.AddRange(events.Select(e => wish with { Event = e }));
        }

        return [.. preferences];
    }
}
