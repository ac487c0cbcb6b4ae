using System.Numerics;
using System.Runtime.CompilerServices;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Courses;

/// <summary>
/// Sends a random event to a random period: alone, in exchange for an event that is there, or ejecting that event at a
/// price. In a tight week few complete timetables are one move apart, and ejection is the way between them.
/// </summary>
internal struct CourseMoves(CourseBoard board, CourseBlueprint blueprint, UnplacedPrices prices) : IMoves
{
    private const int Nowhere = Board.Nowhere;

    // Of each 64 draws, the first are moves and swaps, the next are ejections, and the last are of unplaced events.
    private const int Draws = 64;
    private const int Swaps = 52;
    private const int OfAnyEvent = Swaps + 4;

    private readonly ClashTable clashes = board.Clashes;
    private readonly StudentDays students = board.Students;
    private readonly RoomMatching rooms = board.Rooms;
    private readonly IndexSet unplaced = board.Unplaced;
    private readonly int[] periodOf = board.PeriodOf;
    private readonly Draw[] drawn = new Draw[Draws];

    // A bit for each draw that looked possible and has not been proposed yet.
    private ulong waiting;

    private int moved;
    private int target;
    private int displaced;
    private int refuge;
    private long change;

    public readonly (double Hot, double Cold) Temperatures(double meanRise, double leastRise) => (meanRise, 0.04 * meanRise);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Propose(ref Rng rng)
    {
        if (waiting == 0)
        {
            DrawMore(ref rng);
            return Board.Blocked;
        }

        // A move made since this one was drawn may have spoilt it.
        var index = BitOperations.TrailingZeroCount(waiting);
        waiting &= waiting - 1;
        var (e, to, room) = drawn.At(index);
        var (count, from) = (clashes.Count(e, to), periodOf.At(e));
        if (count > 1 || to == from)
        {
            return Board.Blocked;
        }

        var other = Rival(clashes, rooms.Occupants, e, to, room);
        (moved, target) = (e, to);
        if (index >= Swaps || from == Nowhere)
        {
            return Ejecting(e, from, to, count == 0 && rooms.CanSeat(e, to) ? Nowhere : other);
        }

        (displaced, refuge) = (other, from);
        if (other == Nowhere)
        {
            return change = students.CostOfMoving(e, from, to);
        }

        return clashes.Count(other, from) == count
            ? change = students.CostOfMoving(e, from, to) + students.CostOfMoving(other, to, from)
            : Board.Blocked;
    }

    public readonly bool TryApply(long allowance) => board.TryDisplace(moved, target, displaced, refuge, change);

    /// <summary>The one event in a period that clashes with an event or, if none does, whichever is in a given room.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Rival(ClashTable clashes, Grid<int> occupants, int e, int period, int room)
    {
        var clashing = -(int)Bits.Of(clashes.Count(e, period) == 1);
        return (clashes.Only(e, period) & clashing) | (occupants[period, room] & ~clashing);
    }

    /// <summary>
    /// Most random moves would cause a clash, and a processor cannot guess which. So they are drawn in bulk and sifted
    /// with arithmetic in place of branches.
    /// </summary>
    private void DrawMore(ref Rng rng)
    {
        var (table, occupants, periodOf, kept) = (clashes, rooms.Occupants, this.periodOf, drawn);
        var (events, periods, roomCount) = (periodOf.Length, blueprint.Periods, blueprint.Rooms);
        var random = rng;
        ulong promising = 0;
        for (var i = 0; i < Swaps; i++)
        {
            var (e, to, room) = random.ThreeBelow(events, periods, roomCount);
            var (clashing, from, other) = (table.Count(e, to), periodOf.At(e), Rival(table, occupants, e, to, room));
            var returns = table.Count(other & ~(other >> 31), from & ~(from >> 31)) == clashing;
            kept.At(i) = new Draw((ushort)e, (ushort)to, room);
            promising |= Bits.Of((clashing <= 1) & (to != from) & (returns | (other == Nowhere))) << i;
        }

        for (var i = Swaps; i < Draws; i++)
        {
            var (e, to, room) = random.ThreeBelow(events, periods, roomCount);
            e = i >= OfAnyEvent && unplaced.Count > 0 ? unplaced.Pick(ref random) : e;
            kept.At(i) = new Draw((ushort)e, (ushort)to, room);
            promising |= Bits.Of(table.Count(e, to) <= 1) << i;
        }

        (rng, waiting) = (random, promising & (unplaced.Count > 0 ? ulong.MaxValue : (1UL << OfAnyEvent) - 1));
    }

    private long Ejecting(int e, int from, int to, int other)
    {
        (displaced, refuge, change) = (other, Nowhere, 0);
        var price = from == Nowhere ? -prices.Of(e) : 0;
        if (other != Nowhere)
        {
            change = -students.CostAt(other, to);
            price += prices.Of(other);
            students.Toggle(other, to);
        }

        change += from == Nowhere ? students.CostAt(e, to) : students.CostOfMoving(e, from, to);
        if (other != Nowhere)
        {
            students.Toggle(other, to);
        }

        return change + price;
    }

    private readonly record struct Draw(ushort Event, ushort Period, int Room);
}
