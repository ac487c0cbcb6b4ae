namespace Timetabling.Model.Scoring.Courses;

/// <summary>Broken once for each event that overlaps an earlier one of the same student, teacher or room in some week.</summary>
internal static class DoubleBooking
{
    private static readonly Rule OfStudent = new("clash", "A student has two events at once");
    private static readonly Rule OfTeacher = new("teacher_clash", "A teacher has two events at once");
    private static readonly Rule OfRoom = new("room_clash", "A room has two events at once");

    public static IEnumerable<Check> Apply(Week week)
    {
        IEnumerable<(int Who, ImmutableArray<int> Events)> Overlaps(List<BusyDay> days) =>
            from day in days
            where day.Events.Length > 1
            from e in day.Events
            from earlier in day
                .Events.TakeWhile(other => other != e)
                .Where(other => week.EndOf(other) > week.StartOf(e) && week.ShareAWeek(e, other))
                .Take(1)
            select (day.Who, ImmutableArray.Create(earlier, e));

        return
        [
            Check.Hard(
                OfStudent,
                Overlaps(week.StudentDays).Select(own => Violation.Hard(OfStudent, own.Events) with { Student = own.Who })
            ),
            Check.Hard(
                OfTeacher,
                Overlaps(week.TeacherDays).Select(own => Violation.Hard(OfTeacher, own.Events) with { Teacher = own.Who })
            ),
            Check.Hard(OfRoom, Overlaps(week.RoomDays).Select(own => Violation.Hard(OfRoom, own.Events) with { Room = own.Who })),
        ];
    }
}
