using System.Runtime.InteropServices;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Construction;

/// <summary>
/// Chooses where to force in an event that fits nowhere, and so which events to eject: the "blockers" in its way there. The
/// papers call this bumping. Each event has a weight, and the period whose blockers weigh least is chosen.
/// </summary>
internal sealed class EjectionChooser
{
    private readonly Board board;
    private readonly bool[] pinned;

    // The blockers in the period being looked at, and in the best so far. The two change places rather than being copied.
    private Blockers examined;
    private Blockers chosen;

    public EjectionChooser(Board board)
    {
        this.board = board;
        pinned = board.Data.IsPinned;
        Weights = [.. Enumerable.Repeat(1, board.Data.Events)];
        examined = new Blockers(Weights);
        chosen = new Blockers(Weights);
    }

    /// <summary>How unwelcome it is to eject each event. The caller raises those of events that prove hard to place.</summary>
    public int[] Weights { get; }

    /// <summary>The events in the way in the period last chosen.</summary>
    public ReadOnlySpan<int> Chosen => CollectionsMarshal.AsSpan(chosen.Events);

    /// <summary>
    /// A period whose blockers weigh least, at random among equals; <see cref="Board.Nowhere"/> if there is none.
    /// </summary>
    /// <param name="sparesPins">Whether even a pinned event must leave the other pinned events in their periods.</param>
    public int LightestPeriod(int e, ref Rng rng, bool sparesPins = false)
    {
        var best = Board.Nowhere;
        var leastWeight = long.MaxValue;
        var ties = 0;
        foreach (var period in board.Data.Domains[e])
        {
            if (board.FindBlockers(e, period, examined, leastWeight) && MayEjectBlockers(e, period, sparesPins))
            {
                ties = examined.Weight < leastWeight ? 1 : ties + 1;
                leastWeight = examined.Weight;
                if (rng.Below(ties) == 0)
                {
                    best = period;
                    (chosen, examined) = (examined, chosen);
                }
            }
        }

        return best;
    }

    /// <summary>Whether an event is pinned to a single period.</summary>
    public bool IsFixed(int e) => pinned[e] && board.Data.Domains[e].Length == 1;

    /// <summary>Tries to put an ejected fixed event back in its one period, in other rooms.</summary>
    public bool TryReseat(int fixedEvent) => board.TryPlace(fixedEvent, board.Data.Domains[fixedEvent][0]);

    /// <summary>
    /// A pinned event may eject any other, unless pins are spared. Otherwise a fixed event may only be made to change rooms, and
    /// an event pinned to a choice of periods may be ejected only if pins are not spared.
    /// </summary>
    private bool MayEjectBlockers(int e, int period, bool sparesPins)
    {
        if (pinned[e] && !sparesPins)
        {
            return true;
        }

        var needsRooms = false;
        for (var index = 0; index < examined.Events.Count; index++)
        {
            var blocker = examined.Events[index];
            if (sparesPins && pinned[blocker] && !IsFixed(blocker))
            {
                return false;
            }

            if (IsFixed(blocker))
            {
                var blocksOnlyARoom = index >= examined.PeriodBlockerCount;
                if (!blocksOnlyARoom || board.Data.Survey.Openings.Rooms[blocker].Length < 2)
                {
                    return false;
                }

                needsRooms = true;
            }
        }

        return !needsRooms || FixedBlockersFindOtherRooms(e, period);
    }

    /// <summary>Tries the ejection, and takes it back.</summary>
    private bool FixedBlockersFindOtherRooms(int e, int period)
    {
        var trial = new Trial(board);
        trial.Lift(CollectionsMarshal.AsSpan(examined.Events));
        board.Place(e, period);
        var found = examined.Events.Where(IsFixed).All(TryReseat);
        board.Remove(e);
        trial.Undo();
        return found;
    }
}
