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
            let minutes = MinutesOfBusiestWeek(week, events)
            select Violation.Soft(Rule, teacher.Item.Hours!.Violation(minutes).Times(weight), [.. events]) with
            {
                Teacher = teacher.Index,
            }
        );
    }

    private static int MinutesOfBusiestWeek(Week week, IEnumerable<int> events)
    {
        var byWeek = new int[Weeks.Last];
        foreach (var e in events)
        {
            var minutes = week.Problem.TeachingMinutes(e, week.StartOf(e));
            var held = week.Problem.WeeksOf(e);
            for (var number = 1; number <= Weeks.Last; number++)
            {
                byWeek[number - 1] += held.Contains(number) ? minutes : 0;
            }
        }

        return byWeek.Max();
    }
}
