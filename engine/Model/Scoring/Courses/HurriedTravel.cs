using Timetabling.Model.Definitions;
using Timetabling.Model.Fuzzy;

namespace Timetabling.Model.Scoring.Courses;

/// <summary>For two events of one person, in one period and the next, in buildings that a journey joins.</summary>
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
                select week.ForEachStudent(walk.Day, price.Times(walk.Degree, walk.Events)),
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
                select price.Times(walk.Degree, walk.Events) with { Teacher = walk.Day.Who },
        };

    private static IEnumerable<(BusyDay Day, ImmutableArray<int> Events, Degree Degree)> Walks(Week week, List<BusyDay> days)
    {
        var problem = week.Problem;
        var journeys = problem
            .Journeys.Concat(problem.Journeys.Where(j => j.From != j.To).Select(j => j with { From = j.To, To = j.From }))
            .ToLookup(journey => (journey.From, journey.To));
        foreach (var (day, first, second) in BackToBack(week, days))
        {
            var rooms = week.Timetable[first]!.Rooms;
            var nextRooms = week.Timetable[second]!.Rooms;
            var between = problem.ExtentOf(second, week.StartOf(second)).From - problem.ExtentOf(first, week.StartOf(first)).To;
            for (var i = 0; i < Math.Min(rooms.Length, nextRooms.Length); i++)
            {
                var ends = (problem.Rooms[rooms[i].Room].Building, problem.Rooms[nextRooms[i].Room].Building);
                foreach (var journey in journeys[ends])
                {
                    yield return (day, [first, second], journey.Violation(between, week.Weights.LateMinutes));
                }
            }
        }
    }

    private static IEnumerable<(BusyDay Day, int First, int Second)> BackToBack(Week week, List<BusyDay> days)
    {
        foreach (var day in days)
        {
            foreach (var first in day.Events)
            {
                foreach (var second in day.Events)
                {
                    if (week.StartOf(second) == week.EndOf(first) && week.Problem.ShareAWeek(first, second))
                    {
                        yield return (day, first, second);
                    }
                }
            }
        }
    }
}
