using Timetabling.Model.Definitions;

namespace Timetabling.Model.Scoring.Courses;

/// <summary>Paid for each student and day with one event. Events that start together, in different weeks, count as one.</summary>
internal static class SingleEventDay
{
    public static CourseCost Cost { get; } =
        new("single", "A student has just one event on a day", Family.SomeonesDays)
        {
            UsualWeight = 1,
            IsPerStudent = true,
            Get = weights => weights.SingleEventDay,
            Set = (weights, weight) => weights with { SingleEventDay = weight },
            Breaches = Breaches,
        };

    private static IEnumerable<Violation> Breaches(Week week, Price price) =>
        from day in week.StudentDays
        where day.HasOneStart
        select week.ForEachStudent(day.Who, price.Times(1, day.Events));
}
