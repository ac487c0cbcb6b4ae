using System.Runtime.CompilerServices;
using Timetabling.Model;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Courses;

/// <summary>Which event has which room when, and what an event pays for a room by itself.</summary>
internal sealed class RoomBookings
{
    private readonly CourseBlueprint blueprint;
    private readonly RoomTable table;
    private readonly Occupancy busy;

    public RoomBookings(CourseBlueprint blueprint)
    {
        (this.blueprint, table) = (blueprint, blueprint.RoomTable!);
        busy = new Occupancy(blueprint, blueprint.Rooms);
        Occupants = new Grid<int>(blueprint.Periods, blueprint.Rooms);
        for (var period = 0; period < blueprint.Periods; period++)
        {
            Occupants.Row(period).Fill(Board.Nowhere);
        }
    }

    /// <summary>
    /// For each period and room, an event that is there. Where events of different weeks share, it may miss one.
    /// </summary>
    public Grid<int> Occupants { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsOpen(int e, int period, int room) =>
        blueprint.SuitableRooms.Has(e, room)
        && (table.Closed[blueprint.Week.DayOf.At(period), room] & blueprint.Week.Span(period, blueprint.Lengths.At(e))) == 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsFree(int e, int period, int room) =>
        busy.IsFree(room, period, blueprint.Lengths.At(e), blueprint.WeeksOf.At(e)) && IsOpen(e, period, room);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long CostOfSeats(int e, int room) => table.SeatWeight * Math.Max(0, blueprint.Sizes.At(e) - table.Seats.At(room));

    /// <summary>What an event that has no room would pay for one, apart from travel and its course's wish for one room.</summary>
    public long CostOfAdding(int e, int period, int room)
    {
        var (cost, length) = (CostOfSeats(e, room), blueprint.Lengths.At(e));
        for (var own = period; own < period + length; own++)
        {
            cost += table.Costs.Penalty(own, room);
        }

        if (table.GapWeight > 0)
        {
            cost += busy.CostOfIdling(room, period, length, table.GapMinutes, table.GapWeight);
        }

        return cost + (table.Costs.HasWishes(e, period) ? table.Costs.OfWishes(e, period, [new Seating(room, 0)]) : 0);
    }

    /// <summary>Books a room, with a sign of 1, or frees it, with -1.</summary>
    public void Count(int e, int period, int room, int sign)
    {
        busy.Toggle(room, period, blueprint.Lengths.At(e), blueprint.WeeksOf.At(e));
        for (var own = period; own < period + blueprint.Lengths.At(e); own++)
        {
            ref var occupant = ref Occupants[own, room];
            occupant =
                sign > 0 ? e
                : occupant == e ? Board.Nowhere
                : occupant;
        }
    }
}
