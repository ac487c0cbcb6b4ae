namespace Timetabling.Model.Scoring.Courses;

/// <summary>An event needs exactly one room, with its features and, unless that rule has a weight, its seats.</summary>
internal static class UnsuitableRoom
{
    private static readonly Rule Rule = new("unsuitable_room", "The room is missing, too small or lacks a feature");

    public static Check Apply(Week week) =>
        Check.Hard(
            Rule,
            from placed in week.Timetable.Placed
            let room = placed.At.Rooms is [var only] ? only.Room : (int?)null
            let held = week.Problem.CourseEvents[placed.Event]
            where
                room is null
                || !week.Problem.Rooms[room.Value].HasFeaturesFor(held)
                || (week.Problem.MustSeatEveryone && week.Problem.Rooms[room.Value].Seats < held.Size)
            select Violation.Hard(Rule, placed.Event) with
            {
                Room = room,
            }
        );
}
