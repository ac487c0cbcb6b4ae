using Timetabling.Model.Definitions;

namespace Timetabling.Model.Scoring.Courses;

/// <summary>
/// Paid for each student and each two of their events that overlap, or leave too little time for the journey, on however many
/// dates. While it is off, an overlap breaks a hard rule instead.
/// </summary>
internal static class StudentClash
{
    public static CourseCost Cost { get; } =
        new("student_clash", "A student cannot attend both of two events", Family.SomeonesDays)
        {
            UsualWeight = null,
            IsPerStudent = true,
            Get = weights => weights.StudentClash,
            Set = (weights, weight) => weights with { StudentClash = weight },
            Breaches = Breaches,
        };

    private static IEnumerable<Violation> Breaches(Week week, Price price)
    {
        foreach (var (student, events) in week.Problem.EventsByStudent().Index())
        {
            var placed = Array.FindAll(events, e => week.Timetable[e] is not null);
            for (var i = 0; i < placed.Length; i++)
            {
                for (var j = i + 1; j < placed.Length; j++)
                {
                    if (Clash(week, placed[i], placed[j]))
                    {
                        yield return week.ForEachStudent(student, price.Times(1, placed[i], placed[j]));
                    }
                }
            }
        }
    }

    private static bool Clash(Week week, int first, int second) =>
        week.TimeOf(first).SharesADateWith(week.TimeOf(second))
        && week.TimeOf(first).GapTo(week.TimeOf(second)) < week.Travel.Minutes(week.PlaceOf(first), week.PlaceOf(second));
}
