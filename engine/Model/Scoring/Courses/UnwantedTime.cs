using Timetabling.Model.Definitions;
using Timetabling.Model.Fuzzy;

namespace Timetabling.Model.Scoring.Courses;

/// <summary>Paid, by degree, for each event held outside its preferred times, and again for each of its teachers'.</summary>
internal static class UnwantedTime
{
    public static CourseCost Cost { get; } =
        new("preferred_times", "Held outside the preferred times", Family.OneEvent)
        {
            UsualWeight = 30,
            Needs = problem => !problem.Preferences.IsEmpty,
            Get = weights => weights.PreferredTimes,
            Set = (weights, weight) => weights with { PreferredTimes = weight },
            Breaches = Breaches,
        };

    private static IEnumerable<Violation> Breaches(Week week, Price price)
    {
        var wishes = week.Problem.Preferences.ToLookup(preference => (preference.Event, preference.Teacher));
        foreach (var (e, at) in week.Timetable.Placed)
        {
            var held = week.TimeOf(e);
            yield return price.Times(PreferredTime.Violation([.. wishes[(e, null)]], held), e);
            foreach (var teacher in at.Teachers)
            {
                var degree = PreferredTime.Violation([.. wishes[(null, teacher)]], held);
                yield return price.Times(degree, e) with { Teacher = teacher };
            }
        }
    }
}
