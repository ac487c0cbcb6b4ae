namespace Timetabling.Model.Scoring.Courses;

internal static class LastPeriod
{
    private static readonly Rule Rule = new("last_period", "A student has an event in the day's last period");

    public static Check Apply(CourseProblem problem, Diaries diaries) =>
        Check.Soft(Rule, problem.Weights.LastPeriod, weight =>
            from day in diaries.Days
            where problem.IsLastOfDay(day.Busy[^1].Period)
            select Violation.Soft(Rule, weight, day.Busy[^1].Event) with { Student = day.Student });
}
