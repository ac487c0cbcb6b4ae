using Timetabling.Model;

namespace Timetabling.Reports.Figures;

/// <summary>How much one room is used, for the table of rooms.</summary>
/// <param name="Periods">In how many it is used.</param>
/// <param name="Filled">The share of its seats that are taken, on average over those periods.</param>
internal sealed record RoomUse(int Room, int Periods, double Filled)
{
    public static IEnumerable<RoomUse> Of(Problem problem, Timetable timetable)
    {
        // Exams in one room sit side by side. Course events that share a room and a period take turns by week.
        var taken = problem
            .Bookings(timetable)
            .ToLookup(
                booking => booking.Key.Room,
                booking => problem.SharesRooms ? booking.Sum(use => use.Students) : booking.Max(use => use.Students)
            );
        return problem.Rooms.Select(
            (room, r) => new RoomUse(r, taken[r].Count(), taken[r].DefaultIfEmpty().Average() / Math.Max(room.Seats, 1))
        );
    }
}
