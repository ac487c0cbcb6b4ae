namespace Timetabling.Model.Scoring.Exams;

/// <summary>Exams share a room only within one period: a room cannot serve two periods that overlap.</summary>
internal static class OverlappingRoom
{
    private static readonly Rule Rule = new("room_clash", "A room is used in two periods that overlap");

    public static Check Apply(ExamProblem problem, Timetable timetable) =>
        Check.Hard(
            Rule,
            from room in problem.Bookings(timetable).GroupBy(booking => booking.Key.Room)
            from first in room
            from second in room.Where(other =>
                first.Key.Period < other.Key.Period && problem.Overlap(first.Key.Period, other.Key.Period)
            )
            select Violation.Hard(Rule, first.First().Event, second.First().Event) with
            {
                Room = room.Key,
            }
        );
}
