namespace Timetabling.Model.Scoring.Courses;

/// <summary>
/// Broken once for each event that overlaps an earlier one of the same student, teacher or room, on however many dates.
/// </summary>
internal static class DoubleBooking
{
    private static readonly Rule OfStudent = new("clash", "A student has two events at once");
    private static readonly Rule OfTeacher = new("teacher_clash", "A teacher has two events at once");
    private static readonly Rule OfRoom = new("room_clash", "A room has two events at once");

    public static IEnumerable<Check> Apply(Week week)
    {
        var studentDays = week.Problem.ForbidsStudentClashes ? week.StudentDays : [];
        return
        [
            Check.Hard(OfStudent, Overlaps(week, studentDays, OfStudent, (breach, who) => week.ForEachStudent(who, breach))),
            Check.Hard(OfTeacher, Overlaps(week, week.TeacherDays, OfTeacher, (breach, who) => breach with { Teacher = who })),
            Check.Hard(OfRoom, Overlaps(week, week.RoomDays, OfRoom, (breach, who) => breach with { Room = who })),
        ];
    }

    /// <param name="name">Adds to a breach whose day it is in.</param>
    private static IEnumerable<Violation> Overlaps(Week week, List<BusyDay> days, Rule rule, Func<Violation, int, Violation> name)
    {
        var counted = new HashSet<(int Who, int Event)>();
        foreach (var day in days)
        {
            foreach (var meeting in day.Meetings)
            {
                if (FirstOverlapped(week, day, meeting.Event) is { } earlier && counted.Add((day.Who, meeting.Event)))
                {
                    yield return name(Violation.Hard(rule, earlier, meeting.Event), day.Who);
                }
            }
        }
    }

    private static int? FirstOverlapped(Week week, BusyDay day, int e)
    {
        for (var i = 0; day.Meetings[i].Event != e; i++)
        {
            var earlier = day.Meetings[i].Event;
            if (week.TimeOf(earlier).Overlaps(week.TimeOf(e)))
            {
                return earlier;
            }
        }

        return null;
    }
}
