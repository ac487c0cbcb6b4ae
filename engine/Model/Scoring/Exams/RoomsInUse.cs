using Timetabling.Model.Definitions;

namespace Timetabling.Model.Scoring.Exams;

/// <summary>The costs of opening a room that others could do without.</summary>
internal static class RoomsInUse
{
    private const int SeatsInAUnit = 10;

    public static ExamCost Opening { get; } =
        new("open_room", "A room is opened for a period", Family.SharedRoom)
        {
            // Above mixed_durations, so that small exams share a room. At 40, a real session opened a sixth fewer rooms, and had
            // a third more exams back to back.
            UsualWeight = 15,
            Needs = problem => !problem.Rooms.IsEmpty,
            Get = weights => weights.OpenRoom,
            Set = (weights, weight) => weights with { OpenRoom = weight },
            Breaches = (session, price) => Breaches(session, price, _ => 1),
        };

    public static ExamCost Size { get; } =
        new("room_size", "Seats are laid out in an open room, by the ten", Family.SharedRoom)
        {
            // Just enough to keep a few students out of a hall.
            UsualWeight = 1,
            Needs = problem => !problem.Rooms.IsEmpty,
            Get = weights => weights.RoomSize,
            Set = (weights, weight) => weights with { RoomSize = weight },
            Breaches = (session, price) => Breaches(session, price, UnitsOf),
        };

    public static ExamCost Special { get; } =
        new("special_room", "An exam takes up a special room that it does not need", Family.OneEvent)
        {
            // More than it costs to open a hall instead.
            UsualWeight = 100,
            Needs = problem => new RoomAccess(problem).HasSpecialRooms,
            Get = weights => weights.SpecialRoom,
            Set = (weights, weight) => weights with { SpecialRoom = weight },
            Breaches = (session, price) =>
                from placed in session.Timetable.Placed
                from seating in placed.At.RoomsOf(Party.Main)
                where session.Access.IsWasted(placed.Event, seating.Room)
                select price.Times(1, placed.Event) with { Room = seating.Room },
        };

    /// <summary>
    /// How many times a room pays <see cref="Size"/>. One that stands for no limit is not counted past any real one.
    /// </summary>
    public static int UnitsOf(Room room) => Math.Min(room.Seats, Limits.Students) / SeatsInAUnit;

    private static IEnumerable<Violation> Breaches(Session session, Price price, Func<Room, int> times) =>
        from booking in session.Problem.Bookings(session.Timetable)
        let breach = price.Times(
            times(session.Problem.Rooms[booking.Key.Room]),
            [.. booking.Select(exam => exam.Event).Distinct()]
        )
        select breach with { Room = booking.Key.Room };
}
