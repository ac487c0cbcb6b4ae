namespace Timetabling.Model.Scoring.Courses;

/// <summary>A teacher's hours are those of their busiest week.</summary>
internal static class WrongHours
{
    private static readonly Rule Rule = new("weekly_hours", "A teacher is away from their ideal hours");

    public static Check Apply(Week week)
    {
        var problem = week.Problem;
        var taught = week
            .TeacherDays.SelectMany(day => day.Events, (day, e) => (day.Who, e))
            .ToLookup(own => own.Who, own => own.e);
        return Check.Soft(Rule, week.Weights.WeeklyHours, weight =>
            from teacher in problem.Teachers.Index()
            where teacher.Item.Hours is not null
            let events = taught[teacher.Index]
            let minutes = Weeks.Every.Numbers.Max(number =>
                events.Where(e => problem.WeeksOf(e).Contains(number)).Sum(e => problem.TeachingMinutes(e, week.StartOf(e)))
            )
            select Violation.Soft(Rule, teacher.Item.Hours!.Violation(minutes).Times(weight), [.. events]) with
            {
                Teacher = teacher.Index,
            }
        );
    }
}
