using System.Numerics;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Courses;

/// <summary>Gives each period's events a suitable room each, shifting others along an augmenting path to make space.</summary>
internal sealed class RoomMatching
{
    public const int Empty = -1;

    private readonly Grid<ulong> suitable;
    private readonly int words;

    // occupants[p, RoomOf[e]] == e for each event e of period p; a room is in free[p] when it has no occupant.
    private readonly Grid<int> occupants;
    private readonly Grid<ulong> free;

    // The last search: the rooms that it reached, in order, and for each the room whose occupant could move into it.
    private readonly ulong[] seen;
    private readonly int[] queue;
    private readonly int[] cameFrom;
    private int reached;

    public RoomMatching(CourseBlueprint blueprint)
    {
        suitable = blueprint.SuitableRooms;
        words = Bits.Words(blueprint.Rooms);
        occupants = new Grid<int>(blueprint.Periods, blueprint.Rooms);
        free = Bits.NewSets(blueprint.Periods, blueprint.Rooms);
        (seen, queue, cameFrom) = (new ulong[words], new int[blueprint.Rooms], new int[blueprint.Rooms]);
        RoomOf = new int[blueprint.Events];
        FreeRooms = [.. Enumerable.Repeat(blueprint.Rooms, blueprint.Periods)];
        for (var period = 0; period < blueprint.Periods; period++)
        {
            occupants.Row(period).Fill(Empty);
            for (var room = 0; room < blueprint.Rooms; room++)
            {
                free.Flip(period, room);
            }
        }
    }

    public int[] RoomOf { get; }

    /// <summary>How many rooms each period has free.</summary>
    public int[] FreeRooms { get; }

    /// <summary>After a search has failed, the rooms of which any one, if vacated, would let it succeed.</summary>
    public ReadOnlySpan<int> Bottleneck => queue.AsSpan(0, reached);

    public Grid<int> Occupants => occupants;

    public int Occupant(int period, int room) => occupants[period, room];

    public bool CanSeat(int e, int period) => FreeRooms.At(period) > 0 && Search(e, period) != Empty;

    /// <summary>Seats an event if it can be. Its room in any other period must be vacated separately.</summary>
    public bool TrySeat(int e, int period)
    {
        var room = Search(e, period);
        if (room == Empty)
        {
            return false;
        }

        free.Flip(period, room);
        FreeRooms.At(period)--;
        for (int previous; (previous = cameFrom.At(room)) != Empty; room = previous)
        {
            RoomOf.At(occupants[period, room] = occupants[period, previous]) = room;
        }

        RoomOf.At(occupants[period, room] = e) = room;
        return true;
    }

    public void Seat(int e, int period, int room)
    {
        free.Flip(period, room);
        FreeRooms.At(period)--;
        RoomOf.At(occupants[period, room] = e) = room;
    }

    public void Vacate(int period, int room)
    {
        free.Flip(period, room);
        FreeRooms.At(period)++;
        occupants[period, room] = Empty;
    }

    /// <summary>Finds, breadth first, a free room that an event can have or cause another to move to.</summary>
    public int Search(int e, int period)
    {
        for (var word = 0; word < words; word++)
        {
            seen.At(word) = 0;
        }

        reached = 0;
        for (var (next, mover, room) = (0, e, Empty); ; mover = occupants[period, room])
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

                for (seen.At(word) |= fresh; fresh != 0; fresh &= fresh - 1)
                {
                    cameFrom.At(queue.At(reached++) = (word << 6) + BitOperations.TrailingZeroCount(fresh)) = room;
                }
            }

            if (next == reached)
            {
                return Empty;
            }

            room = queue.At(next++);
        }
    }
}
