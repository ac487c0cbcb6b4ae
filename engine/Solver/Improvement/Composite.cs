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
    /// <param name="effort">What one iteration takes off the meter.</param>
    public static ImmutableArray<long> Run(
        GridBoard board,
        SearchSegment segment,
        ImmutableArray<int> numbers,
        long effort,
        ulong seed
    )
    {
        var (neighbourhoods, trial, rng) = (new Neighbourhoods(board), new Trial(board), new Rng(seed));
        var (drawn, best) = (new List<Relocation>(), new List<Relocation>());
        var chosen = new long[Neighbourhoods.Count];
        while (!segment.Best.IsPerfect && segment.Advance())
        {
            var (before, winner, least) = (board.Cost, 0, Board.Blocked);
            foreach (var number in numbers)
            {
                drawn.Clear();
                neighbourhoods.Draw(number, drawn, ref rng);
                if (drawn.Count > 0 && trial.TryMove(drawn))
                {
                    if (board.Cost < least)
                    {
                        (winner, least, best, drawn) = (number, board.Cost, drawn, best);
                    }

                    trial.Undo();
                }
            }

            if (winner > 0 && least - before <= rng.Exponential() && trial.TryMove(best))
            {
                chosen[winner - 1]++;
            }

            segment.Meter.Spend(effort);
            segment.FillAGap(ref rng);
            segment.KeepIfBest();
        }

        return [.. chosen];
    }
}
