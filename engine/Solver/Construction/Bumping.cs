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
        (this.board, pinned) = (board, board.Data.IsPinned);
        Weights = [.. Enumerable.Repeat(1, board.Data.Events)];
        (trial, chosen) = (new Blockers(Weights), new Blockers(Weights));
    }

    /// <summary>How unwelcome it is to bump each event.</summary>
    public int[] Weights { get; }

    /// <summary>The events in the way in the period last chosen.</summary>
    public ReadOnlySpan<int> Chosen => CollectionsMarshal.AsSpan(chosen.Events);

    /// <summary>
    /// A period whose blockers weigh least, at random among equals; <see cref="Board.Nowhere"/> if there is none.
    /// </summary>
    /// <param name="sparesPins">Whether even a pinned event must leave the other pinned events alone.</param>
    public int LightestPeriod(int e, ref Rng rng, bool sparesPins = false)
    {
        var (best, limit, ties) = (Board.Nowhere, long.MaxValue, 0);
        foreach (var period in board.Data.Domains[e])
        {
            if (board.FindBlockers(e, period, trial, limit) && MayBump(e, period, sparesPins))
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

    /// <summary>Whether an event is pinned to a single period.</summary>
    public bool IsFixed(int e) => pinned[e] && board.Data.Domains[e].Length == 1;

    /// <summary>Only another pinned event may displace one that has nowhere else to go.</summary>
    private bool MayBump(int e, int period, bool sparesPins)
    {
        if (pinned[e] && !sparesPins)
        {
            return true;
        }

        var needsRooms = false;
        for (var index = 0; index < trial.Events.Count; index++)
        {
            var blocker = trial.Events[index];
            if (sparesPins && pinned[blocker] && !IsFixed(blocker))
            {
                return false;
            }

            if (IsFixed(blocker))
            {
                if (index < trial.InTheWayOfThePeriod || board.Data.Survey.Openings.Rooms[blocker].Length < 2)
                {
                    return false;
                }

                needsRooms = true;
            }
        }

        return !needsRooms || FixedBlockersFindOtherRooms(e, period);
    }

    /// <summary>Tries the bump, and takes it back.</summary>
    private bool FixedBlockersFindOtherRooms(int e, int period)
    {
        var bump = new Trial(board);
        bump.Lift(CollectionsMarshal.AsSpan(trial.Events));
        board.Place(e, period);
        var found = trial.Events.Where(IsFixed).All(blocker => board.TryPlace(blocker, board.Data.Domains[blocker][0]));
        board.Remove(e);
        bump.Undo();
        return found;
    }
}
