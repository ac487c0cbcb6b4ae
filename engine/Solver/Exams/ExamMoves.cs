using System.Runtime.CompilerServices;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Grids;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Exams;

/// <summary>
/// Picks two periods at random, then proposes each of their Kempe chains in turn. Where there are rooms, which may be too
/// full for an exam to arrive unless another leaves, it also swaps unrelated exams and moves exams between rooms.
/// </summary>
/// <typeparam name="TPlain">On for a problem that is <see cref="ExamData.IsPlain"/>.</typeparam>
internal struct ExamMoves<TPlain>(ExamBoard board, ExamData data) : IMoves
    where TPlain : struct, ISwitch
{
    private const int Nowhere = Board.Nowhere;
    private const int SwapDraws = 8;

    private readonly KempeChains chains = new(board);
    private readonly Grid<int> shared = board.Shared;
    private readonly int[] periodOf = board.PeriodOf;
    private readonly int[] pair = new int[2];

    // For each period, what a student with an exam there pays more when another of their exams goes from `from` to `to`.
    private readonly int[] slope = new int[Grid<int>.Padded(data.Periods)];
    private int from;
    private int to;

    // How many chains the two periods have given, and how many other moves are due before the next two.
    private int chainsMet;
    private int othersDue;

    private Kind kind;
    private int room;
    private long change;

    private enum Kind
    {
        Chain,
        Swap,
        Reseat,
    }

    // No exam is ever ejected.
    public readonly double PriceOfSize => 0;

    // The largest exams settle while all else is still loose. The end is cold enough once a typical exam's cost is fixed to 1%.
    public readonly (double Hot, double Cold) Temperatures(double meanRise, double leastRise) =>
        (1.5 * meanRise, Math.Max(0.25 * leastRise, 0.01 * board.Cost / Math.Max(1, periodOf.Length)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Propose(ref Rng rng)
    {
        var first = chains.Start();
        if (first == Nowhere)
        {
            return ProposeBetweenPairs(ref rng);
        }

        if (shared[first, from + to - periodOf.At(first)] != 0 || (!TPlain.IsOn && chains.IsTied(first)))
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

    public readonly bool TryApply(long allowance) =>
        (TPlain.IsOn ? Kind.Chain : kind) switch
        {
            Kind.Chain => board.TryExchange(chains.Chain, from, to, change, allowance),
            Kind.Swap => board.TryExchange(pair, from, to, change, allowance),
            _ => board.TryReseat(pair[0], room, pair[1], allowance),
        };

    public readonly void Discard() => chains.End();

    private long ProposeBetweenPairs(ref Rng rng)
    {
        if (!TPlain.IsOn && data.Rooms is not null && periodOf.Length > 0)
        {
            (othersDue, chainsMet) = (othersDue + (chainsMet / 2) + (kind == Kind.Chain ? 1 : 0), 0);
            if (othersDue > 0)
            {
                othersDue--;
                return rng.Below(3) == 0 ? ProposeSwap(ref rng) : ProposeReseat(ref rng);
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

    private long ProposeSwap(ref Rng rng)
    {
        kind = Kind.Swap;
        for (var draw = 0; draw < SwapDraws; draw++)
        {
            var (e, f) = (rng.Below(periodOf.Length), rng.Below(periodOf.Length));
            var (p, q) = (periodOf.At(e), periodOf.At(f));
            if (p != q && p != Nowhere && q != Nowhere && (shared[e, q] | shared[f, p]) == 0)
            {
                (pair[0], pair[1]) = (e, f);
                SetPeriods(p, q);
                change = Rise(pair);
                return BestCase(pair);
            }
        }

        return Board.Blocked;
    }

    private long ProposeReseat(ref Rng rng)
    {
        kind = Kind.Reseat;
        var e = rng.Below(periodOf.Length);
        var (period, ledger) = (periodOf.At(e), board.SideConstraints!.Ledger!);
        ref var exam = ref data.Rooms!.Needs.At(e);
        if (period == Nowhere)
        {
            return Board.Blocked;
        }

        var smallest = exam.FirstFit < exam.Rooms.Length ? exam.FirstFit : 0;
        room = exam.Rooms.At(smallest + rng.Below(exam.Rooms.Length - smallest));

        // If the room is too full, or of another length, one of its exams makes way.
        var (other, met) = (Nowhere, 0);
        if (ledger.Space(exam, period, room) < exam.Size || (ledger.CostOfEntering(exam, period, room) > 0 && rng.Below(2) == 0))
        {
            for (var slot = ledger.FirstSlot(period, room); slot != RoomLedger.None; slot = ledger.NextSlot(slot))
            {
                other =
                    data.Rooms.ExamOfSlot.At(slot) is var occupant && occupant != e && rng.Below(++met) == 0
                        ? occupant
                        : other;
            }
        }

        (pair[0], pair[1]) = (e, other);
        return ledger.RoomsOf(e) is [var only] && only.Room == room
            ? Board.Blocked
            : -ledger.MostSaved(e, period) - (other == Nowhere ? 0 : ledger.MostSaved(other, period));
    }

    private void SetPeriods(int period, int other)
    {
        (from, to) = (period, other);
        Vectors.Subtract(data.PairCosts.Row(to), data.PairCosts.Row(from), slope);

        // Neighbours in the two periods are in one chain, and stay as far apart as they were.
        slope[from] = slope[to] = 0;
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
    private readonly long Rise(int e) => Vectors.Dot(shared.Row(e), slope) * ((2 * (long)Bits.Of(periodOf.At(e) == from)) - 1);

    /// <summary>
    /// Adds the periods' own costs to the change, and gives that less the most that the side constraints could save.
    /// </summary>
    private long BestCase(ReadOnlySpan<int> exams)
    {
        var sides = board.SideConstraints;
        var saving = sides?.LoadCost ?? 0;
        foreach (var e in exams)
        {
            var own = periodOf.At(e);
            var other = from + to - own;
            if (!data.Allows(e, other) || board.ClashesWithOverlapping(e, other, aside: own))
            {
                return Board.Blocked;
            }

            var costs = data.PeriodCosts.At(e);
            change += costs.At(other) - costs.At(own);
            saving += sides?.MostSaved(e, own) ?? 0;
        }

        return change - saving;
    }
}
