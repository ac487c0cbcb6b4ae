using Timetabling.Model.Definitions;

namespace Timetabling.Model.Scoring.Courses;

/// <summary>Paid for each student without a seat. While it is off, a room that is too small breaks a hard rule instead.</summary>
internal static class MissingSeats
{
    public static CourseCost Cost { get; } =
        new("room_capacity", "Students have no seat", Family.OneEvent)
        {
            UsualWeight = null,
            IsPerStudent = true,
            Get = weights => weights.RoomCapacity,
            Set = (weights, weight) => weights with { RoomCapacity = weight },
            Breaches = Breaches,
        };

    private static IEnumerable<Violation> Breaches(Week week, Price price) =>
        from placed in week.Timetable.Placed
        let rooms = placed.At.Rooms
        where !rooms.IsEmpty
        let missing = week.Problem.SeatsNeeded(placed.Event) - rooms.Sum(seating => (long)week.Problem.Rooms[seating.Room].Seats)
        where missing > 0
        select price.Times(missing, placed.Event) with { Room = rooms is [var only] ? only.Room : null };
}
