using System.Runtime.InteropServices;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Construction;

/// <summary>Chooses where an event can be forced in at the least expense to others.</summary>
internal sealed class Bumping
{
    private readonly Board board;
    private Blockers trial;
    private Blockers chosen;

    public Bumping(Board board)
    {
        this.board = board;
        Weights = [.. Enumerable.Repeat(1, board.Blueprint.Events)];
        (trial, chosen) = (new Blockers(Weights), new Blockers(Weights));
    }

    /// <summary>How unwelcome it is to bump each event.</summary>
    public int[] Weights { get; }

    /// <summary>The events in the way in the period last chosen.</summary>
    public ReadOnlySpan<int> Chosen => CollectionsMarshal.AsSpan(chosen.Events);

    /// <summary>A period whose blockers weigh least, at random among equals; <see cref="Board.Nowhere"/> if there is none.</summary>
    public int LightestPeriod(int e, ref Rng rng)
    {
        var (best, limit, ties) = (Board.Nowhere, long.MaxValue, 0);
        foreach (var period in board.Blueprint.Domains[e])
        {
            if (board.FindBlockers(e, period, trial, limit))
            {
                ties = trial.Weight < limit ? 1 : ties + 1;
                limit = trial.Weight;
                if (rng.Below(ties) == 0)
                {
                    (best, chosen, trial) = (period, trial, chosen);
                }
            }
        }

        return best;
    }
}
