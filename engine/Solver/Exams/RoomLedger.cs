using System.Runtime.CompilerServices;
using Timetabling.Model;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Exams;

/// <summary>
/// Who sits in which exam room when, and what that costs. It deals in parties, by their places in <see cref="ExamRooms.Needs"/>.
/// A party remembers its last rooms after leaving them.
/// </summary>
internal sealed class RoomLedger
{
    /// <summary>The end of a room's list of slots.</summary>
    public const int None = -1;

    private readonly ExamRooms rooms;
    private readonly RoomNeeds[] needs;
    private readonly PlanCosts plans;
    private readonly int[] minutesOfSlot;
    private readonly long mixedWeight;

    // Null if no periods overlap.
    private readonly int[][]? overlapping;
    private readonly Grid<Cell> cells;

    // A party's seatings fill its first `used` slots. The slots in one room and period form a list through `next`.
    private readonly Seating[] seatings;
    private readonly int[] used;
    private readonly int[] next;

    // What each seated party pays whoever else is in its rooms.
    private readonly long[] paid;

    private readonly Seating[] keptSeatings;
    private readonly int[] keptUsed;

    public RoomLedger(ExamData data, ExamRooms rooms)
    {
        this.rooms = rooms;
        needs = rooms.Needs;
        plans = rooms.Plans;
        minutesOfSlot = rooms.MinutesOfSlot;
        mixedWeight = rooms.MixedWeight;
        overlapping = data.HasOverlaps ? data.Overlapping : null;
        seatings = new Seating[rooms.Slots];
        used = new int[needs.Length];
        next = new int[rooms.Slots];
        paid = new long[needs.Length];
        keptSeatings = new Seating[rooms.Slots];
        keptUsed = new int[needs.Length];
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
                    Penalty = rooms.Costs.Penalty(period, room),
                    OpeningPrice = rooms.OpeningPrices[room],
                };
            }
        }
    }

    /// <summary>A party's rooms now or, if it has left them, its last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Seating> RoomsOf(int index) => seatings.AsSpan(needs.At(index).FirstSlot, used.At(index));

    /// <summary>How many of a party's students a room could take, or -1 if the party may not enter it at all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Space(in RoomNeeds party, int period, int room)
    {
        ref var cell = ref cells[period, room];
        return MayEnter(party, cell, period, room) ? cell.Free : -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasSpace(in RoomNeeds party, int period, int room, int students)
    {
        ref var cell = ref cells[period, room];
        return cell.Free >= students && MayEnter(party, cell, period, room);
    }

    /// <summary>The least that <see cref="CostOfEntering"/> could be.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Penalty(int period, int room) => cells[period, room].Penalty;

    /// <summary>What a party would pay for one room, apart from its <see cref="PlanCosts"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long CostOfEntering(in RoomNeeds party, int period, int room)
    {
        ref var cell = ref cells[period, room];
        var ofCompany =
            cell.First == None ? cell.OpeningPrice
            : BringsNewLength(party, cell.First) ? mixedWeight
            : 0;
        return cell.Penalty + ofCompany;
    }

    /// <summary>What <see cref="Seat"/> would cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long CostOf(int index, int period, ReadOnlySpan<Seating> plan)
    {
        var cost = plans.Of(index, period, plan);
        foreach (var seating in plan)
        {
            cost += CostOfEntering(needs.At(index), period, seating.Room);
        }

        return cost;
    }

    /// <summary>
    /// The most that unseating a party could save, even if others leave its rooms too. A room's price is saved only when all have
    /// left, so each counts its share.
    /// </summary>
    /// <param name="leaving">How many exams leave in all. A room that has more stays open.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long MostSaved(int index, int period, int leaving)
    {
        var saved = paid.At(index);
        for (int slot = needs.At(index).FirstSlot, end = slot + used.At(index); slot < end; slot++)
        {
            ref var cell = ref cells[period, seatings.At(slot).Room];
            saved += cell.ExtraLengths > 0 ? mixedWeight : 0;
            if (cell.OpeningPrice != 0 && cell.Exams <= leaving)
            {
                saved += (cell.OpeningPrice + cell.Exams - 1) / cell.Exams;
            }
        }

        return saved;
    }

    /// <summary>Seats a party by a plan that fits, and gives the cost.</summary>
    public long Seat(int index, int period, ReadOnlySpan<Seating> plan)
    {
        ref var party = ref needs.At(index);
        var cost = plans.Of(index, period, plan);
        long ofCompany = 0;
        for (var i = 0; i < plan.Length; i++)
        {
            var slot = party.FirstSlot + i;
            var (room, students) = plan[i];
            ref var cell = ref cells[period, room];
            ofCompany += Count(ref cell, party, period, room, students, 1);
            cost += cell.Penalty;
            seatings.At(slot) = plan[i];
            next.At(slot) = cell.First;
            cell.First = slot;
        }

        used.At(index) = plan.Length;
        paid.At(index) = cost;
        return cost + ofCompany;
    }

    /// <summary>Frees a party's seats, and gives the cost saved.</summary>
    public long Unseat(int index, int period)
    {
        ref var party = ref needs.At(index);
        long ofCompany = 0;
        for (var slot = party.FirstSlot; slot < party.FirstSlot + used.At(index); slot++)
        {
            var (room, students) = seatings.At(slot);
            ref var cell = ref cells[period, room];
            ref var link = ref cell.First;
            while (link != slot)
            {
                link = ref next.At(link);
            }

            link = next.At(slot);
            ofCompany += Count(ref cell, party, period, room, students, -1);
        }

        return paid.At(index) + ofCompany;
    }

    /// <summary>Keeps everyone from entering a room, with a sign of 1, or ends that, with -1.</summary>
    public void Bar(int period, int room, int sign) => cells[period, room].Bars += sign;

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

    public ReadOnlySpan<Seating> KeptRooms(int index) => keptSeatings.AsSpan(needs[index].FirstSlot, keptUsed[index]);

    /// <summary>
    /// Counts a party into or out of a room whose list is without it. Gives what it pays for opening the room, or for having an
    /// extra length there.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Count(ref Cell cell, in RoomNeeds party, int period, int room, int students, int sign)
    {
        var extra = BringsNewLength(party, cell.First) ? 1 : 0;
        cell.Free -= sign * students;
        cell.ExtraLengths += sign * extra;
        cell.Exams += party.HasCompanions && Holds(cell.First, party.Exam) ? 0 : sign;
        cell.Group = party.Group;
        if (overlapping is not null || party.RunsInto is not null)
        {
            BarOtherPeriods(party, period, room, sign);
        }

        return cell.First == None ? cell.OpeningPrice : extra * mixedWeight;
    }

    private bool Holds(int first, int e)
    {
        for (var slot = first; slot != None; slot = next.At(slot))
        {
            if (rooms.ExamOfSlot.At(slot) == e)
            {
                return true;
            }
        }

        return false;
    }

    private void BarOtherPeriods(in RoomNeeds party, int period, int room, int sign)
    {
        foreach (var other in overlapping?[period] ?? [])
        {
            Bar(other, room, sign);
        }

        foreach (var later in party.RunsInto?[period] ?? [])
        {
            Bar(later, room, sign);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MayEnter(in RoomNeeds party, in Cell cell, int period, int room) =>
        cell.Bars == 0
        && (cell.Group == party.Group || cell.First == None)
        && (party.RunsInto is null || !IsNeededLater(party.RunsInto.At(period), room));

    private bool IsNeededLater(int[] periods, int room)
    {
        foreach (var period in periods)
        {
            if (cells[period, room].First != None || rooms.Closed[period, room] != 0)
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool BringsNewLength(in RoomNeeds party, int first)
    {
        if (mixedWeight == 0 || first == None)
        {
            return false;
        }

        for (var slot = first; slot != None; slot = next.At(slot))
        {
            if (minutesOfSlot.At(slot) == party.Minutes)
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

        /// <summary>
        /// How many reasons there are that no exam can enter: a closure, or use in an overlapping or overrunning period.
        /// </summary>
        public int Bars;

        /// <summary>How many different lengths its exams have, beyond the first.</summary>
        public int ExtraLengths;

        /// <summary>How many different exams are in it.</summary>
        public int Exams;

        /// <summary>What each party in it pays. This and the next never change, and are here to be read with the rest.</summary>
        public long Penalty;

        /// <summary>What it costs while anyone is in it.</summary>
        public long OpeningPrice;
    }
}
