namespace Timetabling.Model.Scoring;

/// <summary>An event pays the penalty of each of its rooms, for each period that it takes up.</summary>
internal static class RoomPenalty
{
    private static readonly Rule Rule = new("room", "Held in a room that has a penalty");

    /// <param name="isAlwaysListed">Whether the score has a part for it even if no room has a penalty.</param>
    public static Check Apply(Problem problem, Timetable timetable, bool isAlwaysListed) =>
        new(
            Rule,
            isAlwaysListed || problem.Rooms.Any(room => room.Penalty > 0),
            from placed in timetable.Placed
            from seating in placed.At.Rooms
            let penalty = (long)problem.Rooms[seating.Room].Penalty * problem.Covered(placed.Event, placed.At.Period).Count()
            where penalty > 0
            select Violation.Soft(Rule, penalty, placed.Event) with
            {
                Room = seating.Room,
            }
        );
}
