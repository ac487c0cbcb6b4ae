using Timetabling.Model.Definitions;

namespace Timetabling.Model.Scoring.Courses;

/// <summary>A run of three periods costs the weight once, a run of four twice, and so on. A break ends a run.</summary>
internal static class Consecutive
{
    public static CourseCost Cost { get; } =
        new("consecutive", "A student has three periods in a row", Family.SomeonesDays)
        {
            UsualWeight = 1,
            IsPerStudent = true,
            Get = weights => weights.Consecutive,
            Set = (weights, weight) => weights with { Consecutive = weight },
            Breaches = Breaches,
        };

    private static IEnumerable<Violation> Breaches(Week week, Price price)
    {
        foreach (var day in week.StudentDays)
        {
            foreach (var first in day.Busy)
            {
                if (GoesOn(week, day, first + 1) && GoesOn(week, day, first + 2))
                {
                    yield return week.ForEachStudent(day.Who, price.Times(1, day.During(first, first + 2).Events));
                }
            }
        }
    }

    private static bool GoesOn(Week week, BusyDay day, int slot) => day.Busy.AsSpan().Contains(slot) && week.Grid.FollowsOn(slot);
}
