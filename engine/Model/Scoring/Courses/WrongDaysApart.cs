using Timetabling.Model.Definitions;

namespace Timetabling.Model.Scoring.Courses;

/// <summary>
/// Each lecture of a course is compared with the last before it that shares a week with it. One that meets on several days has
/// its spacing from its pattern, and is left out.
/// </summary>
internal static class WrongDaysApart
{
    public static CourseCost Cost { get; } =
        new("days_apart", "A course's lectures are too close or too far apart", Family.SomeonesDays)
        {
            UsualWeight = 30,
            Needs = problem => !problem.Courses.IsEmpty,
            Get = weights => weights.DaysApart,
            Set = (weights, weight) => weights with { DaysApart = weight },
            Breaches = Breaches,
        };

    private static IEnumerable<Violation> Breaches(Week week, Price price) =>
        from course in week.Lectures.Index()
        let wanted = week.Problem.Courses[course.Index].DaysApart
        where wanted is not null
        let lectures = course.Item.RemoveAll(e => week.TimeOf(e).DayCount > 1)
        from e in lectures
        from previous in lectures.TakeWhile(other => other != e).Where(other => week.ShareAWeek(e, other)).TakeLast(1)
        let degree = wanted.Violation(week.DayOf(e) - week.DayOf(previous))
        select price.Times(degree, previous, e) with { Course = course.Index };
}
