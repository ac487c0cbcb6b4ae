namespace Timetabling.Model.Scoring.Courses;

/// <summary>A run of three periods costs the weight once, a run of four twice, and so on.</summary>
internal static class Consecutive
{
    private static readonly Rule Rule = new("consecutive", "A student has three periods in a row");

    public static Check Apply(CourseProblem problem, Diaries diaries) =>
        Check.Soft(Rule, problem.Weights.Consecutive, weight =>
            from day in diaries.Days
            from run in day.Busy.Zip(day.Busy.Skip(1), day.Busy.Skip(2))
            where run.Third.Period == run.First.Period + 2
            select Violation.Soft(Rule, weight, run.First.Event, run.Second.Event, run.Third.Event)
                with { Student = day.Student });
}
