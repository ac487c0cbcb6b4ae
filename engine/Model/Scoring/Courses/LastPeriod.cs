namespace Timetabling.Model.Scoring.Courses;

internal static class LastPeriod
{
    private static readonly Rule Rule = new("last_period", "A student has an event in the day's last period");

    public static Check Apply(Week week) =>
        Check.Soft(Rule, week.Weights.LastPeriod, weight =>
            from day in week.StudentDays
            where week.Problem.IsLastOfDay(day.Busy[^1])
            select week.ForStudent(Rule, weight, day, week.EventsIn(day, day.Busy[^1], day.Busy[^1]))
        );
}
