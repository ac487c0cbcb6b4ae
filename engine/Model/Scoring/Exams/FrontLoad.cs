namespace Timetabling.Model.Scoring.Exams;

internal static class FrontLoad
{
    private static readonly Rule Rule = new("front_load", "A large exam is held late");

    public static Check Apply(ExamProblem problem, Timetable timetable) =>
        Check.Soft(Rule, problem.Weights.FrontLoad, weight =>
            from e in problem.LargeExams()
            where timetable[e] is { } at && problem.IsLate(at.Period)
            select Violation.Soft(Rule, weight, e)
        );
}
