namespace Timetabling.Model.Scoring.Exams;

internal static class OverfullRoom
{
    private static readonly Rule Rule = new("room_capacity", "A room has more students than seats");

    public static Check Apply(ExamProblem problem, Timetable timetable) =>
        Check.Hard(
            Rule,
            from booking in problem.Bookings(timetable)
            where booking.Sum(exam => (long)exam.Students) > problem.Rooms[booking.Key.Room].Seats
            select Violation.Hard(Rule, [.. booking.Select(exam => exam.Event)]) with
            {
                Room = booking.Key.Room,
            }
        );
}
