using Timetabling.Model;
using Timetabling.Model.Fuzzy;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Courses.Allocation;

/// <summary>What it costs to get from one room to another between two periods.</summary>
internal sealed class TravelCosts
{
    private readonly CourseWeights weights;
    private readonly int[] buildingOf;
    private readonly Journey?[][] journeys;

    // For each period, the minutes since the one before it ended; -1 for a day's first.
    private readonly long[] minutesBefore;

    public TravelCosts(CourseProblem problem)
    {
        weights = problem.Weights;
        var buildings = problem.Journeys.SelectMany(journey => new[] { journey.From, journey.To }).Distinct().ToList();

        // Buildings that no journey names share the last row and column, which are empty.
        buildingOf =
        [
            .. problem.Rooms.Select(room => buildings.IndexOf(room.Building) is >= 0 and var known ? known : buildings.Count),
        ];
        journeys = [.. Enumerable.Range(0, buildings.Count + 1).Select(_ => new Journey?[buildings.Count + 1])];
        foreach (var journey in problem.Journeys)
        {
            var (from, to) = (buildings.IndexOf(journey.From), buildings.IndexOf(journey.To));
            journeys[from][to] = journeys[to][from] = journey;
        }

        minutesBefore =
        [
            .. problem.Periods.Select(
                (_, p) => p == 0 || problem.IsLastOfDay(p - 1) ? -1 : problem.ExtentOf(p).From - problem.ExtentOf(p - 1).To
            ),
        ];
    }

    /// <summary>The minutes before a period, if another of the same day comes before it; otherwise -1.</summary>
    public long MinutesBefore(int period) => period < minutesBefore.Length ? minutesBefore.At(period) : -1;

    public long CostOf(in Walk walk, int room)
    {
        if (journeys.At(buildingOf.At(walk.Room)).At(buildingOf.At(room)) is not { } journey)
        {
            return 0;
        }

        var degree = journey.Violation(walk.Minutes, weights.LateMinutes);
        return (walk.Students * degree.Times(weights.Travel ?? 0)) + (walk.Teachers * degree.Times(weights.TeacherTravel ?? 0));
    }
}

/// <summary>People who come to an event from a room, or go on to it, with so many minutes to do it in.</summary>
internal readonly record struct Walk(int Room, long Minutes, int Students, int Teachers);
