using Timetabling.Solver.Boards;
using Timetabling.Solver.General.Workloads;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.General.Moves;

/// <summary>Measures what it costs to move an event to a free time at random, in order to set the temperatures.</summary>
internal sealed class RiseSample(GeneralBoard board)
{
    // A larger sample gives a steadier mean, and delays the start.
    private const int Draws = 4_000;

    public List<long> Draw(ulong seed)
    {
        var rng = new Rng(seed);
        var rises = new List<long>();
        for (var draw = 0; draw < Draws && board.Data.Events > 0; draw++)
        {
            var e = rng.Below(board.Data.Events);
            if (board.PeriodOf[e] == Board.Nowhere)
            {
                continue;
            }

            var saved = board.Draft.Lift(e);
            var cost = board.Chooser.Cheapest(e, rng.Below(board.Data.Domains[e].Length), Board.Blocked, out _);
            board.Draft.Undo();
            if (cost != Board.Blocked && cost - saved is > 0 and < Breaches.Prohibitive / 2)
            {
                rises.Add(cost - saved);
            }
        }

        return rises;
    }
}
