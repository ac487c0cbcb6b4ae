using System.Runtime.CompilerServices;
using Timetabling.Model;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Courses.Allocation;

/// <summary>
/// Which event has which room when on one board, so that none is booked twice, and what an event pays for a room: missing
/// seats, the room's penalty, its idle time and the event's own wishes.
/// </summary>
internal sealed class RoomBookings
{
    private readonly CourseData data;
    private readonly CourseRooms table;
    private readonly Occupancy busy;

    public RoomBookings(CourseData data)
    {
        this.data = data;
        table = data.CourseRooms!;
        busy = new Occupancy(data, data.Rooms);
        Occupants = new Grid<int>(data.Periods, data.Rooms);
        for (var period = 0; period < data.Periods; period++)
        {
            Occupants.Row(period).Fill(Board.Nowhere);
        }
    }

    /// <summary>
    /// For each period and room, an event that is there. Where events of different weeks share, it may miss one. So it only
    /// suggests whom to displace, and <see cref="IsFree"/> decides.
    /// </summary>
    public Grid<int> Occupants { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsOpen(int e, int period, int room) =>
        data.SuitableRooms.Has(e, room)
        && (table.Closed[data.Week.DayOf.At(period), room] & data.Week.Span(period, data.Lengths.At(e))) == 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsFree(int e, int period, int room) =>
        busy.IsFree(room, period, data.Lengths.At(e), data.WeeksOf.At(e)) && IsOpen(e, period, room);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long CostOfSeats(int e, int room) => table.SeatWeight * Math.Max(0, data.Sizes.At(e) - table.Seats.At(room));

    /// <summary>What an event that has no room would pay for one, apart from travel and its course's wish for one room.</summary>
    public long CostOfAdding(int e, int period, int room)
    {
        var (cost, length) = (CostOfSeats(e, room), data.Lengths.At(e));
        for (var held = period; held < period + length; held++)
        {
            cost += table.Costs.Penalty(held, room);
        }

        if (table.GapWeight > 0)
        {
            cost += busy.CostOfIdling(room, period, length, table.GapMinutes, table.GapWeight);
        }

        return cost + (table.Costs.HasWishes(e, period) ? table.Costs.OfWishes(e, period, [new Seating(room, Students: 0)]) : 0);
    }

    /// <summary>Books a room that is free, with a sign of 1, or frees one that the event has, with -1.</summary>
    public void Book(int e, int period, int room, int sign)
    {
        busy.Toggle(room, period, data.Lengths.At(e), data.WeeksOf.At(e));
        for (var held = period; held < period + data.Lengths.At(e); held++)
        {
            ref var occupant = ref Occupants[held, room];
            occupant =
                sign > 0 ? e
                : occupant == e ? Board.Nowhere
                : occupant;
        }
    }
}
