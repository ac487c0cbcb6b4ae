using Timetabling.Model.Fuzzy;

namespace Timetabling.Model.Scoring.Courses;

/// <summary>The minutes of the free periods between a day's first event and its last. Breaks do not count.</summary>
internal static class IdleTime
{
    private static readonly Rule OfTeacher = new("teacher_gaps", "A teacher waits between events");
    private static readonly Rule OfRoom = new("room_gaps", "A room stands idle between events");

    public static IEnumerable<Check> Apply(Week week)
    {
        Violation Idling(Rule rule, BusyDay day, int limit, long weight)
        {
            var idle = Enumerable
                .Range(day.Busy[0], day.Busy[^1] - day.Busy[0])
                .Except(day.Busy)
                .Sum(period => week.Problem.Periods[period].Minutes);
            return Violation.Soft(rule, Degree.OfIdling(idle, limit).Times(weight), day.Events);
        }

        return
        [
            Check.Soft(OfTeacher, week.Weights.TeacherGaps, weight =>
                week.TeacherDays.Select(day =>
                    Idling(OfTeacher, day, week.Weights.TeacherGapMinutes, weight) with
                    {
                        Teacher = day.Who,
                    }
                )
            ),
            Check.Soft(OfRoom, week.Weights.RoomGaps, weight =>
                week.RoomDays.Select(day => Idling(OfRoom, day, week.Weights.RoomGapMinutes, weight) with { Room = day.Who })
            ),
        ];
    }
}
