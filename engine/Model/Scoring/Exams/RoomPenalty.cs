namespace Timetabling.Model.Scoring.Exams;

internal static class RoomPenalty
{
    private static readonly Rule Rule = new("room", "An exam is in a room that has a penalty");

    public static Check Apply(ExamProblem problem, Timetable timetable) => new(
        Rule,
        !problem.Rooms.IsEmpty,
        from placed in timetable.Placed
        from seating in placed.At.Rooms
        let penalty = problem.Rooms[seating.Room].Penalty
        where penalty > 0
        select Violation.Soft(Rule, penalty, placed.Event) with { Room = seating.Room });
}
