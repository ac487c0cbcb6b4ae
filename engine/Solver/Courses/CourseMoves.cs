using System.Runtime.CompilerServices;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Courses;

/// <summary>
/// Sends a random event to a random period: alone, in exchange for an event that is there, or ejecting that event at a
/// price. In a tight week few complete timetables are one move apart, and ejection is the way between them. Where rooms
/// and teachers are chosen, it also changes those.
/// </summary>
/// <typeparam name="TPlain">On for a problem that is <see cref="CourseData.IsPlain"/>.</typeparam>
internal struct CourseMoves<TPlain>(CourseBoard board, CourseData data, UnplacedPrices prices) : IMoves
    where TPlain : struct, ISwitch
{
    private const int Nowhere = Board.Nowhere;

    private readonly ClashTable clashes = board.Clashes;
    private readonly StudentDays students = board.Students;
    private readonly Grid<int> occupants = board.Occupants;
    private readonly int[] periodOf = board.PeriodOf;
    private readonly ResourceMoves? resourceMoves = board.Resources is { } resources ? new(board, data, resources) : null;
    private CourseDraws<TPlain> draws = new(board, data);

    // The move last proposed, unless the resource moves hold it, and what it is charged beside its cost.
    private Displacement move;
    private long price;
    private bool isResourceMove;

    // In a plain problem every cost is paid by the student, so leaving out a large event saves the most.
    public readonly double PriceOfSize => TPlain.IsOn ? 0.94 : 0.25;

    /// <summary>Known to be the simple kind in a plain problem, so that calls to it are direct.</summary>
    private readonly StudentDays Students => TPlain.IsOn ? Unsafe.As<SimpleDays>(students) : students;

    public readonly (double Hot, double Cold) Temperatures(double meanRise, double leastRise) =>
        TPlain.IsOn
            ? (0.98 * meanRise, 0.032 * meanRise)
            : (0.75 * meanRise, Math.Max(0.13 * leastRise, 0.01 * board.Cost / Math.Max(1, periodOf.Length)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Propose(ref Rng rng)
    {
        if (draws.IsEmpty)
        {
            draws.Refill(ref rng);
            return Board.Blocked;
        }

        var (e, to, room, ejects) = draws.Take();
        var (count, from) = (clashes.Count(e, to), periodOf.At(e));
        ejects |= from == Nowhere;
        if (count > 1 || (to == from && (TPlain.IsOn || ejects)))
        {
            return Board.Blocked;
        }

        if (!TPlain.IsOn && (isResourceMove = !ejects))
        {
            return resourceMoves!.Propose(e, to, room, ref rng);
        }

        var other = clashes.Rival(occupants, e, to, room);
        if (ejects)
        {
            return Ejecting(e, from, to, room, count == 0 && board.Matching?.CanSeat(e, to) == true ? Nowhere : other);
        }

        (move.Event, move.Period, move.Other, move.Refuge, price) = (e, to, other, from, 0);
        return other == Nowhere || clashes.Count(other, from) == count
            ? move.Change = Students.CostOfSwapping(e, from, to, other, to)
            : Board.Blocked;
    }

    public readonly bool TryApply(long allowance) =>
        TPlain.IsOn ? board.TryDisplace(move)
        : isResourceMove ? resourceMoves!.TryApply(allowance)
        : board.TryDisplace(new ReadOnlySpan<Displacement>(in move), allowance - price);

    public void Discard() => draws.Discard();

    private long Ejecting(int e, int from, int to, int room, int other)
    {
        other = other == e ? Nowhere : other;
        move = new Displacement
        {
            Event = e,
            Period = to,
            Other = other,
            Refuge = Nowhere,
            Room = room,
            Candidate = Resources.Any,
        };
        price = from == Nowhere ? -prices.Of(e) : 0;
        var (costs, otherFrom) = (data.PeriodCosts, other == Nowhere ? Nowhere : periodOf.At(other));
        if (other != Nowhere)
        {
            Students.Toggle(other, otherFrom);
            move.Change = -Students.CostAt(other, otherFrom) - costs.At(other).At(otherFrom);
            price += prices.Of(other);
        }

        move.Change +=
            costs.At(e).At(to)
            + (
                from == Nowhere
                    ? Students.CostAt(e, to)
                    : Students.CostOfSwapping(e, from, to, Nowhere, Nowhere) - costs.At(e).At(from)
            );
        if (other != Nowhere)
        {
            Students.Toggle(other, otherFrom);
        }

        var saving = TPlain.IsOn
            ? 0
            : board.Resources!.Spread.CostOfCourse(e)
                + (from == Nowhere ? 0 : board.Resources.MostSaved(e))
                + (other == Nowhere ? 0 : board.Resources.MostSaved(other) + board.Resources.Spread.CostOfCourse(other));
        return move.Change + price - saving;
    }
}
