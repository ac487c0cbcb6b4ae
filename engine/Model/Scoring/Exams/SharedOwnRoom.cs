namespace Timetabling.Model.Scoring.Exams;

internal static class SharedOwnRoom
{
    private static readonly Rule Rule = new("own_room", "An exam that needs a room to itself shares it");

    public static Check Apply(ExamProblem problem, Timetable timetable) =>
        Check.Hard(
            Rule,
            from booking in problem.Bookings(timetable)
            where booking.Count() > 1
            from exam in booking
            where problem.Exams[exam.Event].OwnRoom
            select Violation.Hard(Rule, exam.Event) with
            {
                Room = booking.Key.Room,
            }
        );
}
