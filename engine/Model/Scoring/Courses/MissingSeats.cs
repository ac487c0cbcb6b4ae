namespace Timetabling.Model.Scoring.Courses;

internal static class MissingSeats
{
    private static readonly Rule Rule = new("room_capacity", "Students have no seat");

    public static Check Apply(Week week) =>
        Check.Soft(Rule, week.Weights.RoomCapacity, weight =>
            from placed in week.Timetable.Placed
            from seating in placed.At.Rooms
            let missing = week.Problem.CourseEvents[placed.Event].Size - week.Problem.Rooms[seating.Room].Seats
            where missing > 0
            select Violation.Soft(Rule, weight * missing, placed.Event) with
            {
                Room = seating.Room,
            }
        );
}
