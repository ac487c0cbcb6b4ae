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
    private const double FirstLevel = 1.3;

    public Schedule Run<TMoves>(TMoves moves)
        where TMoves : struct, IMoves
    {
        var water = schedule ?? new Schedule(segment.Position, 1, FirstLevel * board.Cost, 0);
        prices.Forbid();
        for (var walker = new Walker(board, segment, seed); walker.GoesOn;)
        {
            walker.Walk(ref moves, new WaterLevel(board, (long)water.Linear(water.ProgressAt(segment.Position))));
        }

        return water;
    }

    private readonly struct WaterLevel(Board board, long level) : IAcceptance
    {
        public long Allowance(ref Rng rng) => Math.Max(0, level - board.Cost);
    }
}
