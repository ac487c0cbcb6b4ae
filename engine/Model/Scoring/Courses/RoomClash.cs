namespace Timetabling.Model.Scoring.Courses;

/// <summary>Broken once for each event, after the first, that a room holds in one period.</summary>
internal static class RoomClash
{
    private static readonly Rule Rule = new("room_clash", "A room has two events at once");

    public static Check Apply(Timetable timetable) => Check.Hard(
        Rule,
        from booking in timetable.Bookings
        from extra in booking.Skip(1)
        select Violation.Hard(Rule, booking.First().Event, extra.Event) with { Room = booking.Key.Room });
}
