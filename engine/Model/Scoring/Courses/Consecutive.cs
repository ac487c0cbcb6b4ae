namespace Timetabling.Model.Scoring.Courses;

/// <summary>A run of three periods costs the weight once, a run of four twice, and so on. A break ends a run.</summary>
internal static class Consecutive
{
    private static readonly Rule Rule = new("consecutive", "A student has three periods in a row");

    public static Check Apply(Week week) => Check.Soft(Rule, week.Weights.Consecutive, weight => Runs(week, weight));

    private static IEnumerable<Violation> Runs(Week week, long weight)
    {
        foreach (var day in week.StudentDays)
        {
            foreach (var first in day.Busy)
            {
                if (GoesOn(week, day, first + 1) && GoesOn(week, day, first + 2))
                {
                    yield return week.ForStudent(Rule, weight, day, week.EventsIn(day, first, first + 2));
                }
            }
        }
    }

    private static bool GoesOn(Week week, BusyDay day, int period) =>
        day.Busy.AsSpan().Contains(period) && week.Problem.FollowsOn(period);
}
