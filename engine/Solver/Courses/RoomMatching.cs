using System.Numerics;
using System.Runtime.CompilerServices;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Courses;

/// <summary>Gives each period's events a suitable room each, shifting others along an augmenting path to make space.</summary>
internal sealed class RoomMatching
{
    private const int Empty = Board.Nowhere;

    private readonly Grid<ulong> suitable;
    private readonly int words;

    // occupants[p, RoomOf[e]] == e for each event e of period p; a room is in free[p] when it has no occupant.
    private readonly Grid<int> occupants;
    private readonly Grid<ulong> free;
    private readonly int[] freeCounts;

    // The last search: the rooms that it reached, in order, and for each the room whose occupant could move into it.
    private readonly ulong[] seen;
    private readonly int[] queue;
    private readonly int[] cameFrom;
    private int reached;

    public RoomMatching(CourseData data)
    {
        suitable = data.SuitableRooms;
        words = Bits.Words(data.Rooms);
        occupants = new Grid<int>(data.Periods, data.Rooms);
        free = Bits.NewSets(data.Periods, data.Rooms);
        seen = new ulong[words];
        queue = new int[data.Rooms];
        cameFrom = new int[data.Rooms];
        RoomOf = new int[data.Events];
        freeCounts = [.. Enumerable.Repeat(data.Rooms, data.Periods)];
        for (var period = 0; period < data.Periods; period++)
        {
            occupants.Row(period).Fill(Empty);
            for (var room = 0; room < data.Rooms; room++)
            {
                free.Flip(period, room);
            }
        }
    }

    public int[] RoomOf { get; }

    public Grid<int> Occupants => occupants;

    public bool CanSeat(int e, int period) => freeCounts.At(period) > 0 && Search(e, period) != Empty;

    /// <summary>Seats an event if it can be. Its room in any other period must be vacated separately.</summary>
    public bool TrySeat(int e, int period)
    {
        var room = Search(e, period);
        if (room == Empty)
        {
            return false;
        }

        free.Flip(period, room);
        freeCounts.At(period)--;

        // Back along the path from the free room, each occupant moves up, and the event takes the last room left.
        for (var previous = cameFrom.At(room); previous != Empty; previous = cameFrom.At(room))
        {
            Assign(occupants[period, previous], period, room);
            room = previous;
        }

        Assign(e, period, room);
        return true;
    }

    /// <summary>Seats an event in a given room, if that is free.</summary>
    public bool TrySeat(int e, int period, int room)
    {
        var isFree = occupants[period, room] == Empty;
        if (isFree)
        {
            Seat(e, period, room);
        }

        return isFree;
    }

    /// <summary>Reseats the one or two events of a move, or fails and changes nothing.</summary>
    /// <param name="origin">The period that the first event leaves.</param>
    public bool TryDisplace(in Displacement move, int origin)
    {
        var e = move.Event;
        var period = move.Period;
        var other = move.Other;
        var room = RoomOf.At(e);
        var otherRoom = other == Empty ? 0 : RoomOf.At(other);
        if (origin != Board.Nowhere)
        {
            Vacate(origin, room);
        }

        if (other != Empty)
        {
            Vacate(period, otherRoom);
        }

        // The two searches are in different periods, so neither spoils the other.
        var relocates = other != Empty && move.OtherPeriod != Board.Nowhere;
        if ((!relocates || CanSeat(other, move.OtherPeriod)) && TrySeat(e, period))
        {
            return !relocates || TrySeat(other, move.OtherPeriod);
        }

        if (origin != Board.Nowhere)
        {
            Seat(e, origin, room);
        }

        if (other != Empty)
        {
            Seat(other, period, otherRoom);
        }

        return false;
    }

    /// <summary>
    /// If an event cannot be seated even without its blockers, adds the lightest event whose leaving would let it.
    /// </summary>
    public void AddBlocker(int e, int period, Blockers blockers)
    {
        if (Search(e, period) != Empty)
        {
            return;
        }

        // Vacating any room that the failed search reached would let it succeed.
        var lightest = Empty;
        foreach (var room in queue.AsSpan(0, reached))
        {
            var occupant = occupants[period, room];
            if (blockers.Contains(occupant))
            {
                return;
            }

            lightest = lightest == Empty || blockers.WeightOf(occupant) < blockers.WeightOf(lightest) ? occupant : lightest;
        }

        blockers.Add(lightest);
    }

    private void Seat(int e, int period, int room)
    {
        free.Flip(period, room);
        freeCounts.At(period)--;
        Assign(e, period, room);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Assign(int e, int period, int room)
    {
        occupants[period, room] = e;
        RoomOf.At(e) = room;
    }

    public void Vacate(int period, int room)
    {
        free.Flip(period, room);
        freeCounts.At(period)++;
        occupants[period, room] = Empty;
    }

    /// <summary>Finds, breadth first, a free room that an event can have or cause another to move to.</summary>
    private int Search(int e, int period)
    {
        for (var word = 0; word < words; word++)
        {
            seen.At(word) = 0;
        }

        reached = 0;

        // The mover looks for a room, and would leave this one. The first is the new event, which has none.
        var mover = e;
        var room = Empty;
        for (var next = 0; ; next++)
        {
            for (var word = 0; word < words; word++)
            {
                var fresh = suitable[mover, word] & ~seen.At(word);
                var found = fresh & free[period, word];
                if (found != 0)
                {
                    var end = (word << 6) + BitOperations.TrailingZeroCount(found);
                    cameFrom.At(end) = room;
                    return end;
                }

                seen.At(word) |= fresh;
                for (; fresh != 0; fresh &= fresh - 1)
                {
                    var taken = (word << 6) + BitOperations.TrailingZeroCount(fresh);
                    cameFrom.At(taken) = room;
                    queue.At(reached++) = taken;
                }
            }

            if (next == reached)
            {
                return Empty;
            }

            room = queue.At(next);
            mover = occupants[period, room];
        }
    }
}
