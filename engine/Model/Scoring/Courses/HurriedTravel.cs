using Timetabling.Model.Definitions;
using Timetabling.Model.Fuzzy;

namespace Timetabling.Model.Scoring.Courses;

/// <summary>For any two events of one person in buildings that a journey joins, on each day that they share.</summary>
internal static class HurriedTravel
{
    public static CourseCost OfStudents { get; } =
        new("travel", "A student may be late from another building", Family.SomeonesDays)
        {
            UsualWeight = 4,
            IsPerStudent = true,
            Needs = problem => !problem.Journeys.IsEmpty,
            Get = weights => weights.Travel,
            Set = (weights, weight) => weights with { Travel = weight },
            Settings =
            [
                new(
                    "late_minutes",
                    Most: Limits.MinutesInADay,
                    weights => weights.LateMinutes,
                    (weights, value) => weights with { LateMinutes = value }
                ),
            ],
            Breaches = (week, price) =>
                from walk in Walks(week, week.StudentDays)
                select week.ForEachStudent(walk.Who, price.Times(walk.Degree, walk.Events)),
        };

    public static CourseCost OfTeachers { get; } =
        new("teacher_travel", "A teacher may be late from another building", Family.SomeonesDays)
        {
            UsualWeight = 20,
            Needs = problem => !problem.Journeys.IsEmpty && !problem.Teachers.IsEmpty,
            Get = weights => weights.TeacherTravel,
            Set = (weights, weight) => weights with { TeacherTravel = weight },
            Breaches = (week, price) =>
                from walk in Walks(week, week.TeacherDays)
                select price.Times(walk.Degree, walk.Events) with { Teacher = walk.Who },
        };

    /// <summary>Two events that overlap are a clash, and no walk.</summary>
    private static IEnumerable<(int Who, ImmutableArray<int> Events, Degree Degree)> Walks(Week week, List<BusyDay> days)
    {
        foreach (var day in days)
        {
            var events = day.Events;
            for (var i = 0; i < events.Length; i++)
            {
                foreach (var next in events[(i + 1)..])
                {
                    if (Hurry(week, events[i], next) is { Thousandths: > 0 } degree)
                    {
                        yield return (day.Who, [events[i], next], degree);
                    }
                }
            }
        }
    }

    private static Degree? Hurry(Week week, int first, int second)
    {
        var gap = week.TimeOf(first).GapTo(week.TimeOf(second));
        return gap >= 0 && week.ShareAWeek(first, second)
            ? week.Travel.Between(week.PlaceOf(first), week.PlaceOf(second))?.Violation(gap, week.Weights.LateMinutes)
            : null;
    }
}
