using Timetabling.Model.Fuzzy;

namespace Timetabling.Model.Scoring.Courses;

internal static class UnwantedTime
{
    private static readonly Rule Rule = new("preferred_times", "Held outside the preferred times");

    public static Check Apply(Week week)
    {
        var wishes = week.Problem.Preferences.ToLookup(preference => (preference.Event, preference.Teacher));
        return Check.Soft(Rule, week.Weights.PreferredTimes, weight =>
            from placed in week.Timetable.Placed
            from teacher in placed.At.Teachers.Select(teacher => (int?)teacher).Prepend(null)
            let own = wishes[(teacher is null ? placed.Event : null, teacher)]
            let degree = PreferredTime.Violation([.. own], week.Problem.ExtentOf(placed.Event, placed.At.Period))
            select Violation.Soft(Rule, degree.Times(weight), placed.Event) with
            {
                Teacher = teacher,
            }
        );
    }
}
