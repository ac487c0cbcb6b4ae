using Timetabling.Model.Definitions;

namespace Timetabling.Model.Scoring.Courses;

/// <summary>Paid for each day that a course's lectures fall short of its minimum.</summary>
internal static class TooFewDays
{
    public static CourseCost Cost { get; } =
        new("working_days", "A course's lectures are on too few days", Family.SomeonesDays)
        {
            UsualWeight = 20,
            Needs = problem => problem.Courses.Any(course => course.MinDays > 0),
            Get = weights => weights.WorkingDays,
            Set = (weights, weight) => weights with { WorkingDays = weight },
            Breaches = Breaches,
        };

    private static IEnumerable<Violation> Breaches(Week week, Price price) =>
        from course in week.Lectures.Index()
        let days = course.Item.SelectMany(e => week.TimeOf(e).Days).Distinct().Count()
        let missing = week.Problem.Courses[course.Index].MinDays - days
        where missing > 0
        select price.Times(missing, course.Item) with { Course = course.Index };
}
