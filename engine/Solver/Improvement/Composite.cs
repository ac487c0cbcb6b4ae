using Timetabling.Solver.Boards;
using Timetabling.Solver.Grids;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Improvement;

/// <summary>
/// The randomised iterative improvement of Abdullah, Burke and McCollum: each iteration tries a move from every
/// neighbourhood and takes the best, accepting a rise of d with probability exp(-d).
/// </summary>
internal static class Composite
{
    /// <summary>Gives how often each neighbourhood's move was the one accepted.</summary>
    /// <param name="numbers">Which of N1 to N11 to use.</param>
    /// <param name="workPerMove">What one iteration takes off the meter.</param>
    public static ImmutableArray<long> Run(
        GridBoard board,
        SearchSegment segment,
        ImmutableArray<int> numbers,
        long workPerMove,
        ulong seed
    )
    {
        var neighbourhoods = new Neighbourhoods(board);
        var trial = new Trial(board);
        var rng = new Rng(seed);
        var chosen = new long[Neighbourhoods.Count];

        // The move being tried, and the best of this iteration. The two lists change places rather than being copied.
        var drawn = new List<Relocation>();
        var best = new List<Relocation>();
        while (!segment.Best.IsPerfect && segment.Advance())
        {
            var costBefore = board.Cost;
            var leastCost = Board.Blocked;
            int? winner = null;
            foreach (var number in numbers)
            {
                drawn.Clear();
                neighbourhoods.Draw((Neighbourhood)number, drawn, ref rng);
                if (drawn.Count > 0 && trial.TryMove(drawn))
                {
                    if (board.Cost < leastCost)
                    {
                        winner = number;
                        leastCost = board.Cost;
                        (best, drawn) = (drawn, best);
                    }

                    trial.Undo();
                }
            }

            if (winner is not null && leastCost - costBefore <= rng.Exponential() && trial.TryMove(best))
            {
                chosen[winner.Value - 1]++;
            }

            segment.Meter.Spend(workPerMove);
            segment.FillAGap(ref rng);
            segment.KeepIfBest();
        }

        return [.. chosen];
    }
}
