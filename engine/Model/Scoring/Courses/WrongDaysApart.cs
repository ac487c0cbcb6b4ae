namespace Timetabling.Model.Scoring.Courses;

/// <summary>Each lecture of a course is compared with the last before it that shares a week with it.</summary>
internal static class WrongDaysApart
{
    private static readonly Rule Rule = new("days_apart", "A course's lectures are too close or too far apart");

    public static Check Apply(Week week) =>
        Check.Soft(Rule, week.Weights.DaysApart, weight =>
            from course in week.Lectures.Index()
            let wanted = week.Problem.Courses[course.Index].DaysApart
            where wanted is not null
            from e in course.Item
            from previous in course.Item.TakeWhile(other => other != e).Where(other => week.ShareAWeek(e, other)).TakeLast(1)
            let degree = wanted.Violation(week.DayOf(e) - week.DayOf(previous))
            select Violation.Soft(Rule, degree.Times(weight), previous, e) with
            {
                Course = course.Index,
            }
        );
}
