namespace Timetabling.Model.Scoring;

/// <summary>
/// An event pays the penalty of each of its rooms for each period that it takes up, and once what its own list asks for the room.
/// </summary>
internal static class RoomPenalty
{
    private static readonly Rule Rule = new("room", "Held in a room that has a penalty");

    /// <param name="isAlwaysListed">Whether the score has a part for it even if no room has a penalty.</param>
    public static Check Apply(Problem problem, Timetable timetable, bool isAlwaysListed) =>
        new(
            Rule,
            isAlwaysListed || problem.HasRoomPenalties,
            from placed in timetable.Placed
            from seating in placed.At.Rooms
            let ofRoom = (long)problem.Rooms[seating.Room].Penalty * problem.Covered(placed.Event, placed.At.Period).Count()
            let penalty = ofRoom + (problem.ListedRoomPenalty(placed.Event, seating.Room) ?? 0)
            where penalty > 0
            select Violation.Soft(Rule, penalty, placed.Event) with
            {
                Room = seating.Room,
            }
        );
}
