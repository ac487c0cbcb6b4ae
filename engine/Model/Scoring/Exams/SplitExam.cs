namespace Timetabling.Model.Scoring.Exams;

internal static class SplitExam
{
    private static readonly Rule Rule = new("split", "An exam is split over rooms");

    public static Check Apply(ExamProblem problem, Timetable timetable) =>
        Check.Soft(Rule, problem.Weights.Split, weight =>
            from placed in timetable.Placed
            where placed.At.Rooms.Length > 1
            select Violation.Soft(Rule, weight * (placed.At.Rooms.Length - 1), placed.Event)
        );
}
