namespace Timetabling.Model.Scoring;

internal static class RoomPenalty
{
    private static readonly Rule Rule = new("room", "Held in a room that has a penalty");

    public static Check Apply(Problem problem, Timetable timetable) =>
        new(
            Rule,
            problem.Rooms.Any(room => problem is ExamProblem || room.Penalty > 0),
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
