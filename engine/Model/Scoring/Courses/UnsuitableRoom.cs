namespace Timetabling.Model.Scoring.Courses;

/// <summary>
/// An event needs exactly its number of rooms, each with its features. They must be among its listed rooms or, if it has none,
/// seat it between them, unless missing seats have a weight.
/// </summary>
internal static class UnsuitableRoom
{
    private static readonly Rule Rule = new("unsuitable_room", "The room is missing, too small or lacks a feature");
    private static readonly Rule Unlisted = new("unlisted_room", "The room is not one that it may have");

    public static IEnumerable<Check> Apply(Week week) =>
        [Check.Hard(Rule, Breaches(week, Rule, AreUnsuitable)), Check.Hard(Unlisted, Breaches(week, Unlisted, AreUnlisted))];

    private static IEnumerable<Violation> Breaches(Week week, Rule rule, Func<CourseProblem, int, int[], bool> breaks)
    {
        foreach (var (e, at) in week.Timetable.Placed)
        {
            int[] rooms = [.. at.Rooms.Select(seating => seating.Room)];
            if (breaks(week.Problem, e, rooms))
            {
                yield return Violation.Hard(rule, e) with { Room = rooms is [var only] ? only : null };
            }
        }
    }

    private static bool AreUnsuitable(CourseProblem problem, int e, int[] rooms)
    {
        var held = problem.CourseEvents[e];
        return rooms.Length != held.RoomsNeeded
            || rooms.Distinct().Count() != rooms.Length
            || !rooms.All(room => problem.Rooms[room].HasFeaturesFor(held))
            || (problem.MustSeatEveryone && rooms.Sum(room => (long)problem.Rooms[room].Seats) < problem.SeatsNeeded(e));
    }

    private static bool AreUnlisted(CourseProblem problem, int e, int[] rooms) =>
        !Array.TrueForAll(rooms, room => problem.ListedRoomPenalty(e, room) is not null);
}
