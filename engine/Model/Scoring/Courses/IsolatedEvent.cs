using Timetabling.Model.Definitions;

namespace Timetabling.Model.Scoring.Courses;

/// <summary>
/// An unbroken run of a student's periods in which just one event starts. ITC-2007 calls this compactness. An event that crosses
/// a break starts again after it.
/// </summary>
internal static class IsolatedEvent
{
    public static CourseCost Cost { get; } =
        new("compactness", "A student has an event with none next to it", Family.SomeonesDays)
        {
            UsualWeight = null,
            IsPerStudent = true,
            Get = weights => weights.Isolated,
            Set = (weights, weight) => weights with { Isolated = weight },
            Breaches = Breaches,
        };

    private static IEnumerable<Violation> Breaches(Week week, Price price) =>
        from day in week.StudentDays
        from first in day.Busy
        where !(day.Busy.Contains(first - 1) && week.Grid.FollowsOn(first))
        let more = Enumerable
            .Range(first + 1, day.Busy.Length)
            .TakeWhile(next => day.Busy.Contains(next) && week.Grid.FollowsOn(next))
            .Count()
        let run = day.During(first, first + more)
        where run.Meetings.DistinctBy(meeting => Math.Max(meeting.First, first)).Count() == 1
        select week.ForEachStudent(day.Who, price.Times(1, run.Events));
}
