using System.Numerics;
using Timetabling.Model;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.General.Tables;

/// <summary>
/// The <see cref="DayGrid"/> as bits: someone's day is a word, with a bit for each slot in which they are busy.
/// </summary>
internal sealed class DaySlots
{
    private readonly DayGrid grid;
    private readonly int[] firstSlots;

    public DaySlots(CourseProblem problem)
    {
        grid = DayGrid.Of(problem.Periods);
        FirstDay = grid.Slots.IsEmpty ? 0 : grid.Slots[0].Day;
        Days = grid.Slots.IsEmpty ? 0 : grid.Slots[^1].Day - FirstDay + 1;
        firstSlots = new int[Days];
        FollowOn = new ulong[Days];
        Last = new ulong[Days];
        for (var slot = 0; slot < grid.Slots.Length; slot++)
        {
            var day = grid.Slots[slot].Day - FirstDay;
            firstSlots[day] = Last[day] == 0 ? slot : firstSlots[day];
            Last[day] = 1UL << (slot - firstSlots[day]);
            FollowOn[day] |= grid.FollowsOn(slot) ? Last[day] : 0;
        }

        Comfort = new DayComfort(problem, Days, PlaceOf);
    }

    /// <summary>The <see cref="Period.Day"/> that the board calls day 0.</summary>
    public int FirstDay { get; }

    /// <summary>How many days there are from the first with teaching to the last.</summary>
    public int Days { get; }

    public DayComfort Comfort { get; }

    /// <summary>For each day, the slots that go on from the one before with no break.</summary>
    public ulong[] FollowOn { get; }

    /// <summary>For each day, its last slot.</summary>
    public ulong[] Last { get; }

    /// <summary>For each day, the slots that a time takes up.</summary>
    public ulong[] TakenUpBy(EventTime time)
    {
        var slots = new ulong[Days];
        foreach (var day in time.Days)
        {
            var (first, end) = grid.SlotsOf(time, day);
            slots[day - FirstDay] = ((1UL << (end - first)) - 1) << (first - firstSlots[day - FirstDay]);
        }

        return slots;
    }

    /// <summary>For each day, some of the grid's slots.</summary>
    public ulong[] AsBits(IEnumerable<int> some)
    {
        var slots = new ulong[Days];
        foreach (var slot in some)
        {
            var (day, bit) = PlaceOf(slot);
            slots[day] |= bit;
        }

        return slots;
    }

    /// <summary>The minutes of the free slots between a day's first busy one and its last.</summary>
    public int IdleMinutes(int day, ulong busy)
    {
        var minutes = 0;
        for (var idle = Bits.Between(busy); idle != 0; idle &= idle - 1)
        {
            minutes += grid.Slots[firstSlots[day] + BitOperations.TrailingZeroCount(idle)].Minutes;
        }

        return minutes;
    }

    private (int Day, ulong Bit) PlaceOf(int slot)
    {
        var day = grid.Slots[slot].Day - FirstDay;
        return (day, 1UL << (slot - firstSlots[day]));
    }
}
