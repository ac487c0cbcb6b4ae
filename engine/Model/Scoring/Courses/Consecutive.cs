namespace Timetabling.Model.Scoring.Courses;

/// <summary>A run of three periods costs the weight once, a run of four twice, and so on. A break ends a run.</summary>
internal static class Consecutive
{
    private static readonly Rule Rule = new("consecutive", "A student has three periods in a row");

    public static Check Apply(Week week) =>
        Check.Soft(Rule, week.Weights.Consecutive, weight =>
            from day in week.StudentDays
            from first in day.Busy
            where
                day.Busy.Contains(first + 1)
                && day.Busy.Contains(first + 2)
                && week.Problem.FollowsOn(first + 1)
                && week.Problem.FollowsOn(first + 2)
            select week.ForStudent(Rule, weight, day, week.EventsIn(day, first, first + 2))
        );
}
