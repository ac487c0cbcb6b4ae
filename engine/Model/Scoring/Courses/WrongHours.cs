using Timetabling.Model.Definitions;

namespace Timetabling.Model.Scoring.Courses;

/// <summary>Paid, by degree, for each teacher away from their ideal hours. Their hours are those of their busiest week.</summary>
internal static class WrongHours
{
    public static CourseCost Cost { get; } =
        new("weekly_hours", "A teacher is away from their ideal hours", Family.SomeonesDays)
        {
            UsualWeight = 50,
            Needs = problem => problem.Teachers.Any(teacher => teacher.Hours is not null),
            Get = weights => weights.WeeklyHours,
            Set = (weights, weight) => weights with { WeeklyHours = weight },
            Breaches = Breaches,
        };

    private static IEnumerable<Violation> Breaches(Week week, Price price)
    {
        var taught = week.TeacherDays.SelectMany(day => day.Events, (day, e) => (day.Who, e)).ToLookup(x => x.Who, x => x.e);
        return from teacher in week.Problem.Teachers.Index()
               let wanted = teacher.Item.Hours
               where wanted is not null
               let events = taught[teacher.Index].Distinct()
               let degree = wanted.Violation(MinutesOfBusiestWeek(week, events))
               select price.Times(degree, [.. events]) with { Teacher = teacher.Index };
    }

    private static int MinutesOfBusiestWeek(Week week, IEnumerable<int> events)
    {
        var byWeek = new int[Weeks.Last];
        foreach (var e in events)
        {
            var minutes = week.Problem.TeachingMinutes(e, week.PlaceOf(e).Period);
            var held = week.TimeOf(e).Weeks;
            for (var number = 1; number <= Weeks.Last; number++)
            {
                byWeek[number - 1] += held.Contains(number) ? minutes : 0;
            }
        }

        return byWeek.Max();
    }
}
