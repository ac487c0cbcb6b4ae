using System.Runtime.CompilerServices;
using Timetabling.Model;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Exams;

/// <summary>Who sits in which exam room when, and what that costs. An exam remembers its last rooms after leaving them.</summary>
internal sealed class RoomLedger
{
    /// <summary>The end of a room's list of slots.</summary>
    public const int None = -1;

    private readonly ExamRooms rooms;
    private readonly RoomNeeds[] needs;
    private readonly int[][] overlapping;
    private readonly Grid<Cell> cells;

    // An exam's seatings fill its first `used` slots. The slots in one room and period form a list through `next`.
    private readonly Seating[] seatings;
    private readonly int[] used;
    private readonly int[] next;

    // What each seated exam pays whoever else is in its rooms.
    private readonly long[] paid;

    private readonly Seating[] keptSeatings;
    private readonly int[] keptUsed;

    public RoomLedger(ExamData data, ExamRooms rooms)
    {
        this.rooms = rooms;
        needs = rooms.Needs;
        overlapping = data.Overlapping;
        seatings = new Seating[rooms.Slots];
        used = new int[data.Events];
        next = new int[rooms.Slots];
        paid = new long[data.Events];
        keptSeatings = new Seating[rooms.Slots];
        keptUsed = new int[data.Events];
        cells = Grid<Cell>.Unpadded(data.Periods, rooms.Seats.Length);
        for (var period = 0; period < data.Periods; period++)
        {
            for (var room = 0; room < rooms.Seats.Length; room++)
            {
                cells[period, room] = new Cell
                {
                    Free = rooms.Seats[room],
                    First = None,
                    Bars = rooms.Closed[period, room],
                };
            }
        }
    }

    /// <summary>An exam's rooms now or, if it has left them, its last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Seating> RoomsOf(int e) => seatings.AsSpan(needs.At(e).FirstSlot, used.At(e));

    /// <summary>How many of an exam's students a room could take, or -1 if the exam may not enter it at all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Space(in RoomNeeds exam, int period, int room)
    {
        ref var cell = ref cells[period, room];
        return cell.Bars > 0 || (cell.Group != exam.Group && cell.First != None) ? -1 : cell.Free;
    }

    /// <summary>What an exam would pay for one room, apart from its wishes and for being split.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long CostOfEntering(in RoomNeeds exam, int period, int room) =>
        rooms.Costs.Penalty(period, room) + (BringsNewLength(exam, cells[period, room].First) ? rooms.MixedWeight : 0);

    /// <summary>What <see cref="Seat"/> would cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long CostOf(int e, int period, ReadOnlySpan<Seating> plan)
    {
        var cost = (rooms.SplitWeight * (plan.Length - 1)) + rooms.Costs.OfWishes(e, period, plan);
        foreach (var seating in plan)
        {
            cost += CostOfEntering(needs.At(e), period, seating.Room);
        }

        return cost;
    }

    /// <summary>The most that unseating an exam could save, even if others leave its rooms too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long MostSaved(int e, int period)
    {
        var saved = paid.At(e);
        for (int slot = needs.At(e).FirstSlot, end = slot + used.At(e); slot < end; slot++)
        {
            saved += cells[period, seatings.At(slot).Room].ExtraLengths > 0 ? rooms.MixedWeight : 0;
        }

        return saved;
    }

    /// <summary>Seats an exam by a plan that fits, and gives the cost.</summary>
    public long Seat(int e, int period, ReadOnlySpan<Seating> plan)
    {
        ref var exam = ref needs.At(e);
        var cost = (rooms.SplitWeight * (plan.Length - 1)) + rooms.Costs.OfWishes(e, period, plan);
        var mixed = 0;
        for (var i = 0; i < plan.Length; i++)
        {
            var slot = exam.FirstSlot + i;
            var (room, students) = plan[i];
            ref var cell = ref cells[period, room];
            mixed += Count(ref cell, exam, period, room, students, 1);
            cost += rooms.Costs.Penalty(period, room);
            seatings.At(slot) = plan[i];
            next.At(slot) = cell.First;
            cell.First = slot;
        }

        used.At(e) = plan.Length;
        paid.At(e) = cost;
        return cost + (mixed * rooms.MixedWeight);
    }

    /// <summary>Frees an exam's seats, and gives the cost saved.</summary>
    public long Unseat(int e, int period)
    {
        ref var exam = ref needs.At(e);
        var mixed = 0;
        for (var slot = exam.FirstSlot; slot < exam.FirstSlot + used.At(e); slot++)
        {
            var (room, students) = seatings.At(slot);
            ref var cell = ref cells[period, room];
            ref var link = ref cell.First;
            while (link != slot)
            {
                link = ref next.At(link);
            }

            link = next.At(slot);
            mixed += Count(ref cell, exam, period, room, students, -1);
        }

        return paid.At(e) + (mixed * rooms.MixedWeight);
    }

    public int FirstSlot(int period, int room) => cells[period, room].First;

    public int NextSlot(int slot) => next.At(slot);

    public int StudentsIn(int slot) => seatings.At(slot).Students;

    /// <summary>One of a room's exams at random, leaving one aside; <see cref="Board.Nowhere"/> if it has no other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int AnyOccupant(int period, int room, int except, ref Rng rng)
    {
        // Reservoir sampling: the nth met replaces the choice with a chance of one in n.
        var chosen = Board.Nowhere;
        var met = 0;
        for (var slot = FirstSlot(period, room); slot != None; slot = NextSlot(slot))
        {
            var occupant = rooms.ExamOfSlot.At(slot);
            if (occupant != except)
            {
                met++;
                chosen = rng.Below(met) == 0 ? occupant : chosen;
            }
        }

        return chosen;
    }

    public void Keep()
    {
        seatings.CopyTo(keptSeatings, 0);
        used.CopyTo(keptUsed, 0);
    }

    public ImmutableArray<Seating> KeptRooms(int e) => [.. keptSeatings.AsSpan(needs[e].FirstSlot, keptUsed[e])];

    /// <summary>
    /// Counts an exam into or out of a room whose list is without it. Gives 1 if its length is an extra one there.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Count(ref Cell cell, in RoomNeeds exam, int period, int room, int students, int sign)
    {
        var extra = BringsNewLength(exam, cell.First) ? 1 : 0;
        cell.Free -= sign * students;
        cell.ExtraLengths += sign * extra;
        cell.Group = exam.Group;
        foreach (var other in overlapping.At(period))
        {
            cells[other, room].Bars += sign;
        }

        return extra;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool BringsNewLength(in RoomNeeds exam, int first)
    {
        if (rooms.MixedWeight == 0 || first == None)
        {
            return false;
        }

        for (var slot = first; slot != None; slot = next.At(slot))
        {
            if (needs.At(rooms.ExamOfSlot.At(slot)).Minutes == exam.Minutes)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>One room in one period.</summary>
    private struct Cell
    {
        /// <summary>How many seats are left.</summary>
        public int Free;

        /// <summary>The first slot of its list, or <see cref="None"/>.</summary>
        public int First;

        /// <summary>The group that all its exams are of. It means nothing while the room is empty.</summary>
        public int Group;

        /// <summary>How many reasons there are that no exam can enter: a closure, or use in an overlapping period.</summary>
        public int Bars;

        /// <summary>How many different lengths its exams have, beyond the first.</summary>
        public int ExtraLengths;
    }
}
