namespace Timetabling.Model.Scoring.Courses;

/// <summary>Broken once for each event, after the first, that a room holds in one period.</summary>
internal static class RoomClash
{
    private static readonly Rule Rule = new("room_clash", "A room has two events at once");

    public static Check Apply(Timetable timetable) => Check.Hard(
        Rule,
        from placed in timetable.Placed
        from seating in placed.At.Rooms
        group placed.Event by (placed.At.Period, seating.Room) into booking
        from extra in booking.Skip(1)
        select Violation.Hard(Rule, booking.First(), extra) with { Room = booking.Key.Room });
}
