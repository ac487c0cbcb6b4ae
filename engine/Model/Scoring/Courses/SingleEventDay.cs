namespace Timetabling.Model.Scoring.Courses;

/// <summary>Events that start together, in different weeks, count as one.</summary>
internal static class SingleEventDay
{
    private static readonly Rule Rule = new("single", "A student has just one event on a day");

    public static Check Apply(Week week) =>
        Check.Soft(Rule, week.Weights.SingleEventDay, weight =>
            from day in week.StudentDays
            where week.StartOf(day.Events[0]) == week.StartOf(day.Events[^1])
            select week.ForStudent(Rule, weight, day, day.Events)
        );
}
