using Timetabling.Model.Fuzzy;

namespace Timetabling.Model.Scoring.Courses;

/// <summary>For two events of one person, in one period and the next, in buildings that a journey joins.</summary>
internal static class HurriedTravel
{
    private static readonly Rule OfStudent = new("travel", "A student may be late from another building");
    private static readonly Rule OfTeacher = new("teacher_travel", "A teacher may be late from another building");

    public static IEnumerable<Check> Apply(Week week) =>
        [
            Check.Soft(OfStudent, week.Weights.Travel, weight =>
                Walks(week, week.StudentDays)
                    .Select(walk => week.ForStudent(OfStudent, walk.Degree.Times(weight), walk.Day, walk.Events))
            ),
            Check.Soft(OfTeacher, week.Weights.TeacherTravel, weight =>
                Walks(week, week.TeacherDays)
                    .Select(walk =>
                        Violation.Soft(OfTeacher, walk.Degree.Times(weight), walk.Events) with
                        {
                            Teacher = walk.Day.Who,
                        }
                    )
            ),
        ];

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
                    if (week.StartOf(second) == week.EndOf(first) && week.ShareAWeek(first, second))
                    {
                        yield return (day, first, second);
                    }
                }
            }
        }
    }
}
