using Timetabling.Solver.Boards;
using Timetabling.Solver.Grids;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Improvement;

/// <summary>Draws a move from a <see cref="Neighbourhood"/>, as a list of the events to send to other periods.</summary>
internal sealed class Neighbourhoods(GridBoard board)
{
    public const int Count = (int)Neighbourhood.KempeChainOfWorstOf20Percent;

    // Most pairs of events cannot be swapped, so N1 draws again up to this many times.
    private const int SwapDraws = 30;

    private readonly ProblemData data = board.Data;
    private readonly Trial trial = new(board);
    private readonly List<int> clashing = [];

    /// <summary>Fills an empty list. It stays empty if the neighbourhood has no move this time.</summary>
    public void Draw(Neighbourhood neighbourhood, List<Relocation> moves, ref Rng rng)
    {
        if (data.Periods < 2 || board.Unplaced.Count == data.Events)
        {
            return;
        }

        switch (neighbourhood)
        {
            case Neighbourhood.SwapEvents:
                SwapEvents(moves, ref rng);
                break;
            case Neighbourhood.MoveEvent:
                Move(RandomEvent(ref rng), toCheapest: false, moves, ref rng);
                break;
            case Neighbourhood.SwapPeriods:
                SwapPeriods(moves, ref rng);
                break;
            case Neighbourhood.ShiftPeriods:
                ShiftPeriods(moves, ref rng);
                break;
            case Neighbourhood.MoveWorstOf10Percent:
                Move(WorstEvent(percent: 10, ref rng), toCheapest: false, moves, ref rng);
                break;
            case Neighbourhood.MoveWorstOf20Percent:
                Move(WorstEvent(percent: 20, ref rng), toCheapest: false, moves, ref rng);
                break;
            case Neighbourhood.BestMoveOfWorstOf10Percent:
                Move(WorstEvent(percent: 10, ref rng), toCheapest: true, moves, ref rng);
                break;
            case Neighbourhood.BestMoveOfWorstOf20Percent:
                Move(WorstEvent(percent: 20, ref rng), toCheapest: true, moves, ref rng);
                break;
            case Neighbourhood.KempeChain:
                KempeChain(RandomEvent(ref rng), moves, ref rng);
                break;
            case Neighbourhood.KempeChainOfWorstOf5Percent:
                KempeChain(WorstEvent(percent: 5, ref rng), moves, ref rng);
                break;
            case Neighbourhood.KempeChainOfWorstOf20Percent:
                KempeChain(WorstEvent(percent: 20, ref rng), moves, ref rng);
                break;
            default:
                throw new ArgumentOutOfRangeException(nameof(neighbourhood));
        }
    }

    /// <summary>Any event that is placed.</summary>
    private int RandomEvent(ref Rng rng)
    {
        while (true)
        {
            var e = rng.Below(data.Events);
            if (board.PeriodOf[e] != Board.Nowhere)
            {
                return e;
            }
        }
    }

    /// <summary>The event with the highest penalty among a random share of them.</summary>
    private int WorstEvent(int percent, ref Rng rng)
    {
        var sampleSize = Math.Max(1, data.Events * percent / 100);
        var worst = Board.Nowhere;
        var highest = long.MinValue;
        for (var drawn = 0; drawn < sampleSize; drawn++)
        {
            var e = RandomEvent(ref rng);
            var penalty = board.PenaltyOf(e);
            if (penalty > highest)
            {
                worst = e;
                highest = penalty;
            }
        }

        return worst;
    }

    private (int Earlier, int Later) RandomPeriods(ref Rng rng)
    {
        var (one, another) = rng.TwoBelow(data.Periods);
        return (Math.Min(one, another), Math.Max(one, another));
    }

    private void SwapEvents(List<Relocation> moves, ref Rng rng)
    {
        for (var draw = 0; draw < SwapDraws; draw++)
        {
            var e = RandomEvent(ref rng);
            var other = RandomEvent(ref rng);
            if (board.PeriodOf[e] != board.PeriodOf[other] && CouldReplace(e, other) && CouldReplace(other, e))
            {
                moves.Add(new Relocation(e, board.PeriodOf[other]));
                moves.Add(new Relocation(other, board.PeriodOf[e]));
                return;
            }
        }
    }

    /// <summary>Whether an event may have another's period, and would clash with nothing there once that one had left.</summary>
    private bool CouldReplace(int e, int other)
    {
        var period = board.PeriodOf[other];
        if (!data.Allows(e, period))
        {
            return false;
        }

        clashing.Clear();
        board.ListClashing(e, period, clashing);
        return clashing.Count == 0 || (clashing.Count == 1 && clashing[0] == other);
    }

    private void SwapPeriods(List<Relocation> moves, ref Rng rng)
    {
        var (earlier, later) = RandomPeriods(ref rng);
        MoveAll(from: earlier, to: later, moves);
        MoveAll(from: later, to: earlier, moves);
    }

    private void ShiftPeriods(List<Relocation> moves, ref Rng rng)
    {
        var (earlier, later) = RandomPeriods(ref rng);
        MoveAll(from: earlier, to: later, moves);
        for (var period = earlier + 1; period <= later; period++)
        {
            MoveAll(from: period, to: period - 1, moves);
        }
    }

    private void MoveAll(int from, int to, List<Relocation> moves)
    {
        foreach (var e in Bits.In(board.Members.Row(from)))
        {
            moves.Add(new Relocation(e, to));
        }
    }

    /// <summary>To a new period that the event fits: any, or one of the cheapest.</summary>
    private void Move(int e, bool toCheapest, List<Relocation> moves, ref Rng rng)
    {
        var present = board.PeriodOf[e];
        var chosen = Board.Nowhere;
        var least = Board.Blocked;
        var ties = 0;
        trial.Lift(e);
        foreach (var period in data.Domains[e])
        {
            var cost = period == present ? Board.Blocked : board.CostOfPlacing(e, period);
            if (cost == Board.Blocked)
            {
                continue;
            }

            // Where any period will do, they all tie.
            cost = toCheapest ? cost : 0;
            if (cost > least)
            {
                continue;
            }

            // Taking the nth of the ties with a chance of 1 in n leaves each as likely as the others.
            ties = cost < least ? 1 : ties + 1;
            least = cost;
            if (rng.Below(ties) == 0)
            {
                chosen = period;
            }
        }

        trial.Undo();
        if (chosen != Board.Nowhere)
        {
            moves.Add(new Relocation(e, chosen));
        }
    }

    private void KempeChain(int first, List<Relocation> moves, ref Rng rng)
    {
        var home = board.PeriodOf[first];
        var away = (home + 1 + rng.Below(data.Periods - 1)) % data.Periods;
        var chain = new HashSet<int> { first };
        moves.Add(new Relocation(first, away));

        // A breadth-first search, with the list of moves as its queue.
        for (var i = 0; i < moves.Count; i++)
        {
            var opposite = moves[i].Period == home ? away : home;
            clashing.Clear();
            board.ListClashing(moves[i].Event, moves[i].Period, clashing);
            foreach (var e in clashing)
            {
                if (chain.Add(e))
                {
                    moves.Add(new Relocation(e, opposite));
                }
            }
        }
    }
}
