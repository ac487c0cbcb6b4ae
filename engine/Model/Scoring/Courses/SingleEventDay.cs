namespace Timetabling.Model.Scoring.Courses;

internal static class SingleEventDay
{
    private static readonly Rule Rule = new("single", "A student has just one event on a day");

    public static Check Apply(CourseProblem problem, Diaries diaries) =>
        Check.Soft(Rule, problem.Weights.SingleEventDay, weight =>
            from day in diaries.Days
            where day.Busy.Length == 1
            select Violation.Soft(Rule, weight, day.Busy[0].Event) with { Student = day.Student });
}
