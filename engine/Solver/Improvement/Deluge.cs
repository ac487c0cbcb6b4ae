using Timetabling.Solver.Boards;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Improvement;

/// <summary>
/// Dueck's Great Deluge as Yang and Petrovic use it: a move is accepted if it is no worse, or leaves the cost under a
/// water level that starts at 1.3 times the first cost and falls evenly to nothing.
/// </summary>
internal sealed class Deluge(Board board, SearchSegment segment, Schedule? schedule, UnplacedPrices prices, ulong seed)
    : ISearch<Schedule>
{
    // The paper's.
    private const double FirstLevel = 1.3;

    public Schedule Run<TMoves>(TMoves moves)
        where TMoves : struct, IMoves
    {
        var water = schedule ?? new Schedule(Began: segment.Position, Ends: 1, First: FirstLevel * board.Cost, Last: 0);
        var walker = new Walker(board, segment, seed);

        // Unlike annealing, the deluge never ejects an event.
        prices.Forbid();
        while (walker.GoesOn)
        {
            var level = (long)water.Linear(water.ProgressAt(segment.Position));
            walker.Walk(ref moves, new WaterLevel(board, level));
        }

        return water;
    }

    private readonly struct WaterLevel(Board board, long level) : IAcceptance
    {
        public long Allowance(ref Rng rng) => Math.Max(0, level - board.Cost);
    }
}
