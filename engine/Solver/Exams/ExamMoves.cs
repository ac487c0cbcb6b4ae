using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Grids;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Exams;

/// <summary>
/// Picks two periods at random, then proposes each of their Kempe chains in turn. Where there are rooms, which may be too
/// full for an exam to arrive unless another leaves, it also swaps unrelated exams and moves exams between rooms.
/// Where an open room has a price it empties rooms, and where a clash has one it moves single exams into and out of clashes.
/// </summary>
/// <typeparam name="TPlain">On for a problem that is <see cref="ExamData.IsPlain"/>.</typeparam>
internal struct ExamMoves<TPlain>(ExamBoard board, ExamData data) : IMoves
    where TPlain : struct, ISwitch
{
    private const int Nowhere = Board.Nowhere;

    // Most pairs of exams cannot be swapped without a clash, so a swap draws again up to this many times.
    private const int SwapDraws = 8;

    // With rooms, these share the search between finding periods and packing rooms. After each two periods come one swap or
    // reseating, and one more for every so many chains that the periods gave. One in so many of those is a swap.
    private const int ChainsForEachRoomMove = 2;
    private const int RoomMovesForEachSwap = 3;

    // One in so many of the other room moves empties a room. It seats several exams, so takes longer than the others.
    private const int RoomMovesForEachVacating = 6;

    // An exam is sent alone only where at most this many more of its students would clash. Larger steps are never taken, and
    // would set the first temperature far too high.
    private const int MostNewClashes = 2;

    // It starts hot, so that the largest exams settle while all else is still loose. The end is cold enough once a typical
    // exam's cost is fixed to 1%. No exam is ever ejected, so size has no price.
    private static readonly AnnealingScales Tuned = new()
    {
        HotPerMeanRise = 1.5,
        ColdPerLeastRise = 0.25,
        ColdPerCostOfAnEvent = 0.01,
    };

    private readonly KempeChains chains = new(board);
    private readonly Grid<int> shared = board.Shared;
    private readonly int[] periodOf = board.PeriodOf;
    private readonly bool allowsClashes = data.AllowsClashes;
    private readonly bool overlapsForbid = data.HasOverlaps && !data.AllowsClashes;

    // The two exams of a swap; or an exam to reseat, and the one that makes way for it.
    private readonly int[] pair = new int[2];

    // The exams that leave a room which is emptied.
    private readonly List<int> leaving = [];

    // For each period, what a student with an exam there pays more when another of their exams goes from `from` to `to`.
    private readonly int[] slope = new int[Grid<int>.Padded(data.Periods)];
    private int from;
    private int to;

    // How many chains the two periods have given, and how many swaps and reseatings are due before the next two.
    private int chainsMet;
    private int roomMovesDue;

    // The move last proposed. Its change leaves out the side constraints.
    private Kind kind;
    private int room;
    private long change;

    private enum Kind
    {
        Chain,
        Swap,
        Reseat,
        Vacate,
        Alone,
    }

    public readonly AnnealingScales Scales => Tuned;

    public readonly QuoteAccuracy Accuracy => data.HasSideConstraints ? QuoteAccuracy.LowerBound : QuoteAccuracy.Exact;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Propose(ref Rng rng)
    {
        var first = chains.Start();
        if (first == Nowhere)
        {
            return ProposeBetweenPairs(ref rng);
        }

        // An exam with no neighbour in the other period is a chain by itself.
        if (
            shared[first, from + to - periodOf.At(first)] != 0
            || (!TPlain.IsOn && (chains.IsTied(first) || ClashesWhereItIs(first)))
        )
        {
            chains.Grow<TPlain>();
            change = Rise(chains.Chain);
        }
        else
        {
            change = Rise(first);
        }

        if (TPlain.IsOn)
        {
            return change;
        }

        chainsMet++;
        return BestCase(chains.Chain);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool TryApply(long allowance) =>
        (TPlain.IsOn ? Kind.Chain : kind) switch
        {
            Kind.Chain => board.TryExchange(chains.Chain, from, to, change, allowance),
            Kind.Swap => board.TryExchange(pair, from, to, change, allowance),
            Kind.Alone => board.TryExchange(pair.AsSpan(0, 1), from, to, change, allowance),
            Kind.Vacate => board.TryVacate(CollectionsMarshal.AsSpan(leaving), from, room, allowance),
            _ => board.TryReseat(pair[0], room, pair[1], allowance),
        };

    public readonly void Discard() => chains.End();

    /// <summary>Once two periods have no chains left, proposes a room move if one is due, or else takes two more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long ProposeBetweenPairs(ref Rng rng)
    {
        if (!TPlain.IsOn && (data.Rooms is not null || allowsClashes) && periodOf.Length > 0)
        {
            roomMovesDue += (chainsMet / ChainsForEachRoomMove) + (kind == Kind.Chain ? 1 : 0);
            chainsMet = 0;
            if (roomMovesDue > 0)
            {
                roomMovesDue--;
                if (allowsClashes && (data.Rooms is null || rng.Below(2) == 0))
                {
                    return ProposeAlone(ref rng);
                }

                return rng.Below(RoomMovesForEachSwap) == 0 ? ProposeSwap(ref rng) : ProposeReseat(ref rng);
            }
        }

        kind = Kind.Chain;
        if (data.Periods > 1)
        {
            var (period, other) = rng.TwoBelow(data.Periods);
            chains.Begin(period, other);
            SetPeriods(period, other);
        }

        return Board.Blocked;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long ProposeSwap(ref Rng rng)
    {
        kind = Kind.Swap;
        for (var draw = 0; draw < SwapDraws; draw++)
        {
            var e = rng.Below(periodOf.Length);
            var f = rng.Below(periodOf.Length);
            var p = periodOf.At(e);
            var q = periodOf.At(f);
            var areApart = p != q && p != Nowhere && q != Nowhere;
            if (areApart && (shared[e, q] | shared[f, p]) == 0 && !ClashesWhereItIs(e) && !ClashesWhereItIs(f))
            {
                pair[0] = e;
                pair[1] = f;
                SetPeriods(p, q);
                change = Rise(pair);
                return BestCase(pair);
            }
        }

        return Board.Blocked;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly bool ClashesWhereItIs(int e) => allowsClashes && shared[e, periodOf.At(e)] != 0;

    private long ProposeAlone(ref Rng rng)
    {
        kind = Kind.Alone;
        var e = rng.Below(periodOf.Length);
        from = periodOf.At(e);
        to = rng.Below(data.Periods);
        if (from == Nowhere || from == to || shared[e, to] > shared[e, from] + MostNewClashes)
        {
            return Board.Blocked;
        }

        pair[0] = e;
        Vectors.Subtract(data.PairCosts.Row(to), data.PairCosts.Row(from), slope);
        change = Rise(e);
        return BestCase(pair.AsSpan(0, 1));
    }

    /// <summary>Empties one of an exam's rooms. The exams that are to be in the same rooms as it go too.</summary>
    private long ProposeVacating(int e, int period, ref Rng rng)
    {
        kind = Kind.Vacate;
        var seater = board.SideConstraints!.Seater!;
        var rooms = seater.RoomsOf(e);
        if (rooms.IsEmpty)
        {
            return Board.Blocked;
        }

        from = period;
        room = rooms[rng.Below(rooms.Length)].Room;
        seater.ListLeaving(e, period, room, leaving);
        long saving = 0;
        foreach (var exam in leaving)
        {
            saving += seater.MostSaved(exam, periodOf.At(exam), leaving.Count);
        }

        return -saving;
    }

    private long ProposeReseat(ref Rng rng)
    {
        kind = Kind.Reseat;
        var e = rng.Below(periodOf.Length);
        var period = periodOf.At(e);
        if (period == Nowhere)
        {
            return Board.Blocked;
        }

        var seater = board.SideConstraints!.Seater!;
        var ledger = seater.Ledger;
        ref var exam = ref data.Rooms!.Needs.At(e);
        if (data.Rooms.IsWorthVacating && (exam.MaxRooms == 0 || rng.Below(RoomMovesForEachVacating) == 0))
        {
            return ProposeVacating(e, period, ref rng);
        }

        var smallest = exam.FirstFit < exam.Rooms.Length ? exam.FirstFit : 0;
        room = exam.Rooms.At(smallest + rng.Below(exam.Rooms.Length - smallest));

        // One of the room's exams makes way if it is too full and, at the toss of a coin, if entering it would cost something.
        var makesWay =
            !ledger.HasSpace(exam, period, room, exam.Size)
                || (ledger.CostOfEntering(exam, period, room) > 0 && rng.Below(2) == 0);
        var other = makesWay ? ledger.AnyOccupant(period, room, except: e, ref rng) : Nowhere;
        pair[0] = e;
        pair[1] = other;
        if (ledger.RoomsOf(e) is [var only] && only.Room == room)
        {
            return Board.Blocked;
        }

        return other == Nowhere
            ? -seater.MostSaved(e, period, leaving: 1)
            : -seater.MostSaved(e, period, leaving: 2) - seater.MostSaved(other, period, leaving: 2);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetPeriods(int period, int other)
    {
        from = period;
        to = other;
        Vectors.Subtract(data.PairCosts.Row(to), data.PairCosts.Row(from), slope);

        // Neighbours in the two periods are in one chain, and stay as far apart as they were.
        slope[from] = 0;
        slope[to] = 0;
    }

    /// <summary>The change in pair costs if some exams change sides.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly long Rise(ReadOnlySpan<int> exams)
    {
        long sum = 0;
        foreach (var e in exams)
        {
            sum += Rise(e);
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly long Rise(int e)
    {
        // 1 for an exam that goes from `from` to `to`, and -1 for one that goes the other way, without a branch.
        var direction = (2 * (long)Bits.Of(periodOf.At(e) == from)) - 1;
        return Vectors.Dot(shared.Row(e), slope) * direction;
    }

    /// <summary>
    /// Adds the periods' and the days' own costs to the change, and gives that less the most that the side constraints could
    /// save.
    /// </summary>
    private long BestCase(ReadOnlySpan<int> exams)
    {
        var sides = board.SideConstraints;
        var saving = sides?.LoadCost ?? 0;
        var periodCosts = data.PeriodCosts;
        foreach (var e in exams)
        {
            var period = periodOf.At(e);
            var other = from + to - period;
            if (!data.Allows(e, other) || (overlapsForbid && board.ClashesWithOverlapping(e, other, aside: period)))
            {
                return Board.Blocked;
            }

            var costs = periodCosts.At(e);
            change += costs.At(other) - costs.At(period);
            saving += sides?.MostSaved(e, period, exams.Length) ?? 0;
        }

        if (board.Days is { } days)
        {
            change += days.CostOfMoving(SeatsMoved(exams), from, to);
        }

        return change - saving;
    }

    /// <summary>How many more seats go from <see cref="from"/> to <see cref="to"/> than come back.</summary>
    private readonly long SeatsMoved(ReadOnlySpan<int> exams)
    {
        long seats = 0;
        foreach (var e in exams)
        {
            seats += periodOf.At(e) == from ? data.Sizes.At(e) : -data.Sizes.At(e);
        }

        return seats;
    }
}
