namespace Timetabling.Model.Scoring.Courses;

internal static class TooFewDays
{
    private static readonly Rule Rule = new("working_days", "A course's lectures are on too few days");

    public static Check Apply(Week week) =>
        Check.Soft(Rule, week.Weights.WorkingDays, weight =>
            from course in week.Lectures.Index()
            let missing = week.Problem.Courses[course.Index].MinDays - course.Item.DistinctBy(week.DayOf).Count()
            where missing > 0
            select Violation.Soft(Rule, weight * missing, course.Item) with
            {
                Course = course.Index,
            }
        );
}
