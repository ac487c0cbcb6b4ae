using System.Runtime.CompilerServices;
using Timetabling.Model;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Exams;

/// <summary>
/// Finds seats for a party: the smallest of the cheapest rooms that hold it, or else a split over few rooms. A plan that it gives
/// is good until the next call, and is empty if there is no space.
/// </summary>
internal sealed class RoomChooser(ExamRooms rooms, RoomLedger ledger)
{
    private const int NoRoom = -1;

    private readonly PlanCosts plans = rooms.Plans;
    private readonly Seating[] plan = new Seating[rooms.Seats.Length];
    private readonly Seating[] bestSplit = new Seating[rooms.Seats.Length];

    /// <summary>Rooms for an unseated party, by its place in <see cref="ExamRooms.Needs"/>.</summary>
    /// <param name="triesLastRoom">
    /// Whether its last room is tried first. That saves the search, and lets whole periods change places as they are packed.
    /// </param>
    public ReadOnlySpan<Seating> Choose(int index, int period, bool triesLastRoom = true)
    {
        ref var party = ref rooms.Needs.At(index);
        if (plans.HasWishes(index) && KeepPublished(index, period) is { IsEmpty: false } kept)
        {
            return kept;
        }

        var last = triesLastRoom && ledger.RoomsOf(index) is [var only] ? only.Room : NoRoom;
        return ChooseAfresh(party, index, period, last);
    }

    /// <summary>Rooms for some needs, which may be other than the party's own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Seating> ChooseAfresh(in RoomNeeds party, int index, int period, int favourite = NoRoom)
    {
        if (party.IsOneToARoom)
        {
            return plan.AsSpan(0, AddRooms(party, index, period, party.Size, planned: 0));
        }

        var room = Cheapest(party, index, period, party.Rooms, party.Size, party.FirstFit, favourite, planned: 0);
        if (room != NoRoom)
        {
            plan[0] = new Seating(room, party.Size) { Party = party.Party };
            return plan.AsSpan(0, 1);
        }

        return party.MaxRooms > 1 ? CheapestSplit(party, index, period) : [];
    }

    /// <summary>Whether an unseated party could be seated exactly as given.</summary>
    public bool Fits(int index, int period, ReadOnlySpan<Seating> given)
    {
        ref var party = ref rooms.Needs.At(index);
        long seated = 0;
        for (var i = 0; i < given.Length; i++)
        {
            var (room, students) = given[i];
            if (!party.Rooms.Contains(room) || Space(party, period, room) < students || Uses(given[..i], room))
            {
                return false;
            }

            seated += given[i].Party == party.Party ? students : int.MaxValue;
        }

        return seated == party.Size && given.Length > 0 && given.Length <= party.MaxRooms;
    }

    /// <summary>
    /// Plans a party's students, whose number may have changed, into given rooms with head counts near those given.
    /// </summary>
    /// <param name="mayAddRooms">Whether it may give up a room that it cannot have, and take others for those left over.</param>
    public ReadOnlySpan<Seating> Refill(int index, int period, ReadOnlySpan<Seating> given, bool mayAddRooms)
    {
        ref var party = ref rooms.Needs.At(index);
        var left = party.Size;
        var count = 0;
        foreach (var (room, students) in given)
        {
            var space = party.Rooms.Contains(room) ? Space(party, period, room) : -1;
            if (space >= 0 && count < party.MaxRooms)
            {
                plan[count] = new Seating(room, Math.Min(Math.Min(students, space), left)) { Party = party.Party };
                left -= plan[count++].Students;
            }
            else if (!mayAddRooms)
            {
                return [];
            }
        }

        foreach (ref var seating in plan.AsSpan(0, count))
        {
            var more = Math.Min(left, Space(party, period, seating.Room) - seating.Students);
            seating = seating with { Students = seating.Students + more };
            left -= more;
        }

        return left == 0 ? plan.AsSpan(0, count)
            : mayAddRooms && count > 0 ? plan.AsSpan(0, AddRooms(party, index, period, left, count))
            : [];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Uses(ReadOnlySpan<Seating> seatings, int room)
    {
        foreach (var seating in seatings)
        {
            if (seating.Room == room)
            {
                return true;
            }
        }

        return false;
    }

    private ReadOnlySpan<Seating> KeepPublished(int index, int period) =>
        plans.PublishedRooms(index, period) is { } published
            ? Refill(index, period, published, mayAddRooms: plans.KnowsSeats(index))
            : [];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Space(in RoomNeeds party, int period, int room) =>
        Math.Min(ledger.Space(party, period, room), party.IsOneToARoom ? 1 : int.MaxValue);

    /// <summary>Adds rooms to the plan for some students more. Gives the number of its rooms, or 0.</summary>
    private int AddRooms(in RoomNeeds party, int index, int period, int students, int planned)
    {
        if (!party.IsOneToARoom)
        {
            return Split(party, index, period, party.Rooms, students, planned);
        }

        for (var count = planned; count < planned + students; count++)
        {
            var room = count < party.MaxRooms
                ? Cheapest(party, index, period, party.Rooms, 1, party.FirstFit, NoRoom, count)
                : NoRoom;
            if (room == NoRoom)
            {
                return 0;
            }

            plan[count] = new Seating(room, 1) { Party = party.Party };
        }

        return planned + students;
    }

    /// <summary>The cheapest of a split among all the party's rooms, and one within each building.</summary>
    private ReadOnlySpan<Seating> CheapestSplit(in RoomNeeds party, int index, int period)
    {
        var best = EvenSplit(party, index, period, party.Rooms);
        if (best.IsEmpty || party.Party != Party.Main || rooms.ByBuilding(party.Rooms) is not { Length: > 1 } buildings)
        {
            return best;
        }

        var least = ledger.CostOf(index, period, best);
        var length = best.Length;
        best.CopyTo(bestSplit);
        foreach (var building in buildings)
        {
            var split = EvenSplit(party, index, period, building);
            if (!split.IsEmpty && ledger.CostOf(index, period, split) is var cost && cost < least)
            {
                least = cost;
                length = split.Length;
                split.CopyTo(bestSplit);
            }
        }

        return bestSplit.AsSpan(0, length);
    }

    /// <summary>A split among some rooms. Where splits are to be even, each takes the same share of its free seats.</summary>
    private Span<Seating> EvenSplit(in RoomNeeds party, int index, int period, int[] among)
    {
        var split = plan.AsSpan(0, Split(party, index, period, among, party.Size, planned: 0));
        if (!plans.SplitsEvenly)
        {
            return split;
        }

        long free = 0;
        foreach (var seating in split)
        {
            free += ledger.Space(party, period, seating.Room);
        }

        long left = party.Size;
        foreach (ref var seating in split)
        {
            var space = ledger.Space(party, period, seating.Room);
            seating = seating with { Students = (int)(((left * space) + (free / 2)) / free) };
            left -= seating.Students;
            free -= space;
        }

        return split;
    }

    /// <summary>
    /// Fills the emptiest of some rooms until the rest fit in one. Gives the number of rooms in the plan, or 0.
    /// </summary>
    private int Split(in RoomNeeds party, int index, int period, int[] among, int students, int planned)
    {
        var left = students;
        for (var count = planned; count < party.MaxRooms; count++)
        {
            var emptiest = NoRoom;
            var most = 0;
            for (var i = among.Length - 1; i >= 0 && rooms.Seats.At(among.At(i)) > most; i--)
            {
                var room = among.At(i);
                var space = ledger.Space(party, period, room);
                if (space > most && !Uses(plan.AsSpan(0, count), room))
                {
                    emptiest = room;
                    most = space;
                }
            }

            if (most >= left && emptiest != NoRoom)
            {
                var last = Cheapest(party, index, period, among, left, 0, NoRoom, count);
                plan[count] = new Seating(last, left) { Party = party.Party };
                return count + 1;
            }

            if (emptiest == NoRoom || (long)most * (party.MaxRooms - count) < left)
            {
                break;
            }

            plan[count] = new Seating(emptiest, most) { Party = party.Party };
            left -= most;
        }

        return 0;
    }

    /// <summary>The cheapest room with enough space that is not among the first <paramref name="planned"/> of the plan.</summary>
    /// <param name="firstFit">Where to start among the rooms.</param>
    /// <param name="favourite">A room to try before those, and so to prefer among equals.</param>
    private int Cheapest(
        in RoomNeeds party,
        int index,
        int period,
        int[] among,
        int students,
        int firstFit,
        int favourite,
        int planned
    )
    {
        var hasWishes = plans.HasWishes(index);
        var best = NoRoom;
        var least = Board.Blocked;
        for (var i = favourite == NoRoom ? firstFit : firstFit - 1; i < among.Length && least > 0; i++)
        {
            var room = i < firstFit ? favourite : among.At(i);
            var isPossible = ledger.Penalty(period, room) < least && ledger.HasSpace(party, period, room, students);
            if (isPossible && (planned == 0 || !Uses(plan.AsSpan(0, planned), room)))
            {
                var cost = ledger.CostOfEntering(party, period, room);
                if (cost < least && hasWishes)
                {
                    cost += plans.Of(index, period, [new Seating(room, students)]);
                }

                if (cost < least)
                {
                    best = room;
                    least = cost;
                }
            }
        }

        return best;
    }
}
