namespace Timetabling.Model.Scoring.Courses;

/// <summary>Broken once for each event that overlaps an earlier one of the same student, teacher or room in some week.</summary>
internal static class DoubleBooking
{
    private static readonly Rule OfStudent = new("clash", "A student has two events at once");
    private static readonly Rule OfTeacher = new("teacher_clash", "A teacher has two events at once");
    private static readonly Rule OfRoom = new("room_clash", "A room has two events at once");

    public static IEnumerable<Check> Apply(Week week) =>
        [
            Check.Hard(OfStudent, Overlaps(week, week.StudentDays, OfStudent, (breach, who) => breach with { Student = who })),
            Check.Hard(OfTeacher, Overlaps(week, week.TeacherDays, OfTeacher, (breach, who) => breach with { Teacher = who })),
            Check.Hard(OfRoom, Overlaps(week, week.RoomDays, OfRoom, (breach, who) => breach with { Room = who })),
        ];

    /// <param name="name">Adds to a breach whose day it is in.</param>
    private static IEnumerable<Violation> Overlaps(Week week, List<BusyDay> days, Rule rule, Func<Violation, int, Violation> name)
    {
        foreach (var day in days)
        {
            foreach (var e in day.Events)
            {
                if (FirstOverlapped(week, day, e) is { } earlier)
                {
                    yield return name(Violation.Hard(rule, earlier, e), day.Who);
                }
            }
        }
    }

    private static int? FirstOverlapped(Week week, BusyDay day, int e)
    {
        for (var i = 0; day.Events[i] != e; i++)
        {
            var earlier = day.Events[i];
            if (week.EndOf(earlier) > week.StartOf(e) && week.Problem.ShareAWeek(e, earlier))
            {
                return earlier;
            }
        }

        return null;
    }
}
