namespace Timetabling.Model.Scoring.Exams;

internal static class MixedLengths
{
    private static readonly Rule Rule = new("mixed_durations", "Exams of different lengths share a room");

    public static Check Apply(ExamProblem problem, Timetable timetable) =>
        Check.Soft(Rule, problem.Weights.MixedLengths, weight =>
            from booking in problem.Bookings(timetable)
            let lengths = booking.DistinctBy(exam => problem.Exams[exam.Event].Minutes).Count()
            where lengths > 1
            select Violation.Soft(Rule, weight * (lengths - 1), [.. booking.Select(exam => exam.Event)]) with
            {
                Room = booking.Key.Room,
            }
        );
}
