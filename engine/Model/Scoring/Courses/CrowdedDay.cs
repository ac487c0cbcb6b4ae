using Timetabling.Model.Definitions;

namespace Timetabling.Model.Scoring.Courses;

/// <summary>Each event that a day has beyond its share of the week's.</summary>
internal static class CrowdedDay
{
    // In percent of an even share. This leaves room for a day that rules close, and for patterns that favour some days.
    private const int Share = 120;

    // Two events never make a crowd, and a small problem may have good reason to hold them on one day.
    private const int LeastShare = 2;

    public static CourseCost Cost { get; } =
        new("day_balance", "A day has more than its share of the week's events", Family.SomeonesDays)
        {
            UsualWeight = 2,
            Get = weights => weights.DayBalance,
            Set = (weights, weight) => weights with { DayBalance = weight },
            Breaches = Breaches,
        };

    /// <summary>
    /// By <see cref="Period.Day"/>, in proportion to its slots. An event counts for the fewest days it could have.
    /// </summary>
    public static Dictionary<int, int> Shares(CourseProblem problem)
    {
        var slots = DayGrid.Of(problem.Periods).Slots;
        var meetings = problem.CourseEvents.Sum(held =>
            held.Times.IsEmpty ? 1L : held.Times.Min(time => int.PopCount(problem.Periods[time.Position].DayPattern))
        );
        int ShareOf(int count) => (int)Math.Ceiling((double)(meetings * count * Share) / (slots.Length * 100));

        return slots.CountBy(slot => slot.Day).ToDictionary(day => day.Key, day => Math.Max(LeastShare, ShareOf(day.Value)));
    }

    private static IEnumerable<Violation> Breaches(Week week, Price price)
    {
        var shares = Shares(week.Problem);
        return from placed in week.Timetable.Placed
               from day in week.TimeOf(placed.Event).Days
               group placed.Event by day into events
               where events.Count() > shares[events.Key]
               select price.Times(events.Count() - shares[events.Key], [.. events]);
    }
}
