using System.Runtime.InteropServices;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Construction;

/// <summary>Chooses where an event can be forced in at the least expense to others.</summary>
internal sealed class Bumping
{
    private readonly Board board;
    private readonly bool[] pinned;
    private Blockers trial;
    private Blockers chosen;

    public Bumping(Board board)
    {
        (this.board, pinned) = (board, board.Blueprint.IsPinned);
        Weights = [.. Enumerable.Repeat(1, board.Blueprint.Events)];
        (trial, chosen) = (new Blockers(Weights), new Blockers(Weights));
    }

    /// <summary>How unwelcome it is to bump each event.</summary>
    public int[] Weights { get; }

    /// <summary>The events in the way in the period last chosen.</summary>
    public ReadOnlySpan<int> Chosen => CollectionsMarshal.AsSpan(chosen.Events);

    /// <summary>
    /// A period whose blockers weigh least, at random among equals; <see cref="Board.Nowhere"/> if there is none.
    /// </summary>
    public int LightestPeriod(int e, ref Rng rng)
    {
        var (best, limit, ties) = (Board.Nowhere, long.MaxValue, 0);
        foreach (var period in board.Blueprint.Domains[e])
        {
            if (board.FindBlockers(e, period, trial, limit) && (pinned[e] || !BumpsAPin()))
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

    /// <summary>Only another pinned event may displace one that has nowhere else to go.</summary>
    private bool BumpsAPin()
    {
        foreach (var blocker in trial.Events)
        {
            if (pinned[blocker] && board.Blueprint.Domains[blocker].Length == 1)
            {
                return true;
            }
        }

        return false;
    }
}
