using Timetabling.Solver.Boards;
using Timetabling.Solver.Grids;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Improvement;

/// <summary>N1 to N11 of Abdullah, Burke and McCollum. Each draws one move, as the events to send to other periods.</summary>
internal sealed class Neighbourhoods(GridBoard board)
{
    public const int Count = 11;

    // Most pairs of events cannot be swapped, so N1 draws again up to this many times.
    private const int SwapDraws = 30;

    private readonly ProblemData data = board.Data;
    private readonly Trial trial = new(board);
    private readonly List<int> found = [];

    /// <summary>Fills an empty list. It stays empty if the neighbourhood has no move this time.</summary>
    public void Draw(int number, List<Relocation> moves, ref Rng rng)
    {
        if (data.Periods < 2 || board.Unplaced.Count == data.Events)
        {
            return;
        }

        switch (number)
        {
            case 1:
                Swap(moves, ref rng);
                break;
            case 3 or 4:
                var (one, another) = rng.TwoBelow(data.Periods);
                Shift(Math.Min(one, another), Math.Max(one, another), rotates: number == 4, moves);
                break;
            case 2 or 5 or 6 or 7 or 8:
                Move(
                    number == 2 ? AnyPlaced(ref rng) : Dearest(number is 5 or 7 ? 10 : 20, ref rng),
                    toCheapest: number >= 7,
                    moves,
                    ref rng
                );
                break;
            default:
                Kempe(number == 9 ? AnyPlaced(ref rng) : Dearest(number == 10 ? 5 : 20, ref rng), moves, ref rng);
                break;
        }
    }

    private int AnyPlaced(ref Rng rng)
    {
        while (true)
        {
            if (rng.Below(data.Events) is var e && board.PeriodOf[e] != Board.Nowhere)
            {
                return e;
            }
        }
    }

    /// <summary>The event with the highest penalty among a random share of them.</summary>
    private int Dearest(int percent, ref Rng rng)
    {
        var (dearest, highest) = (Board.Nowhere, long.MinValue);
        for (var left = Math.Max(1, data.Events * percent / 100); left > 0; left--)
        {
            var e = AnyPlaced(ref rng);
            (dearest, highest) = board.PenaltyOf(e) is var penalty && penalty > highest ? (e, penalty) : (dearest, highest);
        }

        return dearest;
    }

    private void Swap(List<Relocation> moves, ref Rng rng)
    {
        for (var draw = 0; draw < SwapDraws && moves.Count == 0; draw++)
        {
            var (e, f) = (AnyPlaced(ref rng), AnyPlaced(ref rng));
            if (board.PeriodOf[e] != board.PeriodOf[f] && CouldReplace(e, f) && CouldReplace(f, e))
            {
                moves.Add(new Relocation(e, board.PeriodOf[f]));
                moves.Add(new Relocation(f, board.PeriodOf[e]));
            }
        }
    }

    private bool CouldReplace(int e, int other)
    {
        found.Clear();
        if (data.Allows(e, board.PeriodOf[other]))
        {
            board.ListClashing(e, board.PeriodOf[other], found);
            return found is [] || (found is [var only] && only == other);
        }

        return false;
    }

    /// <summary>
    /// The first period's events go to the last. Those of the last go to the first or, with all between, one earlier.
    /// </summary>
    private void Shift(int first, int last, bool rotates, List<Relocation> moves)
    {
        for (var period = first; period <= last; period += rotates ? 1 : last - first)
        {
            foreach (var e in Bits.In(board.Members.Row(period)))
            {
                moves.Add(
                    new Relocation(
                        e,
                        period == first ? last
                            : rotates ? period - 1
                            : first
                    )
                );
            }
        }
    }

    /// <summary>To a new period that the event fits: any, or one of the cheapest.</summary>
    private void Move(int e, bool toCheapest, List<Relocation> moves, ref Rng rng)
    {
        var (own, chosen, least, ties) = (board.PeriodOf[e], Board.Nowhere, Board.Blocked, 0);
        trial.Lift(e);
        foreach (var period in data.Domains[e])
        {
            if (
                period != own
                && board.CostOfPlacing(e, period) is var cost and not Board.Blocked
                && (cost = toCheapest ? cost : 0) <= least
            )
            {
                (ties, least) = (cost < least ? 1 : ties + 1, cost);
                chosen = rng.Below(ties) == 0 ? period : chosen;
            }
        }

        trial.Undo();
        if (chosen != Board.Nowhere)
        {
            moves.Add(new Relocation(e, chosen));
        }
    }

    private void Kempe(int first, List<Relocation> moves, ref Rng rng)
    {
        var own = board.PeriodOf[first];
        var other = (own + 1 + rng.Below(data.Periods - 1)) % data.Periods;
        var chain = new HashSet<int> { first };
        moves.Add(new Relocation(first, other));
        for (var i = 0; i < moves.Count; i++)
        {
            found.Clear();
            board.ListClashing(moves[i].Event, moves[i].Period, found);
            foreach (var e in found)
            {
                if (chain.Add(e))
                {
                    moves.Add(new Relocation(e, own + other - moves[i].Period));
                }
            }
        }
    }
}
