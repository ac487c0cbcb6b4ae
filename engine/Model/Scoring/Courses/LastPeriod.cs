using Timetabling.Model.Definitions;

namespace Timetabling.Model.Scoring.Courses;

/// <summary>Paid for each student who is busy in a day's last period.</summary>
internal static class LastPeriod
{
    public static CourseCost Cost { get; } =
        new("last_period", "A student has an event in the day's last period", Family.SomeonesDays)
        {
            UsualWeight = 1,
            IsPerStudent = true,
            Get = weights => weights.LastPeriod,
            Set = (weights, weight) => weights with { LastPeriod = weight },
            Breaches = Breaches,
        };

    private static IEnumerable<Violation> Breaches(Week week, Price price) =>
        from day in week.StudentDays
        let last = day.Busy[^1]
        where week.Grid.IsLastOfDay(last)
        select week.ForEachStudent(day.Who, price.Times(1, day.During(last, last).Events));
}
